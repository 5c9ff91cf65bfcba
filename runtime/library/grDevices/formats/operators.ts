// Paints in PDF's page operators. The PostScript prologue defines the same ones, so both formats share this.
import { type Glyph, glyphOf } from "../model/fonts.ts";
import {
  alphaOf,
  type Box,
  type Cells,
  type Circle,
  type Color,
  channelsOf,
  isVisible,
  type Marks,
  type Page,
  type Painter,
  type Path,
  type Pen,
  paint,
  paintPage,
  rounded,
  type Shape,
  type Text,
} from "../model/page.ts";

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

  constructor(readonly hasTransparency: boolean) {}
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

class OperatorPainter implements Painter {
  readonly lines: string[] = [];
  /** The last operator of each kind that changed the graphics state. */
  private readonly state = new Map<string, string>();

  constructor(private readonly resources: Resources) {}

  private set(kind: string, operator: string): void {
    if (this.state.get(kind) !== operator) this.lines.push(operator);
    this.state.set(kind, operator);
  }

  /** Without transparency, a colour is drawn as it would look on white. */
  private setColor(operator: "RG" | "rg", color: Color): void {
    const { hasTransparency, alphas } = this.resources;
    const cover = hasTransparency ? 1 : alphaOf(color);
    const channels = channelsOf(color).map((level) => Number((1 - cover + (cover * level) / 255).toFixed(3)));
    this.set(operator, `${channels.join(" ")} ${operator}`);
    if (!hasTransparency) return;
    alphas.add(color & 255);
    this.set(`${operator} alpha`, `/${operator}${color & 255} gs`);
  }

  /** Sets the state for a shape, and gives the operator that paints it. */
  private prepare(pen: Pen | null, fill: Color): string {
    if (isVisible(fill)) this.setColor("rg", fill);
    if (pen === null) return isVisible(fill) ? "f*" : "n";
    this.setColor("RG", pen.color);
    const ends = `${CAPS.indexOf(pen.cap)} J ${JOINS.indexOf(pen.join)} j`;
    this.set("pen", `${rounded(pen.width)} w [${pen.dashes.map(rounded).join(" ")}] 0 d ${ends}`);
    return isVisible(fill) ? "B*" : "S";
  }

  path({ outlines, isClosed, pen, fill }: Path): void {
    const finish = this.prepare(pen, fill);
    for (const outline of outlines) {
      for (let i = 0; i < outline.length; i += 2) {
        this.lines.push(`${rounded(outline[i])} ${rounded(outline[i + 1])} ${i === 0 ? "m" : "l"}`);
      }
      if (isClosed) this.lines.push("h");
    }
    this.lines.push(finish);
  }

  circle({ x, y, radius, pen, fill }: Circle): void {
    const finish = this.prepare(pen, fill);
    const point = (dx: number, dy: number) => `${rounded(x + dx * radius)} ${rounded(y + dy * radius)}`;
    this.lines.push(`${point(1, 0)} m`);
    for (let quarter = 0, [cos, sin] = [1, 0]; quarter < 4; quarter++, [cos, sin] = [-sin, cos]) {
      const leaving = point(cos - KAPPA * sin, sin + KAPPA * cos);
      this.lines.push(`${leaving} ${point(KAPPA * cos - sin, KAPPA * sin + cos)} ${point(-sin, cos)} c`);
    }
    this.lines.push(`h ${finish}`);
  }

  text({ x, y, text, font, angle, color }: Text): void {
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
    this.setColor("rg", color);
    const [cos, sin] = [Math.cos, Math.sin].map((of) => Number(of((angle * Math.PI) / 180).toFixed(4)));
    this.lines.push(`BT ${cos} ${sin} ${-sin} ${cos} ${rounded(x)} ${rounded(y)} Tm`);
    for (const { fontName, codes } of runs) {
      this.lines.push(`/F-${fontName} ${rounded(font.size)} Tf ${literal(codes)} Tj`);
    }
    this.lines.push("ET");
  }

  private declare(shapes: readonly Shape[]): number {
    const { symbols } = this.resources;
    const painter = new OperatorPainter(this.resources);
    paint(painter, shapes);
    const operators = painter.lines.join("\n");
    if (!symbols.has(operators)) symbols.set(operators, symbols.size);
    return symbols.get(operators) as number;
  }

  marks({ symbols, x, y, symbolOf }: Marks): void {
    const numbers = symbols.map((shapes) => this.declare(shapes));
    for (let i = 0; i < x.length; i++) {
      this.lines.push(`q 1 0 0 1 ${rounded(x[i])} ${rounded(y[i])} cm /M${numbers[symbolOf[i]]} Do Q`);
    }
  }

  cells({ boxes, colors }: Cells): void {
    for (const [i, box] of boxes.entries()) {
      this.setColor("rg", colors[i]);
      this.lines.push(`${rectangle(box)} f*`);
    }
  }

  clip(box: Box): void {
    this.state.clear();
    this.lines.push(`Q q ${rectangle(box)} W n`);
  }
}

function rectangle(box: Box): string {
  const [left, bottom, right, top] = [box.left, box.bottom, box.right, box.top].map(rounded);
  return `${left} ${bottom} ${rounded(right - left)} ${rounded(top - bottom)} re`;
}

export function operatorsOf(page: Page, resources: Resources): string {
  const painter = new OperatorPainter(resources);
  paintPage(painter, page);
  return `q\n${painter.lines.join("\n")}\nQ\n`;
}

/** The sheet that pages are centred on, in points. */
export interface Paper {
  readonly width: number;
  readonly height: number;
}

export function centring(page: Page, paper: Paper): string {
  return `1 0 0 1 ${rounded((paper.width - page.width) / 2)} ${rounded((paper.height - page.height) / 2)} cm\n`;
}
