import { allocateDoubles } from "../../../numerics/allocate.ts";
import { SError } from "../../../values/index.ts";

/** A copy of the weights that sums to 1, of which at least `needed` must be positive. */
export function normaliseChances(weights: Float64Array, needed: number): Float64Array {
  let total = 0;
  let positive = 0;
  for (const weight of weights) {
    if (!Number.isFinite(weight)) throw new SError("NA in probability vector");
    if (weight < 0) throw new SError("negative probability");
    if (weight > 0) positive++;
    total += weight;
  }
  if (positive === 0 || positive < needed) throw new SError("too few positive probabilities");
  const chances = allocateDoubles(weights.length);
  for (let i = 0; i < chances.length; i++) chances[i] = weights[i] / total;
  return chances;
}
