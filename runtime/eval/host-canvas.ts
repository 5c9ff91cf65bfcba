/** The part of the web's two-dimensional canvas context that the png device uses. */
export interface CanvasContext {
  fillStyle: unknown;
  strokeStyle: unknown;
  lineWidth: number;
  lineCap: string;
  lineJoin: string;
  font: string;
  setLineDash(lengths: number[]): void;
  save(): void;
  restore(): void;
  translate(x: number, y: number): void;
  rotate(radians: number): void;
  beginPath(): void;
  closePath(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  arc(x: number, y: number, radius: number, from: number, to: number): void;
  rect(x: number, y: number, width: number, height: number): void;
  fill(rule: "evenodd"): void;
  stroke(): void;
  clip(): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  fillText(text: string, x: number, y: number, widest: number): void;
}

export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly context: CanvasContext;
  /** A list of font families, as CSS writes it. */
  familiesFor(family: "sans" | "serif" | "mono", isBold: boolean, isItalic: boolean): string;
  readPixels(): Uint8ClampedArray;
  /** Draws a layer of the canvas's own size over it, within the clipping region. */
  overlay(pixels: Uint8ClampedArray): void;
  toPng(): Uint8Array;
}
