import {
  asIntegers,
  attr,
  dimOf,
  factorLabels,
  integers,
  isFactor,
  isList,
  type ListVector,
  lengthOf,
  list,
  type Names,
  namesOf,
  putAttribute,
  strings,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { unlist } from "../vectors/combine.ts";
import { flatten } from "../vectors/flatten.ts";

/** Gives a vector the shape of `count` pieces like `piece`, side by side. */
export function stackShape(
  data: Vector,
  piece: Value,
  dim: ArrayLike<number> | null,
  count: number,
  names: Names | null,
): Vector {
  const extents = [...Array.from(dim ?? [lengthOf(piece)]), count];
  const pieceNames = namesOf(piece);
  const given = dim === null ? list([pieceNames && strings(pieceNames)]) : attr(piece, "dimnames");
  const labels = [
    ...(isList(given) ? given.data : extents.slice(1).map(() => null)),
    names && strings(names),
  ];
  const axisNames = namesOf(given);
  const dimnames = labels.every((axis) => axis === null)
    ? null
    : list(labels, axisNames && [...axisNames, ""]);
  return data.withAttrs(putAttribute(putAttribute(null, "dim", integers(extents)), "dimnames", dimnames));
}

function commonDim(results: readonly Value[]): Int32Array | null {
  const first = dimOf(results[0]);
  const isSame = (result: Value) => dimOf(result)?.join() === first?.join();
  return first !== null && results.every(isSame) ? first : null;
}

/**
 * A list of results of one length as a vector or matrix, or with `higher` as an array; any other list as it
 * is. Results whose length is in `except` get no dimension of their own.
 */
export function simplify(results: ListVector, higher: boolean, except: Value = integers([0, 1])): Value {
  const { data } = results;
  if (data.length === 0) return results;
  const length = lengthOf(data[0]);
  for (let i = 1; i < data.length; i++) if (lengthOf(data[i]) !== length) return results;
  if (length <= 1 && asIntegers(except).includes(length)) {
    return length === 0 ? results : unlist(results, false);
  }
  const joined = flatten(data.every(isFactor) ? data.map(factorLabels) : data, null, false, false);
  if (joined === null || joined.length !== length * data.length) return results;
  return stackShape(joined, data[0], higher ? commonDim(data) : null, data.length, namesOf(results));
}
