// Scales a finished page to another size, keeping its proportions.
import type { Box, Page, Pen, Primitive, Shape } from "./page.ts";

class Scaling {
  constructor(
    private readonly factor: number,
    private readonly left = 0,
    private readonly bottom = 0,
  ) {}

  private readonly x = (x: number) => this.left + x * this.factor;
  private readonly y = (y: number) => this.bottom + y * this.factor;

  private box({ left, bottom, right, top }: Box): Box {
    return { left: this.x(left), bottom: this.y(bottom), right: this.x(right), top: this.y(top) };
  }

  private pen(pen: Pen | null): Pen | null {
    return (
      pen && { ...pen, width: pen.width * this.factor, dashes: pen.dashes.map((dash) => dash * this.factor) }
    );
  }

  private shape(shape: Shape): Shape {
    if (shape.kind === "path") {
      const outlines = shape.outlines.map((outline) =>
        outline.map((at, i) => (i % 2 ? this.y(at) : this.x(at))),
      );
      return { ...shape, outlines, pen: this.pen(shape.pen) };
    }
    const place = { x: this.x(shape.x), y: this.y(shape.y) };
    if (shape.kind === "circle")
      return { ...shape, ...place, radius: shape.radius * this.factor, pen: this.pen(shape.pen) };
    return { ...shape, ...place, font: { ...shape.font, size: shape.font.size * this.factor } };
  }

  primitive(primitive: Primitive): Primitive {
    if (primitive.kind === "clip") return { ...primitive, box: this.box(primitive.box) };
    if (primitive.kind === "cells")
      return { ...primitive, boxes: primitive.boxes.map((box) => this.box(box)) };
    if (primitive.kind !== "marks") return this.shape(primitive);
    const inPlace = new Scaling(this.factor);
    const symbols = primitive.symbols.map((shapes) => shapes.map((shape) => inPlace.shape(shape)));
    return { ...primitive, symbols, x: primitive.x.map(this.x), y: primitive.y.map(this.y) };
  }
}

export function fitted(page: Page, { width, height }: { width: number; height: number }): Primitive[] {
  const factor = Math.min(width / page.width, height / page.height);
  const scaling = new Scaling(factor, (width - factor * page.width) / 2, (height - factor * page.height) / 2);
  return page.primitives.map((primitive) => scaling.primitive(primitive));
}
