// The drawing model. Coordinates are points (1/72 inch) from the bottom left corner of the page.

/** 0xRRGGBBAA. A colour whose alpha is 0 is not drawn. */
export type Color = number;

export const TRANSPARENT: Color = 0xffffff00;
export const alphaOf = (color: Color): number => (color & 255) / 255;
export const isVisible = (color: Color): boolean => (color & 255) !== 0;
export const channelsOf = (color: Color): number[] => [
  color >>> 24,
  (color >>> 16) & 255,
  (color >>> 8) & 255,
];
export const hexOf = (color: Color): string => `#${(color >>> 8).toString(16).padStart(6, "0")}`;

export interface Pen {
  readonly color: Color;
  readonly width: number;
  /** Lengths that are drawn and skipped in turn; none for a solid line. */
  readonly dashes: readonly number[];
  readonly cap: "round" | "butt" | "square";
  readonly join: "round" | "miter" | "bevel";
}

export interface Box {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** Lines or polygons. Each outline is x and y in turn. Where outlines overlap, the even-odd rule fills them. */
export interface Path {
  readonly kind: "path";
  readonly outlines: readonly (readonly number[])[];
  readonly isClosed: boolean;
  readonly pen: Pen | null;
  readonly fill: Color;
}

export interface Circle {
  readonly kind: "circle";
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly pen: Pen | null;
  readonly fill: Color;
}

export interface Font {
  readonly family: "sans" | "serif" | "mono";
  readonly isBold: boolean;
  readonly isItalic: boolean;
  readonly size: number;
}

/** One line in one font, from the left end of its baseline, turned anticlockwise by `angle` degrees. */
export interface Text {
  readonly kind: "text";
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly font: Font;
  readonly angle: number;
  readonly color: Color;
}

export type Shape = Path | Circle | Text;

/** Many copies of a few plotting symbols, each of which is some shapes around the origin. */
export interface Marks {
  readonly kind: "marks";
  readonly symbols: readonly (readonly Shape[])[];
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly symbolOf: readonly number[];
}

/** Rectangles that meet without seams, as in an image. */
export interface Cells {
  readonly kind: "cells";
  readonly boxes: readonly Box[];
  readonly colors: readonly Color[];
}

/** Confines what follows, until the next `Clip`. */
export interface Clip {
  readonly kind: "clip";
  readonly box: Box;
}

export type Primitive = Shape | Marks | Cells | Clip;

export interface Page {
  readonly width: number;
  readonly height: number;
  readonly background: Color;
  readonly primitives: Primitive[];
}

/** What a file format must be able to draw. */
export interface Painter {
  path(path: Path): void;
  circle(circle: Circle): void;
  text(text: Text): void;
  marks(marks: Marks): void;
  cells(cells: Cells): void;
  clip(box: Box): void;
}

export function paint(painter: Painter, primitives: readonly Primitive[]): void {
  for (const primitive of primitives) {
    if (primitive.kind === "path") painter.path(primitive);
    else if (primitive.kind === "circle") painter.circle(primitive);
    else if (primitive.kind === "text") painter.text(primitive);
    else if (primitive.kind === "marks") painter.marks(primitive);
    else if (primitive.kind === "cells") painter.cells(primitive);
    else painter.clip(primitive.box);
  }
}

export function paintPage(painter: Painter, { width, height, background, primitives }: Page): void {
  const whole = { left: 0, bottom: 0, right: width, top: height };
  if (isVisible(background)) painter.cells({ kind: "cells", boxes: [whole], colors: [background] });
  paint(painter, primitives);
}

/** A length as files hold it. */
export const rounded = (length: number): number => Math.round(length * 100) / 100;
