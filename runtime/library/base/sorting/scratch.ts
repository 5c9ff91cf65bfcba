// Working space that sorting and hashing reuse. Fresh memory costs a page fault for every thousand elements,
// and brings the next full garbage collection nearer.
import { allocateIntegers } from "../../../numerics/allocate.ts";

const FEWEST_SHARED = 4096;
const MOST_SHARED = 1 << 22;

let shared = new Int32Array(0);

/** Zeroed integers that are the caller's only until the next call. */
export function scratchIntegers(length: number): Int32Array {
  if (length < FEWEST_SHARED || length > MOST_SHARED) return allocateIntegers(length);
  if (shared.length < length) shared = new Int32Array(Math.min(2 * length, MOST_SHARED));
  return shared.subarray(0, length).fill(0);
}
