// Paints in PDF's page operators. The PostScript prologue defines the same ones, so both formats share this.
import { type Glyph, glyphOf } from "../model/fonts.ts";
import {
  alphaOf,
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
  paintPage,
  paintShapes,
  placementOf,
  type Raster,
  rounded,
  type Segments,
  type Shape,
  type Text,
} from "../model/page.ts";
import { largestOf, MarkReader, shareOfSize } from "../model/symbols.ts";
import { colorsOnWhite } from "./pixels/channels.ts";
import { Separator, Writer } from "./writer.ts";

/** What a document must declare for its pages. */
export class Resources {
  readonly fonts = new Set<string>();
  /** The glyph names of the codes that were used, other than in the Symbol font. */
  readonly glyphs = new Map<number, string>();
  /** Alphas out of 255, for stroking and for filling. */
  readonly alphas = new Set<number>();
  /** The operators of each plotting symbol. */
  readonly symbols = new Map<string, number>();
  /** Characters that the standard fonts lack. */
  readonly lacking = new Set<string>();

  readonly rasters: Raster[] = [];

  /** PostScript has no transparency, and no objects outside its pages. */
  constructor(readonly isPdf: boolean) {}
}

const CAPS = ["butt", "round", "square"];
const JOINS = ["miter", "round", "bevel"];
/** How far along the tangents the control points of a quarter circle lie. */
const KAPPA = 0.5523;

function literal(codes: readonly number[]): string {
  const spelled = codes.map((code) => {
    const character = String.fromCharCode(code);
    if (code < 32 || code > 126) return `\\${code.toString(8).padStart(3, "0")}`;
    return "()\\".includes(character) ? `\\${character}` : character;
  });
  return `(${spelled.join("")})`;
}

/** A scale or a colour's level, from 0 to 1, is written to this many parts. */
const FINE = 1000;
/** About what a point takes in PostScript. */
const BYTES_PER_POINT = 18;
/** In PDF, what comes before the position of a symbol at its declared size. */
const UNSCALED = "q 1 0 0 1 ";
const UNSET = -1;
const OPAQUE_BLACK = 0x000000ff;

/** Draws shapes in whatever colours and pen are set, as a plotting symbol must. */
class ShapeWriter {
  constructor(
    protected readonly out: Writer,
    protected readonly resources: Resources,
  ) {}

  private finish(pen: Pen | null, fill: Color, isWinding = false): void {
    if (!isVisible(fill)) this.out.text(pen === null ? "n\n" : "S\n");
    else this.out.text(pen === null ? "f" : "B").text(isWinding ? "\n" : "*\n");
  }

  path({ outlines, isClosed, isWinding, pen, fill }: Path): void {
    const { out } = this;
    for (const outline of outlines) {
      for (let i = 0; i < outline.length; i += 2) {
        out.operand(outline[i]).operand(outline[i + 1]);
        out.text(i === 0 ? "m\n" : "l\n");
      }
      if (isClosed) out.text("h\n");
    }
    this.finish(pen, fill, isWinding);
  }

  circle({ x, y, radius, pen, fill }: Circle): void {
    const point = (dx: number, dy: number) => this.out.operand(x + dx * radius).operand(y + dy * radius);
    point(1, 0).text("m\n");
    for (let quarter = 0, [cos, sin] = [1, 0]; quarter < 4; quarter++, [cos, sin] = [-sin, cos]) {
      point(cos - KAPPA * sin, sin + KAPPA * cos);
      point(KAPPA * cos - sin, KAPPA * sin + cos);
      point(-sin, cos).text("c\n");
    }
    this.out.text("h ");
    this.finish(pen, fill);
  }

  text({ x, y, text, font, angle }: Text): void {
    const runs: { fontName: string; codes: number[] }[] = [];
    for (const character of text.normalize()) {
      const found = glyphOf(character, font);
      if (found === null) this.resources.lacking.add(character);
      const { fontName, code, name } = found ?? (glyphOf("?", font) as Glyph);
      if (runs.at(-1)?.fontName !== fontName) runs.push({ fontName, codes: [] });
      runs[runs.length - 1].codes.push(code);
      this.resources.fonts.add(fontName);
      if (fontName !== "Symbol") this.resources.glyphs.set(code, name);
    }
    const [cos, sin] = [Math.cos, Math.sin].map((of) => Number(of((angle * Math.PI) / 180).toFixed(4)));
    this.out.text(`BT ${cos} ${sin} ${-sin} ${cos} ${rounded(x)} ${rounded(y)} Tm\n`);
    for (const { fontName, codes } of runs) {
      this.out.text(`/F-${fontName} ${rounded(font.size)} Tf ${literal(codes)} Tj\n`);
    }
    this.out.text("ET\n");
  }
}

type LineStyle = Omit<Pen, "color" | "width">;

class OperatorPainter extends ShapeWriter implements Painter {
  /** What the graphics state holds. */
  private strokeColor = UNSET;
  private fillColor = UNSET;
  private lineWidth = UNSET;
  private lineStyle: LineStyle | null = null;

  /** Without transparency, a colour is drawn as it would look on white. */
  private writeColor(operator: "RG" | "rg", color: Color, previous: Color): void {
    const { out, resources } = this;
    const cover = resources.isPdf ? 1 : alphaOf(color);
    for (let shift = 24; shift > 0; shift -= 8) {
      out.operand(1 - cover + (cover * ((color >>> shift) & 255)) / 255, FINE);
    }
    out.text(operator).text("\n");
    if (!resources.isPdf || (previous !== UNSET && (previous & 255) === (color & 255))) return;
    resources.alphas.add(color & 255);
    out.text(`/${operator}${color & 255} gs\n`);
  }

  private setFill(color: Color): void {
    if (color === this.fillColor || !isVisible(color)) return;
    this.writeColor("rg", color, this.fillColor);
    this.fillColor = color;
  }

  private setStroke(color: Color, width: number): void {
    if (color !== this.strokeColor) this.writeColor("RG", color, this.strokeColor);
    if (width !== this.lineWidth) this.out.operand(width).text("w\n");
    this.strokeColor = color;
    this.lineWidth = width;
  }

  private setPen(pen: Pen | null): void {
    if (pen === null) return;
    this.setStroke(pen.color, pen.width);
    this.setLineStyle(pen);
  }

  private setLineStyle(pen: LineStyle): void {
    if (this.lineStyle !== null && hasSameStyle(pen, this.lineStyle)) return;
    const ends = `${CAPS.indexOf(pen.cap)} J ${JOINS.indexOf(pen.join)} j ${rounded(pen.mitreLimit)} M`;
    this.out.text(`[${pen.dashes.map(rounded).join(" ")}] 0 d ${ends}\n`);
    this.lineStyle = pen;
  }

  override path(path: Path): void {
    this.setFill(path.fill);
    this.setPen(path.pen);
    super.path(path);
  }

  override circle(circle: Circle): void {
    this.setFill(circle.fill);
    this.setPen(circle.pen);
    super.circle(circle);
  }

  override text(text: Text): void {
    this.setFill(text.color);
    super.text(text);
  }

  /** Gives the operators that draw the symbol. */
  private declare(shapes: readonly Shape[], isScaled: boolean): string {
    const { symbols, isPdf } = this.resources;
    const out = new Writer();
    paintShapes(new ShapeWriter(out, this.resources), shapes);
    const placing = isScaled ? "translate dup scale" : "translate";
    const operators = isPdf ? out.toString() : `q ${placing}\n${out}Q`;
    if (!symbols.has(operators)) symbols.set(operators, symbols.size);
    return isPdf ? `cm /M${symbols.get(operators)} Do Q\n` : `M${symbols.get(operators)}\n`;
  }

  private placeMark(x: number, y: number, scale: number, isScaled: boolean, symbol: string): void {
    const { out } = this;
    const { isPdf } = this.resources;
    if (isPdf && scale === 1) out.text(UNSCALED);
    else if (isPdf) out.text("q ").operand(scale, FINE).text("0 0 ").operand(scale, FINE);
    else if (isScaled) out.operand(scale, FINE);
    out.operand(x).operand(y).text(symbol);
  }

  /** For marks that look like the last one. */
  private placeTheRest(mark: MarkReader, symbol: string): void {
    const { out } = this;
    const prefix = this.resources.isPdf ? UNSCALED : "";
    const separator = new Separator(symbol + prefix);
    const writeRun = (x: Float64Array, y: Float64Array, start: number) => out.points(x, y, start, separator);
    while (mark.next()) {
      out.text(prefix).operand(mark.x).operand(mark.y).text(separator.text);
      mark.passOn(writeRun);
      out.retract(prefix.length);
    }
  }

  marks(marks: Marks): void {
    const mark = new MarkReader(marks);
    const largest = largestOf(marks.sizes);
    const isScaled = marks.sizes.length > 1;
    const declared = new Map<number, string>();
    this.out.reserve(BYTES_PER_POINT * mark.count);
    this.setLineStyle({ ...marks.ends, dashes: [] });
    while (mark.next()) {
      const isStroked = isVisible(mark.stroke);
      const key = 4 * mark.code + (isStroked ? 2 : 0) + (isVisible(mark.fill) ? 1 : 0);
      if (!declared.has(key)) declared.set(key, this.declare(mark.shapes(largest), isScaled));
      const symbol = declared.get(key) as string;
      const scale = shareOfSize(mark.size, largest);
      this.setFill(mark.fill);
      if (isStroked) this.setStroke(mark.stroke, mark.lineWidth / scale);
      this.placeMark(mark.x, mark.y, scale, isScaled, symbol);
      if (!mark.varies) this.placeTheRest(mark, symbol);
    }
  }

  segments({ ends, pens }: Segments): void {
    const { out } = this;
    out.reserve(2 * BYTES_PER_POINT * pens.length);
    for (let i = 0, at = 0; i < pens.length; i++, at += 4) {
      if (i === 0 || pens[i] !== pens[i - 1]) this.setPen(pens[i]);
      out.operand(ends[at]).operand(ends[at + 1]);
      out.text("m ").operand(ends[at + 2]);
      out.operand(ends[at + 3]).text("l S\n");
    }
  }

  raster(raster: Raster): void {
    const { out, resources } = this;
    this.setFill(OPAQUE_BLACK);
    out.text(`q ${placementOf(raster).map(rounded).join(" ")} cm\n`);
    if (resources.isPdf) out.text(`/Image${resources.rasters.push(raster)} Do\n`);
    else writePostScriptImage(out, raster);
    out.text("Q\n");
  }

  private rectangle(box: Box): Writer {
    const [left, bottom] = [rounded(box.left), rounded(box.bottom)];
    this.out.operand(left).operand(bottom);
    return this.out.operand(box.right - left).operand(box.top - bottom);
  }

  cells({ boxes, colors }: Cells): void {
    for (let i = 0; i < boxes.length; i++) {
      this.setFill(colors[i]);
      this.rectangle(boxes[i]).text("re f*\n");
    }
  }

  clip(box: Box): void {
    this.strokeColor = this.fillColor = this.lineWidth = UNSET;
    this.lineStyle = null;
    this.out.text("Q q ");
    this.rectangle(box).text("re W n\n");
  }
}

function hasSameStyle(one: LineStyle, other: LineStyle): boolean {
  const hasSameEnds = one.cap === other.cap && one.join === other.join && one.mitreLimit === other.mitreLimit;
  return hasSameEnds && (one.dashes === other.dashes || one.dashes.join() === other.dashes.join());
}

function writePostScriptImage(out: Writer, { pixels, isSmooth }: Raster): void {
  const { width, height } = pixels;
  out.text(
    `/DeviceRGB setcolorspace << /ImageType 1 /Width ${width} /Height ${height} /BitsPerComponent 8\n`,
  );
  out.text(
    `/Decode [0 1 0 1 0 1] /ImageMatrix [${width} 0 0 ${-height} 0 ${height}] /Interpolate ${isSmooth}\n`,
  );
  out.text("/DataSource currentfile /ASCIIHexDecode filter >> image");
  for (const [index, level] of colorsOnWhite(pixels).entries()) {
    if (index % 39 === 0) out.text("\n");
    out.hex(level, 2);
  }
  out.text(">\n");
}

export function writeOperators(out: Writer, page: Page, resources: Resources): void {
  out.text("q\n");
  paintPage(new OperatorPainter(out, resources), page);
  out.text("Q\n");
}

/** The sheet that pages are centred on, in points. */
export interface Paper {
  readonly width: number;
  readonly height: number;
}

export function centring(page: Page, paper: Paper): string {
  return `1 0 0 1 ${rounded((paper.width - page.width) / 2)} ${rounded((paper.height - page.height) / 2)} cm\n`;
}
