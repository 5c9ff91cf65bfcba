// The plotting symbols 0 to 25, and characters used as symbols.
import { placeLabel, setLabel } from "./labels.ts";
import { type Color, type Pen, type Shape, TRANSPARENT } from "./page.ts";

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

/** `code` is a symbol's number, or from 32 a character's; `size` is that of the font it goes with. */
export function symbolShapes(code: number, size: number, pen: Pen, background: Color): Shape[] {
  if (code !== DOT && code >= 32) return characterShapes(code, size, pen.color);
  const design: Design = code === DOT ? { outlines: [square(0.18)], paint: "solid" } : (DESIGNS[code] ?? {});
  const radius = RADIUS_PER_FONT_SIZE * size;
  const fill = design.paint === undefined ? TRANSPARENT : design.paint === "filled" ? background : pen.color;
  const style = { pen: design.paint === "solid" ? null : pen, fill };
  const shapes: Shape[] = [];
  if (design.circle) shapes.push({ kind: "circle", x: 0, y: 0, radius: design.circle * radius, ...style });
  if (design.outlines) {
    const outlines = design.outlines.map((outline) => outline.map((offset) => offset * radius));
    shapes.push({ kind: "path", outlines, isClosed: true, ...style });
  }
  return shapes;
}
