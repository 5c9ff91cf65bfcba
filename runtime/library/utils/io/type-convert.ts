import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  asLogicals,
  attrsOf,
  dimOf,
  type Names,
  shapeAttributes,
  type Value,
  withAttrs,
} from "../../../values/index.ts";
import { parseFields, type Spelling } from "../../base/io/fields/convert.ts";
import { textOf } from "../../base/strings/text.ts";

export type Numerals = "allow.loss" | "warn.loss" | "no.loss";

export const numeralsParam = arg.choice("numerals", ["allow.loss", "warn.loss", "no.loss"]);

const EXACT_LIMIT = 2 ** 53;

function losesDigits(field: string | null): boolean {
  return (
    field !== null &&
    field.length > 15 &&
    Number(field.replace(/[eE].*/, "").replace(/\D/g, "")) > EXACT_LIMIT
  );
}

/** Fields in the simplest type that holds them all; text becomes a factor unless `keepsText`. */
export function guessColumn(
  context: Context,
  fields: Names,
  spelling: Spelling,
  keepsText: boolean,
  numerals: Numerals,
): Value {
  for (const type of ["logical", "integer", "double", "complex"] as const) {
    const parsed = parseFields(fields, type, { ...spelling, isGuess: true });
    if (typeof parsed === "number") continue;
    const inexact = type === "double" && numerals !== "allow.loss" ? fields.find(losesDigits) : undefined;
    if (inexact !== undefined && numerals === "no.loss") break;
    if (inexact !== undefined) context.warn(`accuracy loss in conversion from "${inexact}" to numeric`);
    return parsed;
  }
  const text = parseFields(fields, "character", spelling);
  return keepsText ? text : context.callStandard("factor", [text]);
}

export const definitions = [
  /** Converts strings to the simplest type that holds them all. */
  builtin(
    "type.convert.default",
    [
      arg.value("x"),
      arg.strings("na.strings", ["NA"]),
      arg.optional(arg.value("as.is")),
      arg.string("dec", "."),
      numeralsParam,
      arg.dots(),
    ],
    {},
    (context, x, missing, asIs, decimalMark, numerals) => {
      if (asIs === undefined) context.warn("'as.is' should be specified by the caller; using TRUE");
      const keepsText = asIs === undefined || asLogicals(asIs)[0] !== 0;
      const result = guessColumn(context, textOf(context, x), { missing, decimalMark }, keepsText, numerals);
      const isArray = attrsOf(result) === null && dimOf(x) !== null;
      return isArray ? withAttrs(result, shapeAttributes(attrsOf(x))) : result;
    },
  ),
];
