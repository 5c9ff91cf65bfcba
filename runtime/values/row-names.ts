// Row names are stored in full. The numbers 1, 2, ... are automatic unless they were chosen, say by `d[1:3, ]`;
// only chosen ones label the rows of a matrix made from the frame.
import { NA_INT } from "../numerics/missing.ts";
import { type IntegerVector, integers, type StringVector } from "./vector.ts";

export type RowNames = IntegerVector | StringVector;

const chosenSequences = new WeakSet<Int32Array>();

export function countsFromOne(names: RowNames): boolean {
  if (names.type !== "integer") return false;
  const { data } = names;
  for (let i = 0; i < data.length; i++) if (data[i] !== i + 1) return false;
  return true;
}

export function asChosen(names: RowNames): RowNames {
  if (names.type !== "integer" || !countsFromOne(names)) return names;
  // The caller's vector may be the automatic row names of another frame.
  const copy = names.data.slice();
  chosenSequences.add(copy);
  return integers(copy);
}

export function isAutomatic(names: RowNames): boolean {
  return names.type === "integer" && !chosenSequences.has(names.data) && countsFromOne(names);
}

/** The short form of `1:n`: `c(NA, -n)` if automatic, else `c(NA, n)` where that is shorter. */
export function compactRowNames(names: RowNames): RowNames {
  if (names.length > 0 && isAutomatic(names)) return integers([NA_INT, -names.length]);
  return names.length > 2 && countsFromOne(names) ? integers([NA_INT, names.length]) : names;
}
