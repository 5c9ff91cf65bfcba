// In S-PLUS the locale's decimal mark applies wherever data turn into text or back, not only in printing.
import { type Builtin, Dots, type Engine } from "../../../eval/index.ts";
import {
  asStrings,
  attr,
  attrsOf,
  isObject,
  setAttribute,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { decimalMark } from "../../base/formatting/style.ts";
import { standardFunction, variant } from "../adapt.ts";
import { isSingle } from "./classes.ts";

const hasDecimals = (x: Value) => ["double", "complex"].includes(typeOf(x)) && (!isObject(x) || isSingle(x));

function withMark(texts: Value, mark: string): Value {
  return strings(
    asStrings(texts).map((text) => text?.replaceAll(".", mark) ?? null),
    attrsOf(texts),
  );
}

/** Strings that were made from `source`, as the locale writes them. */
export function localText(engine: Engine, texts: Value, source: Value): Value {
  const mark = decimalMark(engine);
  return mark === "." || !hasDecimals(source) ? texts : withMark(texts, mark);
}

/** The same for the levels of a factor. */
export function localLevels(engine: Engine, factor: Value, source: Value): Value {
  const levels = attr(factor, "levels");
  const local = localText(engine, levels, source);
  return local === levels ? factor : setAttribute(factor, "levels", local);
}

/** Strings in the locale's notation, as the coercions read them. */
export function withPeriods(engine: Engine, x: Value): Value {
  const mark = typeOf(x) === "character" ? decimalMark(engine) : ".";
  if (mark === ".") return x;
  return strings(
    asStrings(x).map((text) => text?.replaceAll(mark, ".") ?? null),
    attrsOf(x),
  );
}

export const definitions = [
  /** Joins vectors element by element after converting them to strings, with the locale's decimal mark. */
  ...["paste", "paste0"].map((name) =>
    variant<Dots<Value>>(name, {
      wrap:
        (original) =>
        (context, dots, ...rest) => {
          const mark = decimalMark(context.engine);
          if (mark === ".") return original(context, dots, ...rest);
          const texts = dots.values.map((x) =>
            hasDecimals(x) ? withMark(context.callStandard("as.character", [x]), mark) : x,
          );
          return original(context, new Dots(texts, dots.names), ...rest);
        },
    }),
  ),
  /** Numbers for the elements, without attributes. Strings may have the locale's decimal mark. */
  ...["as.numeric", "as.double", "as.complex"].map((name) =>
    variant(name, {
      wrap:
        (original) =>
        (context, x, ...rest) =>
          original(context, withPeriods(context.engine, x), ...rest),
    }),
  ),
  /** Reads numbers or other fields from a file or the console. `dec` is by default the locale's decimal mark. */
  variant<unknown>("scan", {
    params: (original) =>
      original.map((param) =>
        param.name === "dec" ? { ...param, absent: { value: undefined, shown: "." } } : param,
      ),
    wrap:
      (original) =>
      (context, ...args) => {
        const { formals } = standardFunction(context.engine, "scan") as Builtin;
        args[formals.names.indexOf("dec")] ??= decimalMark(context.engine);
        return original(context, ...args);
      },
  }),
];
