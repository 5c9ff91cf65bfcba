// Starts plots, sets their scales, and converts between the scales and the page.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import { allocate, asDoubles, doubles, record, SError, type Value } from "../../../values/index.ts";
import { axisRange, planTicks } from "../../grDevices/geometry/ticks.ts";
import type { Box } from "../../grDevices/model/page.ts";
import { heightOf, type PlotState, plotState, type Scale, widthOf } from "./plot-state.ts";

const AXES = ["x", "y"];

export function setScale(
  state: PlotState,
  axis: number,
  scale: Scale,
  lab = state.styles.get("lab") ?? null,
): void {
  state.scales[axis] = scale;
  const intervals = Math.max(1, asDoubles(lab)[axis]);
  state.styles.set(`${AXES[axis]}axp`, doubles(planTicks(scale.from, scale.to, intervals, scale.isLog)));
}

function newPlot(context: Context): Value {
  const state = plotState(context);
  if (state.needsPage) context.callStandard(".newPage", [state.styles.get("bg") ?? null]);
  if (!state.staysInFigure) state.figureNumber = (state.figureNumber % Math.max(...state.layout.cells)) + 1;
  state.layOut();
  state.hasPlot = widthOf(state.plot) > 0 && heightOf(state.plot) > 0;
  if (!state.hasPlot) throw new SError("figure margins too large");
  state.staysInFigure = false;
  state.clipping = null;
  for (const axis of [0, 1]) setScale(state, axis, { from: -0.04, to: 1.04, isLog: false });
  return null;
}

function checkedLimits(limits: Float64Array, axis: number, isLog: boolean): number[] {
  if (limits.length !== 2) throw new SError(`invalid '${AXES[axis]}lim' value`);
  if (!limits.every(Number.isFinite)) throw new SError(`need finite '${AXES[axis]}lim' values`);
  if (isLog && limits.some((limit) => limit <= 0))
    throw new SError("Logarithmic axis must have positive limits");
  return [...limits].map((limit) => (isLog ? Math.log10(limit) : limit));
}

/** Widens one pair of limits so that a unit of y is `aspect` times as long as a unit of x. */
function withAspect(limits: number[][], plot: Box, aspect: number): number[][] {
  const room = [widthOf(plot), heightOf(plot) / aspect];
  const unitsPerPoint = Math.max(...limits.map(([from, to], axis) => Math.abs(to - from) / room[axis]));
  return limits.map(([from, to], axis) => {
    const half = ((to < from ? -1 : 1) * unitsPerPoint * room[axis]) / 2;
    return [(from + to) / 2 - half, (from + to) / 2 + half];
  });
}

/** The line through (`from`, `start`) and (`to`, `end`), at each of the values. */
function interpolated(values: Float64Array, [from, to]: number[], [start, end]: number[]) {
  const result = allocate("double", values.length);
  const { data } = result;
  for (let i = 0; i < values.length; i++)
    data[i] = start + ((values[i] - from) / (to - from)) * (end - start);
  return result;
}

function toPage(context: Context, values: Float64Array, axis: number): Value {
  const state = plotState(context);
  const { from, to, isLog } = state.scales[axis - 1];
  return interpolated(isLog ? values.map(Math.log10) : values, [from, to], state.span(axis - 1));
}

function fromPage(context: Context, positions: Float64Array, axis: number): Value {
  const state = plotState(context);
  const { from, to, isLog } = state.scales[axis - 1];
  const values = interpolated(positions, state.span(axis - 1), [from, to]);
  return isLog ? doubles(values.data.map((value) => 10 ** value)) : values;
}

const edgesOf = ({ bottom, left, top, right }: Box) => doubles([bottom, left, top, right]);

export const definitions = [
  /** Moves on to the next figure, on a new page if need be. */
  builtin("plot.new", [], { invisible: true }, newPlot),
  /** Moves on to the next figure, as `plot.new` does. */
  builtin("frame", [], { invisible: true }, newPlot),
  builtin(
    ".setWindow",
    [
      arg.doubles("xlim"),
      arg.doubles("ylim"),
      arg.string("log"),
      arg.number("asp"),
      arg.strings("styles"),
      arg.value("lab"),
    ],
    { invisible: true },
    (context, xlim, ylim, log, aspect, styles, lab) => {
      if (!/^[xy]*$/.test(log)) throw new SError(`invalid "log=${log}" specification`);
      const state = plotState(context);
      const isLog = AXES.map((name) => log.includes(name));
      const limits = [xlim, ylim].map((given, axis) => checkedLimits(given, axis, isLog[axis]));
      const shaped = aspect > 0 && log === "" ? withAspect(limits, state.plot, aspect) : limits;
      for (const [axis, [low, high]] of shaped.entries()) {
        const [from, to] = axisRange(low, high, styles[axis] === "r");
        setScale(state, axis, { from, to, isLog: isLog[axis] }, lab);
      }
      return null;
    },
  ),
  builtin(".toPage", [arg.doubles("values"), arg.integer("axis")], {}, toPage),
  builtin(".fromPage", [arg.doubles("values"), arg.integer("axis")], {}, fromPage),
  // The edges of each region, in the order of the sides.
  builtin(".regions", [], {}, (context) => {
    const { plot, figure, inner, page, line } = plotState(context);
    return record({
      plot: edgesOf(plot),
      figure: edgesOf(figure),
      inner: edgesOf(inner),
      outer: edgesOf(page),
      line,
    });
  }),
];
