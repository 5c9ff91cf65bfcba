// The plotting symbols 0 to 25, and characters used as symbols.
import { placeLabel, setLabel } from "./labels.ts";
import { isNear } from "./outlines.ts";
import { type Color, isVisible, type Marks, type Pen, type Shape, TRANSPARENT } from "./page.ts";
import { recycledLength } from "./styles.ts";

/** Outlines for a symbol of radius 1. Filled ones have the area of the circle. */
const HALF_SIDE = Math.sqrt(Math.PI / 4);
const TIP = Math.sqrt((4 * Math.PI) / (3 * Math.sqrt(3)));
const square = (half: number) => [-half, -half, half, -half, half, half, -half, half];
const diamond = (half: number) => [-half, 0, 0, -half, half, 0, 0, half];
const triangle = (tip: number) => [0, tip, tip * 0.866, -tip / 2, -tip * 0.866, -tip / 2];
const plus = (half: number) => [
  [-half, 0, half, 0],
  [0, -half, 0, half],
];
const CROSS = [
  [-1, -1, 1, 1],
  [-1, 1, 1, -1],
];

interface Design {
  readonly circle?: number;
  readonly outlines?: readonly number[][];
  /** Solid has no border, inked has one, and filled takes the background colour. */
  readonly paint?: "solid" | "inked" | "filled";
}

const DESIGNS: readonly Design[] = [
  { outlines: [square(1)] },
  { circle: 1 },
  { outlines: [triangle(TIP)] },
  { outlines: plus(Math.SQRT2) },
  { outlines: CROSS },
  { outlines: [diamond(Math.SQRT2)] },
  { outlines: [triangle(-TIP)] },
  { outlines: [square(1), ...CROSS] },
  { outlines: [...plus(Math.SQRT2), ...CROSS] },
  { outlines: [diamond(Math.SQRT2), ...plus(Math.SQRT2)] },
  { circle: 1, outlines: plus(1) },
  { outlines: [triangle(TIP), triangle(-TIP)] },
  { outlines: [square(1), ...plus(1)] },
  { circle: 1, outlines: CROSS },
  { outlines: [square(1), [-1, -1, 1, -1, 0, 1]] },
  { outlines: [square(1)], paint: "solid" },
  { circle: 1, paint: "solid" },
  { outlines: [triangle(TIP)], paint: "solid" },
  { outlines: [diamond(1)], paint: "solid" },
  { circle: 1, paint: "inked" },
  { circle: 2 / 3, paint: "inked" },
  { circle: 1, paint: "filled" },
  { outlines: [square(HALF_SIDE)], paint: "filled" },
  { outlines: [diamond(HALF_SIDE * Math.SQRT2)], paint: "filled" },
  { outlines: [triangle(TIP)], paint: "filled" },
  { outlines: [triangle(-TIP)], paint: "filled" },
];

const RADIUS_PER_FONT_SIZE = 0.225;
const DOT = ".".charCodeAt(0);

function characterShapes(code: number, size: number, color: Color): Shape[] {
  const character = String.fromCodePoint(code);
  const setting = setLabel(character, { family: "sans", isBold: false, isItalic: false, size });
  const up = character === "*" ? 0.8 : /[acegm-su-z+=-]/.test(character) ? 0.36 : 0.5;
  return placeLabel(setting, { x: 0, y: 0, across: 0.5, up, angle: 0, color });
}

const DOT_DESIGN: Design = { outlines: [square(0.18)], paint: "solid" };
const CHARACTER_DESIGN: Design = { paint: "solid" };

export const isCharacter = (code: number): boolean => code >= 32 && code !== DOT;

function designOf(code: number): Design {
  if (code < DESIGNS.length) return DESIGNS[code];
  return code === DOT ? DOT_DESIGN : CHARACTER_DESIGN;
}

const isSymbol = (code: number) => code >= 32 || (code >= 0 && code < DESIGNS.length);

const recycledAt = (column: ArrayLike<number>, index: number) => column[index % column.length];

/** Stands for each symbol that can be seen, in turn, so that a large plot allocates nothing for its points. */
export class MarkReader {
  x = 0.5;
  y = 0.5;
  code = 0;
  /** Of the font that the symbol goes with. */
  size = 0.5;
  lineWidth = 0.5;
  stroke = TRANSPARENT;
  fill = TRANSPARENT;
  /** Whether the look may differ from that of the symbol before. */
  readonly varies: boolean;
  readonly count: number;
  private index = -1;
  private isSeen: boolean;

  constructor(private readonly marks: Marks) {
    const { x, y, codes, sizes, lineWidths, colors, backgrounds } = marks;
    this.count = recycledLength(x, y);
    this.varies = [codes, sizes, lineWidths, colors, backgrounds].some((column) => column.length > 1);
    this.isSeen = this.readLook(0);
  }

  private readLook(index: number): boolean {
    const { marks } = this;
    const code = recycledAt(marks.codes, index);
    this.size = recycledAt(marks.sizes, index);
    if (!isSymbol(code) || !(this.size > 0 && this.size < Infinity)) return false;
    this.code = code | 0;
    this.lineWidth = recycledAt(marks.lineWidths, index);
    const color = recycledAt(marks.colors, index);
    const { paint } = designOf(this.code);
    this.stroke = paint === "solid" ? TRANSPARENT : color;
    if (paint === "filled") this.fill = recycledAt(marks.backgrounds, index);
    else this.fill = paint === undefined ? TRANSPARENT : color;
    return isVisible(this.stroke) || isVisible(this.fill);
  }

  /** False when there is no more. */
  next(): boolean {
    const { x, y } = this.marks;
    while (++this.index < this.count) {
      if (this.varies) this.isSeen = this.readLook(this.index);
      this.x = x[this.index % x.length];
      this.y = y[this.index % y.length];
      if (this.isSeen && isNear(this.x, this.y)) return true;
    }
    return false;
  }

  /** Hands the points that follow to `take`, which gives the index of the first that it did not deal with. */
  passOn(take: (x: Float64Array, y: Float64Array, start: number) => number): void {
    this.index = take(this.marks.x, this.marks.y, this.index + 1) - 1;
  }

  get pen(): Pen | null {
    if (!isVisible(this.stroke)) return null;
    return { color: this.stroke, width: this.lineWidth, dashes: [], ...this.marks.ends };
  }

  /** Around the origin. */
  shapes(size = this.size): Shape[] {
    if (isCharacter(this.code)) return characterShapes(this.code, size, this.fill);
    const design = designOf(this.code);
    const radius = RADIUS_PER_FONT_SIZE * size;
    const style = { pen: this.pen, fill: this.fill };
    const shapes: Shape[] = [];
    if (design.circle) shapes.push({ kind: "circle", x: 0, y: 0, radius: design.circle * radius, ...style });
    if (design.outlines) {
      const outlines = design.outlines.map((outline) => outline.map((offset) => offset * radius));
      shapes.push({ kind: "path", outlines, isClosed: true, ...style });
    }
    return shapes;
  }
}

export function largestOf(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++)
    if (values[i] > largest && values[i] < Infinity) largest = values[i];
  return largest;
}

/** A vector format declares each symbol once, at the largest size, and scales it by this. */
export const shareOfSize = (size: number, largest: number): number =>
  size === largest ? 1 : Math.max(1, Math.round((1000 * size) / largest)) / 1000;
