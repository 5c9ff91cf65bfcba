// Paints a page on the host's canvas.
import type { Host } from "../../../eval/host.ts";
import type { Canvas } from "../../../eval/host-canvas.ts";
import { SError } from "../../../values/index.ts";
import { textWidth } from "../model/fonts.ts";
import {
  type Box,
  type Cells,
  type Circle,
  type Color,
  isVisible,
  type Marks,
  type Page,
  type Painter,
  type Path,
  type Pen,
  paint,
  paintPage,
  type Shape,
  type Text,
} from "../model/page.ts";
import { reachOf, type Sprite, stamp } from "./sprites.ts";

type CreateCanvas = (width: number, height: number) => Canvas;

const cssColor = (color: Color) => `#${(color >>> 0).toString(16).padStart(8, "0")}`;

/** With this many copies of each symbol, it is quicker to copy pixels than to draw. */
const COPIES_FOR_SPRITES = 200;
/** A sprite is drawn at this many offsets within a pixel, each way. */
const PHASES = 4;
/** The canvas takes far more than linear time over one long line that crosses itself. */
const LONGEST_STROKE = 200;

class CanvasPainter implements Painter {
  /** The origin is at the pixel (`left`, `bottom`); `scale` is in pixels to the point. */
  constructor(
    private readonly canvas: Canvas,
    private readonly createCanvas: CreateCanvas,
    private readonly scale: number,
    private readonly left: number,
    private readonly bottom: number,
  ) {}

  private across(x: number): number {
    return this.left + x * this.scale;
  }

  private down(y: number): number {
    return this.bottom - y * this.scale;
  }

  private finish(pen: Pen | null, fill: Color): void {
    const { context } = this.canvas;
    if (isVisible(fill)) {
      context.fillStyle = cssColor(fill);
      context.fill("evenodd");
    }
    if (pen === null) return;
    context.strokeStyle = cssColor(pen.color);
    context.lineWidth = pen.width * this.scale;
    context.lineCap = pen.cap;
    context.lineJoin = pen.join;
    context.setLineDash(pen.dashes.map((length) => length * this.scale));
    context.stroke();
  }

  path({ outlines, isClosed, pen, fill }: Path): void {
    const { context } = this.canvas;
    const canSplit = !isClosed && pen?.dashes.length === 0;
    let steps = 0;
    context.beginPath();
    for (const outline of outlines) {
      context.moveTo(this.across(outline[0]), this.down(outline[1]));
      for (let i = 2; i < outline.length; i += 2) {
        context.lineTo(this.across(outline[i]), this.down(outline[i + 1]));
        if (!canSplit || ++steps % LONGEST_STROKE !== 0) continue;
        this.finish(pen, fill);
        context.beginPath();
        context.moveTo(this.across(outline[i]), this.down(outline[i + 1]));
      }
      if (isClosed) context.closePath();
    }
    this.finish(pen, fill);
  }

  circle({ x, y, radius, pen, fill }: Circle): void {
    this.canvas.context.beginPath();
    this.canvas.context.arc(this.across(x), this.down(y), radius * this.scale, 0, 2 * Math.PI);
    this.finish(pen, fill);
  }

  text({ x, y, text, font, angle, color }: Text): void {
    const { context } = this.canvas;
    const families = this.canvas.familiesFor(font.family, font.isBold, font.isItalic);
    const face = (font.isItalic ? "italic " : "") + (font.isBold ? "bold " : "");
    context.save();
    context.translate(this.across(x), this.down(y));
    context.rotate((-angle * Math.PI) / 180);
    context.font = `${face}${(font.size * this.scale).toFixed(2)}px ${families}`;
    context.fillStyle = cssColor(color);
    context.fillText(text, 0, 0, textWidth(text, font) * this.scale);
    context.restore();
  }

  private paintAt(canvas: Canvas, shapes: readonly Shape[], left: number, bottom: number): void {
    paint(new CanvasPainter(canvas, this.createCanvas, this.scale, left, bottom), shapes);
  }

  private spriteOf(shapes: readonly Shape[], phaseX: number, phaseY: number): Sprite {
    const reach = Math.ceil(reachOf(shapes) * this.scale) + 2;
    const canvas = this.createCanvas(2 * reach, 2 * reach);
    this.paintAt(canvas, shapes, reach + phaseX / PHASES, reach + phaseY / PHASES);
    return { reach, pixels: canvas.readPixels() };
  }

  marks({ symbols, x, y, symbolOf }: Marks): void {
    if (x.length < COPIES_FOR_SPRITES * symbols.length) {
      for (let i = 0; i < x.length; i++) {
        this.paintAt(this.canvas, symbols[symbolOf[i]], this.across(x[i]), this.down(y[i]));
      }
      return;
    }
    const { width, height } = this.canvas;
    const layer = { width, height, pixels: new Uint8ClampedArray(4 * width * height) };
    const sprites: Sprite[] = [];
    for (let i = 0; i < x.length; i++) {
      const column = Math.round(this.across(x[i]) * PHASES) / PHASES;
      const row = Math.round(this.down(y[i]) * PHASES) / PHASES;
      const phaseX = (column - Math.floor(column)) * PHASES;
      const phaseY = (row - Math.floor(row)) * PHASES;
      const key = (symbolOf[i] * PHASES + phaseX) * PHASES + phaseY;
      sprites[key] ??= this.spriteOf(symbols[symbolOf[i]], phaseX, phaseY);
      stamp(layer, sprites[key], Math.floor(column), Math.floor(row));
    }
    this.canvas.overlay(layer.pixels);
  }

  private wholePixels({ left, bottom, right, top }: Box): [number, number, number, number] {
    const [x, y] = [Math.round(this.across(left)), Math.round(this.down(top))];
    return [x, y, Math.round(this.across(right)) - x, Math.round(this.down(bottom)) - y];
  }

  cells({ boxes, colors }: Cells): void {
    for (const [i, box] of boxes.entries()) {
      this.canvas.context.fillStyle = cssColor(colors[i]);
      this.canvas.context.fillRect(...this.wholePixels(box));
    }
  }

  clip(box: Box): void {
    const { context } = this.canvas;
    context.restore();
    context.save();
    context.beginPath();
    context.rect(...this.wholePixels(box));
    context.clip();
  }
}

export function pngOf(page: Page, scale: number, { createCanvas }: Host): Uint8Array {
  if (createCanvas === undefined) throw new SError("this host cannot draw PNG files: use svg or pdf");
  const canvas = createCanvas(Math.round(page.width * scale), Math.round(page.height * scale));
  canvas.context.save();
  paintPage(new CanvasPainter(canvas, createCanvas, scale, 0, canvas.height), page);
  return canvas.toPng();
}
