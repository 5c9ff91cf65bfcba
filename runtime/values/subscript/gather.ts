import { NA_INT, NA_REAL } from "../../numerics/missing.ts";
import { allocate, type Element, type Elements, elementsOf, missingElement, type Vector } from "../vector.ts";

// Doubles and integers have loops of their own, so that V8 compiles each for one kind of array.

/** The elements at 0-based positions, without attributes. A position outside the vector gives `filler`. */
export function gather<V extends Vector>(
  vector: V,
  positions: ArrayLike<number>,
  filler: Element = missingElement(vector.type),
): V {
  const result: Vector = allocate(vector.type, positions.length);
  if (vector.type === "double") gatherDoubles(result.data as Float64Array, vector.data, positions);
  else if (vector.data instanceof Int32Array)
    gatherIntegers(result.data as Int32Array, vector.data, positions);
  else gatherElements(elementsOf(result), elementsOf(vector), positions, filler);
  return result as V;
}

function gatherDoubles(target: Float64Array, source: Float64Array, positions: ArrayLike<number>): void {
  for (let i = 0; i < target.length; i++) {
    const position = positions[i];
    if (position >= 0 && position < source.length) target[i] = source[position];
    else target[i] = NA_REAL;
  }
}

function gatherIntegers(target: Int32Array, source: Int32Array, positions: ArrayLike<number>): void {
  for (let i = 0; i < target.length; i++) {
    const position = positions[i];
    target[i] = position >= 0 && position < source.length ? source[position] : NA_INT;
  }
}

function gatherElements(
  target: Elements,
  source: Elements,
  positions: ArrayLike<number>,
  filler: Element,
): void {
  for (let i = 0; i < target.length; i++) {
    const position = positions[i];
    target[i] = position >= 0 && position < source.length ? source[position] : filler;
  }
}

/** Writes `values`, recycled and of the target's type, at the positions; negative ones are skipped. */
export function scatter(target: Vector, positions: Int32Array, values: Vector): void {
  if (target.type === "double") scatterDoubles(target.data, positions, values.data as Float64Array);
  else scatterElements(elementsOf(target), positions, elementsOf(values));
}

function scatterDoubles(target: Float64Array, positions: Int32Array, values: Float64Array): void {
  for (let i = 0, next = 0; i < positions.length; i++) {
    if (positions[i] >= 0) target[positions[i]] = values[next];
    if (++next === values.length) next = 0;
  }
}

function scatterElements(target: Elements, positions: Int32Array, values: Elements): void {
  for (let i = 0, next = 0; i < positions.length; i++) {
    if (positions[i] >= 0) target[positions[i]] = values[next];
    if (++next === values.length) next = 0;
  }
}
