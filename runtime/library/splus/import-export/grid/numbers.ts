// Numbers as people write them.
import type { Marks } from "../options.ts";

const [PLUS, MINUS, ZERO, NINE] = ["+", "-", "0", "9"].map((character) => character.charCodeAt(0));
/** A double holds this many digits exactly, and the powers of ten up to them. */
const EXACT_DIGITS = 15;
const POWERS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const SPECIAL = /^[-+]?(?:inf(?:inity)?|(nan))$/i;
const NEUTRAL_SEPARATORS = "'’ \u00a0\u202f\u2009";

const anyOf = (characters: string) => `[${characters.replace(/[\\\]^-]/g, "\\$&")}]`;

export class Notation {
  private readonly pointCode: number;
  private readonly pattern: RegExp;

  /** Any of `separators` may stand between groups of three digits. */
  constructor(
    readonly point: string,
    separators: string,
  ) {
    this.pointCode = point.charCodeAt(0);
    const grouped = String.raw`[1-9]\d{0,2}(?:${anyOf(separators)}\d{3})+`;
    this.pattern = new RegExp(String.raw`^([-+−]?)(${grouped}|\d*)(?:${anyOf(point)}(\d*))?([eE][-+]?\d+)?$`);
  }

  /** Undefined if the text is not a number. */
  read(text: string): number | undefined {
    const first = text.charCodeAt(0);
    let digits = 0;
    let whole = 0;
    let digitsBeforePoint = -1;
    for (let i = first === MINUS || first === PLUS ? 1 : 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= ZERO && code <= NINE) {
        whole = whole * 10 + (code - ZERO);
        digits++;
      } else if (code === this.pointCode && digitsBeforePoint < 0) digitsBeforePoint = digits;
      else return code === MINUS ? undefined : this.readUnusual(text);
    }
    if (digits === 0) return undefined;
    if (digits > EXACT_DIGITS) return this.pointCode === 46 ? Number(text) : this.readUnusual(text);
    const magnitude = digitsBeforePoint < 0 ? whole : whole / POWERS[digits - digitsBeforePoint];
    return first === MINUS ? -magnitude : magnitude;
  }

  private readUnusual(text: string): number | undefined {
    if (text.charCodeAt(text.length - 1) > NINE) {
      const special = SPECIAL.exec(text);
      if (special === null) return undefined;
      return special[1] ? Number.NaN : (text[0] === "-" ? -1 : 1) * Infinity;
    }
    const match = this.pattern.exec(text);
    if (match === null) return undefined;
    const [, sign, whole, fraction = "", exponent = ""] = match;
    if (whole === "" && fraction === "") return undefined;
    return Number(`${sign.replace("−", "-")}0${whole.replace(/\D/g, "")}.${fraction}0${exponent}`);
  }
}

/** The notations that a file may be in: the one that the call settles, or else the point's and the comma's. */
export function notationsFor({ decimal, grouping }: Marks): Notation[] {
  const points = decimal === undefined ? [".", ","].filter((point) => point !== grouping) : [decimal];
  return points.map(
    (point) => new Notation(point, grouping ?? NEUTRAL_SEPARATORS + (point === "," ? "." : ",")),
  );
}

/** Digits that would lose something as a number: a leading zero, or the end of a long identifier. */
export function isCode(text: string, value: number): boolean {
  const hasLeadingZero = text.length > 1 && text.charCodeAt(0) === ZERO;
  return (hasLeadingZero || Math.abs(value) > Number.MAX_SAFE_INTEGER) && /^-?\d+$/.test(text);
}

/** A number with a currency, a percent sign or an accountant's minus, or with groups of other sizes. Not 1.2.10. */
export const DECORATED_NUMBER = /^(?!\d+(\.\d+){2,}$)[-+(]?\p{Sc}?\s?[-+]?\d[\d.,]*\s?[\p{Sc}%)-]?$/u;
