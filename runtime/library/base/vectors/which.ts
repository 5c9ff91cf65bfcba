import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  allocateIntegers,
  asDoubles,
  asLogicals,
  attr,
  dimOf,
  Int,
  integers,
  namesAttribute,
  namesOf,
  SError,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { FRESH, PURE } from "./traits.ts";

/** The positions of the elements that are TRUE, counted from `origin`. The loops do not branch on the data. */
export function positionsOfTrue(flags: Int32Array, origin: 0 | 1): Int32Array {
  let count = 0;
  // The lowest bit is set in TRUE, and in neither FALSE nor NA.
  for (let i = 0; i < flags.length; i++) count += flags[i] & 1;
  const positions = allocateIntegers(count);
  for (let i = 0, at = 0; at < count; i++) {
    positions[at] = i + origin;
    at += flags[i] & 1;
  }
  return positions;
}

function namedPositions(positions: Int32Array, x: Value): Value {
  const names = namesOf(x);
  if (names === null) return integers(positions);
  const kept = new Array<string | null>(positions.length);
  for (let i = 0; i < kept.length; i++) kept[i] = names[positions[i] - 1];
  return integers(positions, namesAttribute(kept));
}

function which(context: Context, x: Value, asCells: boolean, usesNames: boolean): Value {
  if (typeOf(x) !== "logical") throw new SError("argument to 'which' is not logical");
  const positions = positionsOfTrue(asLogicals(x), 1);
  if (!asCells || dimOf(x) === null) return namedPositions(positions, x);
  return context.callStandard("arrayInd", [
    integers(positions),
    attr(x, "dim"),
    attr(x, "dimnames"),
    usesNames,
  ]);
}

/** The position, from 0, of the first largest of `sign * data`; -1 if all are missing. */
function firstLargest(data: Float64Array, sign: number): number {
  let found = -1;
  let best = -Infinity;
  for (let i = 0; i < data.length; i++) {
    const x = sign * data[i];
    if (x > best || (found < 0 && x === best)) {
      best = x;
      found = i;
    }
  }
  return found;
}

function whichExtreme(name: string, sign: number) {
  return builtin(name, [arg.value("x")], FRESH, (context, x) => {
    const found = firstLargest(asDoubles(x, context.warn), sign);
    if (found < 0) return integers([]);
    return namesOf(x) === null ? new Int(found + 1) : namedPositions(integers([found + 1]).data, x);
  });
}

export const definitions = [
  /** The positions of the elements that are TRUE, or with `arr.ind` their rows and columns. */
  builtin("which", [arg.value("x"), arg.flag("arr.ind", false), arg.flag("useNames", true)], PURE, which),
  /** The position of the first largest element. */
  whichExtreme("which.max", 1),
  /** The position of the first smallest element. */
  whichExtreme("which.min", -1),
];
