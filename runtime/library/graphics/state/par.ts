// Reads and sets graphical parameters.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  asDoubles,
  asStrings,
  box,
  double,
  doubles,
  firstDouble,
  integers,
  isList,
  lengthOf,
  list,
  NA_REAL,
  namesOf,
  SError,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { LINE_HEIGHT } from "../../grDevices/model/fonts.ts";
import type { Box } from "../../grDevices/model/page.ts";
import { gridLayout } from "./layout.ts";
import { heightOf, type PlotState, plotState, widthOf } from "./plot-state.ts";
import { checkedStyle, invalidParameter } from "./styles.ts";
import { setScale } from "./window.ts";

/** A parameter that is computed from the state. Without `set` it is read-only. */
interface Derived {
  get(state: PlotState): Value;
  /** The numbers are finite, and as many as one of `lengths`. */
  set?(state: PlotState, numbers: number[]): void;
  readonly lengths?: readonly number[];
}

const inInches = (points: readonly number[]) => doubles(points.map((length) => length / 72));
const toPoints = (inches: readonly number[]) => inches.map((length) => length * 72);
const sizeOf = (region: Box) => inInches([widthOf(region), heightOf(region)]);
const characterSize = ({ device }: PlotState) =>
  [0.9, LINE_HEIGHT].map((share) => share * device.settings.pointSize);

function sharesOf(region: Box, whole: Box): Value {
  const across = [region.left, region.right].map((x) => (x - whole.left) / widthOf(whole));
  return doubles([
    ...across,
    ...[region.bottom, region.top].map((y) => (y - whole.bottom) / heightOf(whole)),
  ]);
}

function margins(which: "margins" | "outerMargins", unit: "lines" | "points"): Derived {
  return {
    lengths: [4],
    get(state) {
      const points = state.inPoints(state[which]);
      if (unit === "points") return inInches(points);
      return doubles(
        state[which].unit === "lines" ? state[which].sizes : points.map((size) => size / state.line),
      );
    },
    set(state, sizes) {
      if (sizes.some((size) => size < -1e-9)) throw new SError("margins must not be negative");
      state[which] = { sizes: unit === "lines" ? sizes : toPoints(sizes), unit };
      if (which === "margins") state.plotPlace = null;
      else state.figureNumber = Math.max(...state.layout.cells);
    },
  };
}

function grid(isByRow: boolean): Derived {
  return {
    lengths: [2],
    get: ({ layout }) => integers([layout.heights.length, layout.widths.length]),
    set(state, [rows, columns]) {
      if (rows < 1 || columns < 1 || rows * columns > 10_000)
        throw invalidParameter(isByRow ? "mfrow" : "mfcol");
      state.divide(gridLayout(Math.trunc(rows), Math.trunc(columns), isByRow));
    },
  };
}

function placeFigure(state: PlotState, place: number[]): void {
  state.layout = gridLayout(1, 1, true);
  state.figureNumber = 1;
  state.figurePlace = place;
}

function placePlot(state: PlotState, place: number[]): void {
  state.plotPlace = place;
}

function logarithmic(axis: number): Derived {
  return {
    get: (state) => state.scales[axis].isLog,
    set(state, [isLog]) {
      state.scales[axis] = { ...state.scales[axis], isLog: isLog !== 0 };
    },
  };
}

const DERIVED = new Map(
  Object.entries<Derived>({
    xlog: logarithmic(0),
    ylog: logarithmic(1),
    ask: {
      get: ({ device }) => device.stored.get("ask") ?? false,
      set: ({ device }, [asks]) => void device.stored.set("ask", asks !== 0),
    },
    cin: { get: (state) => inInches(characterSize(state)) },
    cra: {
      get: (state) =>
        doubles(characterSize(state).map((size) => (size * state.device.settings.pixelsPerInch) / 72)),
    },
    csi: { get: (state) => (characterSize(state)[1] * state.number("cex")) / 72 },
    cxy: {
      get(state) {
        const room = [widthOf(state.plot), heightOf(state.plot)];
        return doubles(
          state.scales.map(({ from, to }, axis) => (characterSize(state)[axis] * (to - from)) / room[axis]),
        );
      },
    },
    din: { get: (state) => sizeOf(state.page) },
    fig: { lengths: [4], get: (state) => sharesOf(state.figure, state.inner), set: placeFigure },
    fin: {
      lengths: [2],
      get: (state) => sizeOf(state.figure),
      set: (state, size) => placeFigure(state, toPoints(size)),
    },
    mai: margins("margins", "points"),
    mar: margins("margins", "lines"),
    mfcol: grid(false),
    mfg: {
      lengths: [2, 4],
      get({ layout, figureNumber }) {
        const [cell, rows] = [layout.cells.indexOf(figureNumber), layout.heights.length];
        return integers([(cell % rows) + 1, Math.floor(cell / rows) + 1, rows, layout.widths.length]);
      },
      set(state, [row, column]) {
        const rows = state.layout.heights.length;
        const figure = state.layout.cells[(column - 1) * rows + row - 1];
        if (!figure || row < 1 || row > rows) throw invalidParameter("mfg");
        state.figureNumber = figure;
        state.staysInFigure = true;
      },
    },
    mfrow: grid(true),
    new: {
      get: (state) => state.staysInFigure,
      set(state, [stays]) {
        state.staysInFigure = stays !== 0 && state.hasPlot;
      },
    },
    oma: margins("outerMargins", "lines"),
    omd: {
      lengths: [4],
      get: (state) => sharesOf(state.inner, state.page),
      set(state, [left, right, bottom, top]) {
        const { right: width, top: height } = state.page;
        const sizes = [bottom * height, left * width, (1 - top) * height, (1 - right) * width];
        state.outerMargins = { sizes, unit: "points" };
      },
    },
    omi: margins("outerMargins", "points"),
    page: { get: (state) => state.needsPage },
    pin: {
      lengths: [2],
      get: (state) => sizeOf(state.plot),
      set: (state, size) => placePlot(state, toPoints(size)),
    },
    plt: { lengths: [4], get: (state) => sharesOf(state.plot, state.figure), set: placePlot },
    usr: {
      lengths: [4],
      get: (state) => doubles(state.scales.flatMap(({ from, to }) => [from, to])),
      set(state, ends) {
        if (ends[0] === ends[1] || ends[2] === ends[3]) throw invalidParameter("usr");
        for (const [axis, { isLog }] of state.scales.entries()) {
          setScale(state, axis, { from: ends[2 * axis], to: ends[2 * axis + 1], isLog });
        }
      },
    },
  }),
);

const KEEP_REGIONS = ["xlog", "ylog", "ask", "new", "usr"];

export const isParameter = (state: PlotState, name: string): boolean =>
  DERIVED.has(name) || state.styles.has(name);

const read = (state: PlotState, name: string): Value =>
  DERIVED.get(name)?.get(state) ?? state.styles.get(name) ?? null;

function writeStyle(context: Context, state: PlotState, name: string, value: Value): void {
  state.styles.set(name, checkedStyle(name, value, context.engine));
  if (name === "fg") state.styles.set("col", value);
  if (name === "tcl" && !Number.isNaN(firstDouble(value))) state.styles.set("tck", double(NA_REAL));
  if (name === "pty") state.plotPlace = null;
  if (name === "pty" || name === "mex") state.layOut();
}

function write(context: Context, state: PlotState, name: string, value: Value): void {
  const derived = DERIVED.get(name);
  if (!isParameter(state, name)) context.warn(`"${name}" is not a graphical parameter`);
  else if (derived === undefined) writeStyle(context, state, name, value);
  else if (derived.set === undefined) context.warn(`graphical parameter "${name}" cannot be set`);
  else {
    const numbers = [...asDoubles(value)];
    if (!(derived.lengths ?? [1]).includes(numbers.length)) {
      throw new SError(`graphical parameter "${name}" has the wrong length`);
    }
    if (!numbers.every(Number.isFinite)) throw invalidParameter(name);
    derived.set(state, numbers);
    if (!KEEP_REGIONS.includes(name)) state.layOut();
  }
}

/** Each name with the value to set, or undefined to read it. */
function requestsOf(
  values: readonly Value[],
  names: readonly (string | null)[] | null,
): [string, Value | undefined][] {
  return values.flatMap((value, index): [string, Value | undefined][] => {
    const name = names?.[index];
    if (name) return [[name, value]];
    const boxed = box(value);
    if (isList(boxed)) return requestsOf(boxed.data, namesOf(boxed));
    if (lengthOf(value) > 0 && typeOf(value) !== "character")
      throw new SError("invalid argument passed to par()");
    return asStrings(value).map((wanted) => [wanted ?? "NA", undefined]);
  });
}

export const definitions = [
  /** Reads graphical parameters by name, or sets them and gives their old values. */
  builtin("par", [arg.dots(), arg.flag("no.readonly", false)], {}, (context, dots, omitsReadOnly) => {
    const state = plotState(context);
    if (dots.values.length === 0) {
      const all = new Set(["xlog", "ylog", ...[...DERIVED.keys(), ...state.styles.keys()].sort()]);
      const names = [...all].filter(
        (name) => !omitsReadOnly || state.styles.has(name) || DERIVED.get(name)?.set,
      );
      return list(
        names.map((name) => read(state, name)),
        names,
      );
    }
    const requests = requestsOf(dots.values, dots.names);
    const previous = requests.map(([name, value]) => {
      const old = read(state, name);
      if (value !== undefined) write(context, state, name, value);
      return old;
    });
    const result = list(
      previous,
      requests.map(([name]) => name),
    );
    if (requests.some(([, value]) => value !== undefined)) return context.invisible(result);
    return requests.length === 1 ? previous[0] : result;
  }),
  builtin(
    ".setLayout",
    [arg.integers("cells"), arg.doubles("widths"), arg.doubles("heights"), arg.flag("respect")],
    { invisible: true },
    (context, cells, widths, heights, keepsAspect) => {
      const state = plotState(context);
      state.divide({ cells: [...cells], widths: [...widths], heights: [...heights], keepsAspect });
      state.layOut();
      return null;
    },
  ),
];
