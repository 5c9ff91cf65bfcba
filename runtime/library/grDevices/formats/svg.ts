import { textWidth } from "../model/fonts.ts";
import {
  alphaOf,
  type Box,
  type Cells,
  type Circle,
  type Color,
  hexOf,
  isVisible,
  type Marks,
  type Page,
  type Painter,
  type Path,
  type Pen,
  paint,
  paintPage,
  rounded,
  type Text,
} from "../model/page.ts";

const FAMILIES = {
  sans: "Helvetica,Arial,'Liberation Sans',sans-serif",
  serif: "Times,'Times New Roman','Liberation Serif',serif",
  mono: "Courier,'Courier New','Liberation Mono',monospace",
};

const escaped = (text: string) =>
  text
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function colored(role: "fill" | "stroke", color: Color): string {
  if (!isVisible(color)) return "";
  const opacity = alphaOf(color) < 1 ? ` ${role}-opacity="${alphaOf(color).toFixed(3)}"` : "";
  return ` ${role}="${hexOf(color)}"${opacity}`;
}

function styled(pen: Pen | null, fill: Color): string {
  let style = colored("fill", fill);
  if (pen === null) return style;
  style += `${colored("stroke", pen.color)} stroke-width="${rounded(pen.width)}"`;
  if (pen.dashes.length > 0) style += ` stroke-dasharray="${pen.dashes.map(rounded).join(" ")}"`;
  if (pen.cap !== "round") style += ` stroke-linecap="${pen.cap}"`;
  return pen.join === "round" ? style : `${style} stroke-linejoin="${pen.join}"`;
}

class SvgPainter implements Painter {
  /** `height` turns the page over, since SVG measures downwards. */
  constructor(
    private readonly height: number,
    private readonly lines: string[],
  ) {}

  private down(y: number): number {
    return rounded(this.height - y);
  }

  private rectangle({ left, bottom, right, top }: Box, style = ""): string {
    const size = `width="${rounded(rounded(right) - rounded(left))}" height="${rounded(this.down(bottom) - this.down(top))}"`;
    return `<rect x="${rounded(left)}" y="${this.down(top)}" ${size}${style}/>`;
  }

  path({ outlines, isClosed, pen, fill }: Path): void {
    let steps = "";
    for (const outline of outlines) {
      for (let i = 0; i < outline.length; i += 2) {
        steps += `${i === 0 ? "M" : "L"}${rounded(outline[i])} ${this.down(outline[i + 1])}`;
      }
      if (isClosed) steps += "Z";
    }
    this.lines.push(`<path d="${steps}"${styled(pen, fill)}/>`);
  }

  circle({ x, y, radius, pen, fill }: Circle): void {
    this.lines.push(
      `<circle cx="${rounded(x)}" cy="${this.down(y)}" r="${rounded(radius)}"${styled(pen, fill)}/>`,
    );
  }

  text({ x, y, text, font, angle, color }: Text): void {
    let style = `font-size="${rounded(font.size)}" textLength="${rounded(textWidth(text, font))}"`;
    if (font.family !== "sans") style += ` font-family="${FAMILIES[font.family]}"`;
    if (font.isBold) style += ' font-weight="bold"';
    if (font.isItalic) style += ' font-style="italic"';
    if (angle !== 0) style += ` transform="rotate(${rounded(-angle)} ${rounded(x)} ${this.down(y)})"`;
    const place = `x="${rounded(x)}" y="${this.down(y)}"`;
    this.lines.push(`<text ${place} ${style}${colored("fill", color)}>${escaped(text)}</text>`);
  }

  marks({ symbols, x, y, symbolOf }: Marks): void {
    const prefix = `m${this.lines.length}-`;
    this.lines.push("<defs>");
    symbols.forEach((shapes, index) => {
      this.lines.push(`<g id="${prefix}${index}">`);
      paint(new SvgPainter(0, this.lines), shapes);
      this.lines.push("</g>");
    });
    this.lines.push("</defs>");
    for (let i = 0; i < x.length; i++) {
      this.lines.push(
        `<use xlink:href="#${prefix}${symbolOf[i]}" x="${rounded(x[i])}" y="${this.down(y[i])}"/>`,
      );
    }
  }

  cells({ boxes, colors }: Cells): void {
    this.lines.push('<g shape-rendering="crispEdges">');
    for (const [i, box] of boxes.entries()) this.lines.push(this.rectangle(box, colored("fill", colors[i])));
    this.lines.push("</g>");
  }

  clip(box: Box): void {
    const id = `c${this.lines.length}`;
    this.lines.push(`</g><clipPath id="${id}">${this.rectangle(box)}</clipPath><g clip-path="url(#${id})">`);
  }
}

export function svgOf(page: Page): string {
  const [width, height] = [rounded(page.width), rounded(page.height)];
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xml:space="preserve"',
    ` width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}" font-family="${FAMILIES.sans}"`,
    ' fill="none" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round" style="font-kerning:none"><g>',
  ];
  paintPage(new SvgPainter(page.height, lines), page);
  return `${lines.join("\n")}\n</g></svg>\n`;
}
