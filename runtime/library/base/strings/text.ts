// What the string functions share: coercion to text, and counting in characters rather than UTF-16 units.
import { arg, type Context } from "../../../eval/index.ts";
import type { Param } from "../../../eval/params.ts";
import {
  type Attributes,
  asStrings,
  attrsOf,
  factorLabels,
  isFactor,
  isObject,
  type Names,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";

/** What `as.character` gives, with its methods. */
export function textOf(context: Context, value: Value): Names {
  if (typeof value === "string") return [value];
  if (!isObject(value)) return asStrings(value);
  if (isFactor(value)) return factorLabels(value).data;
  return asStrings(context.callStandard("as.character", [value]));
}

/** A parameter that is coerced by `as.character`. */
export function textParam(name: string, ...fallback: [Names?]): Param<Names> {
  return { ...arg.strings(name, ...fallback), convert: (given: Value, context) => textOf(context, given) };
}

/** Character vectors keep their attributes through a string function; coerced values lose them. */
export function keptAttributes(value: Value): Attributes | null {
  return typeOf(value) === "character" ? attrsOf(value) : null;
}

/** Changes each string that is not missing, keeping the attributes of a character vector. */
export function mapText(
  context: Context,
  x: Value,
  change: (text: string, index: number) => string | null,
): Value {
  if (typeof x === "string") return change(x, 0) ?? strings([null]);
  const changed = textOf(context, x).map((text, index) => (text === null ? null : change(text, index)));
  return strings(changed, keptAttributes(x));
}

const SURROGATE = /[\ud800-\udfff]/;
const SHORT_TEXT = 24;

/** Whether some character takes two UTF-16 units. */
export function hasAstral(text: string): boolean {
  if (text.length > SHORT_TEXT) return SURROGATE.test(text);
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & 0xf800) === 0xd800) return true;
  return false;
}

export function characterCount(text: string): number {
  return hasAstral(text) ? Array.from(text).length : text.length;
}

export function charactersOf(text: string): string[] {
  return hasAstral(text) ? Array.from(text) : text.split("");
}

/** The characters from `start` up to `end`, counted from 0. */
export function sliceCharacters(text: string, start: number, end: number): string {
  return hasAstral(text) ? Array.from(text).slice(start, end).join("") : text.slice(start, end);
}

const NON_ASCII = /[\x80-\uffff]/;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

export function utf8Bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
