import { arg, builtin, type Context, Dots } from "../../../eval/index.ts";
import {
  allocate,
  asLogicals,
  box,
  isNumeric,
  isObject,
  isVector,
  logicals,
  MAX_INT,
  NA_INT,
  shapeAttributes,
  spellMissing,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { synonym, variant } from "../adapt.ts";
import { isSingle } from "./classes.ts";
import { withPeriods } from "./decimal-mark.ts";

/** A value in which the string "NA" is missing, as R's functions know it. */
export function markMissing(x: Value): Value {
  if (x === "NA") return strings([null]);
  if (!isVector(x) || x.type !== "character" || !x.data.includes("NA")) return x;
  return strings(
    x.data.map((text) => (text === "NA" ? null : text)),
    x.attrs,
  );
}

function missingFlags(context: Context, x: Value): Int32Array {
  return asLogicals(context.callStandard("is.na", [markMissing(x)]));
}

/** Numbers beyond the range of integers become its ends. */
function clamped(x: Value): Value {
  if (typeof x === "number") return Math.max(-MAX_INT, Math.min(MAX_INT, x));
  if (!isVector(x) || x.type !== "double" || !x.data.some((element) => Math.abs(element) > MAX_INT)) return x;
  const result = allocate("integer", x.length);
  x.data.forEach((element, i) => {
    result.data[i] = element === element ? Math.max(-MAX_INT, Math.min(MAX_INT, element)) : NA_INT;
  });
  return result;
}

function isNumber(context: Context, x: Value): Value {
  const isNumberType = isNumeric(x) || typeOf(x) === "complex";
  const flags = missingFlags(context, x).map((flag) => Number(isNumberType && flag === 0));
  const boxed = box(x);
  return logicals(flags, isVector(boxed) && !isObject(x) ? shapeAttributes(boxed.attrs) : null);
}

const FRESH = { pure: true, borrows: true } as const;

export const definitions = [
  /** Which elements are NA, NaN or the string "NA". */
  variant("is.na", { wrap: (original) => (context, x) => original(context, markMissing(x)) }),
  /** Whether any element is NA, NaN or the string "NA". */
  variant("anyNA", {
    wrap: (original) => (context, x, recursive) => original(context, markMissing(x), recursive),
  }),
  /** Strings for the elements; a missing one is "NA". */
  variant("as.character", {
    wrap: (original) => (context, x, rest) => spellMissing(original(context, x, rest)),
  }),
  /** As R's; a missing string is the text "NA". */
  ...["nchar", "unique", "duplicated"].map((name) =>
    variant(name, {
      wrap:
        (original) =>
        (context, x, ...rest) =>
          original(context, spellMissing(x), ...rest),
    }),
  ),
  /** As R's; a missing string matches "NA". */
  ...["match", "%in%"].map((name) =>
    variant(name, {
      wrap:
        (original) =>
        (context, x, table, ...rest) =>
          original(context, markMissing(x), markMissing(table as Value), ...rest),
    }),
  ),
  /** Integers for the elements; a number that is too large gives the extreme integer of its sign. */
  variant("as.integer", {
    wrap: (original) => (context, x, rest) =>
      original(context, clamped(withPeriods(context.engine, x)), rest),
  }),
  /** As R's; single-precision numbers get at most 7 digits. */
  variant<Dots<Value>>("cat", {
    wrap:
      (original) =>
      (context, { values, names }, ...options) => {
        const shown = values.map((x) => (isSingle(x) ? context.callStandard("signif", [x, 7]) : x));
        return original(context, new Dots(shown, names), ...options);
      },
  }),
  /** Whether any element is missing, in the elements of a list too. */
  builtin("anyMissing", [arg.value("x")], FRESH, (context, x) =>
    context.callStandard("anyNA", [markMissing(x), true]),
  ),
  /** The positions of the missing elements. */
  builtin("which.na", [arg.value("x")], FRESH, (context, x) =>
    context.callStandard("which", [logicals(missingFlags(context, x))]),
  ),
  /** Which elements are infinite. */
  synonym("is.inf", "is.infinite"),
  /** Which elements are numbers that are not missing. */
  builtin("is.number", [arg.value("x")], FRESH, isNumber),
];
