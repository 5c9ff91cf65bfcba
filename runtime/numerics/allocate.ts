// V8 keeps typed arrays of up to 64 bytes on its heap, cheaply. A longer one costs ten times as much to make,
// so middling sizes are views cut from a slab. Code must therefore never assume that `byteOffset` is 0.
const ON_HEAP_BYTES = 64;
const LARGEST_VIEW_BYTES = 8192;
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

// Touching fresh pages costs many times more than clearing ones in use, so a few dead buffers are kept.
const SMALLEST_RECYCLED_BYTES = 65536;
const LARGEST_RECYCLED_BYTES = 16 * 1024 * 1024;
const MOST_SPARES = 4;
const HEADROOM = 4;
const spares: ArrayBufferLike[] = [];

/** Offers for reuse the storage of an array that nothing will read again. */
export function recycle(data: Float64Array | Int32Array): void {
  if (data.byteLength < SMALLEST_RECYCLED_BYTES || data.buffer.byteLength > LARGEST_RECYCLED_BYTES) return;
  if (spares.push(data.buffer) > MOST_SPARES) spares.shift();
}

/** A buffer whose first `bytes` are zero. */
function reuse(bytes: number): ArrayBufferLike {
  const index = spares.findIndex(({ byteLength }) => byteLength >= bytes && byteLength <= HEADROOM * bytes);
  if (index >= 0) return new Uint8Array(spares.splice(index, 1)[0]).fill(0, 0, bytes).buffer;
  // A spare that is a little too small suggests that the sizes are growing.
  const outgrown = spares.findIndex(({ byteLength }) => byteLength < bytes && byteLength >= bytes / 2);
  if (outgrown < 0) return new ArrayBuffer(bytes);
  spares.splice(outgrown, 1);
  return new ArrayBuffer(Math.max(bytes, Math.min(HEADROOM * bytes, LARGEST_RECYCLED_BYTES)));
}

/** A zeroed array of doubles. */
export function allocateDoubles(length: number): Float64Array {
  const bytes = length * 8;
  if (bytes >= SMALLEST_RECYCLED_BYTES && spares.length > 0) return new Float64Array(reuse(bytes), 0, length);
  if (bytes <= ON_HEAP_BYTES || bytes > LARGEST_VIEW_BYTES) return new Float64Array(length);
  const offset = reserve(bytes);
  return new Float64Array(slab, offset, length);
}

/** A zeroed array of 32-bit integers. */
export function allocateIntegers(length: number): Int32Array {
  const bytes = length * 4;
  if (bytes >= SMALLEST_RECYCLED_BYTES && spares.length > 0) return new Int32Array(reuse(bytes), 0, length);
  if (bytes <= ON_HEAP_BYTES || bytes > LARGEST_VIEW_BYTES) return new Int32Array(length);
  const offset = reserve(bytes);
  return new Int32Array(slab, offset, length);
}
