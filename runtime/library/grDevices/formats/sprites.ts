// Copies a symbol's pixels to many places. Pixels are red, green, blue and alpha, not premultiplied.
import type { Shape } from "../model/page.ts";

/** A square of twice `reach` pixels each way. */
export interface Sprite {
  readonly reach: number;
  readonly pixels: Uint8ClampedArray;
}

export interface Layer {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8ClampedArray;
}

/** How far some shapes extend from the origin, in points. */
export function reachOf(shapes: readonly Shape[]): number {
  const reaches = shapes.map((shape) => {
    if (shape.kind === "text") return shape.font.size;
    const extent = shape.kind === "circle" ? shape.radius : Math.max(...shape.outlines.flat().map(Math.abs));
    return extent + (shape.pen?.width ?? 0);
  });
  return Math.max(0, ...reaches);
}

export function stamp({ width, height, pixels }: Layer, sprite: Sprite, column: number, row: number): void {
  const { reach, pixels: source } = sprite;
  const [left, right] = [Math.max(0, column - reach), Math.min(width, column + reach)];
  for (let y = Math.max(0, row - reach); y < Math.min(height, row + reach); y++) {
    let from = 4 * ((y - row + reach) * 2 * reach + left - column + reach);
    for (let to = 4 * (y * width + left); to < 4 * (y * width + right); to += 4, from += 4) {
      const cover = source[from + 3];
      if (cover === 0) continue;
      const alpha = cover + (pixels[to + 3] * (255 - cover)) / 255;
      for (let channel = 0; channel < 3; channel++) {
        pixels[to + channel] += ((source[from + channel] - pixels[to + channel]) * cover) / alpha;
      }
      pixels[to + 3] = alpha;
    }
  }
}
