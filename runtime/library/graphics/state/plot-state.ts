// What base graphics knows of one device: its regions, its scales and its styles.
import type { Context } from "../../../eval/index.ts";
import { firstDouble, firstString, SError } from "../../../values/index.ts";
import { currentDevice, type Device } from "../../grDevices/devices/device.ts";
import { LINE_HEIGHT } from "../../grDevices/model/fonts.ts";
import { type Box, hexOf, isVisible } from "../../grDevices/model/page.ts";
import { figureBox, figureCount, gridLayout, type Layout } from "./layout.ts";
import { initialStyles } from "./styles.ts";

/** Bottom, left, top and right. */
export interface Margins {
  readonly sizes: readonly number[];
  readonly unit: "lines" | "points";
}

export interface Scale {
  /** Logarithms, if the scale is logarithmic. */
  readonly from: number;
  readonly to: number;
  readonly isLog: boolean;
}

export const widthOf = (box: Box): number => box.right - box.left;
export const heightOf = (box: Box): number => box.top - box.bottom;

function inset(box: Box, [bottom, left, top, right]: readonly number[]): Box {
  return { left: box.left + left, right: box.right - right, bottom: box.bottom + bottom, top: box.top - top };
}

function centredIn(box: Box, width: number, height: number): Box {
  const [across, up] = [(widthOf(box) - width) / 2, (heightOf(box) - height) / 2];
  return inset(box, [up, across, up, across]);
}

/** Four shares of the enclosing box (left, right, bottom, top), or a width and height in points. */
function placedIn(box: Box, place: readonly number[]): Box {
  if (place.length === 2) return centredIn(box, place[0], place[1]);
  const [left, right, bottom, top] = place;
  return inset(box, [
    bottom * heightOf(box),
    left * widthOf(box),
    (1 - top) * heightOf(box),
    (1 - right) * widthOf(box),
  ]);
}

export class PlotState {
  readonly styles = initialStyles();
  readonly page: Box;
  inner: Box;
  figure: Box;
  plot: Box;
  /** The height of a line of the margins, in points. */
  line = 0;
  layout: Layout = gridLayout(1, 1, true);
  figureNumber = 1;
  margins: Margins = { sizes: [5.1, 4.1, 4.1, 2.1], unit: "lines" };
  outerMargins: Margins = { sizes: [0, 0, 0, 0], unit: "lines" };
  /** Places that were asked for outright, as `placedIn` takes them. */
  figurePlace: readonly number[] | null = null;
  plotPlace: readonly number[] | null = null;
  scales: Scale[] = [0, 1].map(() => ({ from: 0, to: 1, isLog: false }));
  clipping: Box | null = null;
  hasPlot = false;
  /** `par("new")`: the next plot goes on top of this figure. */
  staysInFigure = false;

  constructor(readonly device: Device) {
    const { width, height, pointSize, background } = device.settings;
    this.page = this.inner = this.figure = this.plot = { left: 0, bottom: 0, right: width, top: height };
    this.styles.set("ps", pointSize);
    if (isVisible(background)) this.styles.set("bg", background === 0xffffffff ? "white" : hexOf(background));
    this.layOut();
  }

  number(name: string): number {
    return firstDouble(this.styles.get(name) ?? null);
  }

  inPoints({ sizes, unit }: Margins): number[] {
    return sizes.map((size) => (unit === "lines" ? size * this.line : size));
  }

  layOut(): void {
    this.line = LINE_HEIGHT * this.device.settings.pointSize * this.number("cex") * this.number("mex");
    this.inner = inset(this.page, this.inPoints(this.outerMargins));
    const { inner, figurePlace, plotPlace } = this;
    this.figure = figurePlace
      ? placedIn(inner, figurePlace)
      : figureBox(this.layout, this.figureNumber, inner);
    this.plot = plotPlace
      ? placedIn(this.figure, plotPlace)
      : inset(this.figure, this.inPoints(this.margins));
    if (plotPlace || firstString(this.styles.get("pty") ?? null) !== "s") return;
    const side = Math.min(widthOf(this.plot), heightOf(this.plot));
    this.plot = centredIn(this.plot, side, side);
  }

  /** Text shrinks when a page holds many figures. */
  divide(layout: Layout): void {
    const [rows, columns] = [layout.heights.length, layout.widths.length];
    this.layout = layout;
    this.figureNumber = figureCount(layout);
    this.figurePlace = null;
    this.styles.set("cex", rows > 2 || columns > 2 ? 0.66 : rows === 2 && columns === 2 ? 0.83 : 1);
    this.styles.set("mex", 1);
  }

  get needsPage(): boolean {
    return (
      this.device.page === null || (!this.staysInFigure && this.figureNumber >= figureCount(this.layout))
    );
  }

  checkHasPlot(): void {
    if (!this.hasPlot) throw new SError("plot.new has not been called yet");
  }

  /** Where an axis starts and ends on the page; 0 is x and 1 is y. */
  span(axis: number, box = this.plot): [number, number] {
    return axis === 0 ? [box.left, box.right] : [box.bottom, box.top];
  }
}

const createPlotState = (device: Device) => new PlotState(device);

export const plotState = (context: Context): PlotState => currentDevice(context).state(createPlotState);
