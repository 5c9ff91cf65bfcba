// V8 keeps typed arrays of up to 64 bytes on its heap, cheaply. A longer one costs ten times as much to make,
// so middling sizes are views cut from a slab. Code must therefore never assume that `byteOffset` is 0.
const ON_HEAP_BYTES = 64;
const LARGEST_VIEW_BYTES = 2048;
const SLAB_BYTES = 32768;

let slab = new ArrayBuffer(SLAB_BYTES);
let used = 0;

function reserve(bytes: number): number {
  if (used + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

/** A zeroed array of doubles. */
export function allocateDoubles(length: number): Float64Array {
  const bytes = length * 8;
  if (bytes <= ON_HEAP_BYTES || bytes > LARGEST_VIEW_BYTES) return new Float64Array(length);
  const offset = reserve(bytes);
  return new Float64Array(slab, offset, length);
}

/** A zeroed array of 32-bit integers. */
export function allocateIntegers(length: number): Int32Array {
  const bytes = length * 4;
  if (bytes <= ON_HEAP_BYTES || bytes > LARGEST_VIEW_BYTES) return new Int32Array(length);
  const offset = reserve(bytes);
  return new Int32Array(slab, offset, length);
}
