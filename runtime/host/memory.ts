/** Just under the largest block whose release moves glibc's thresholds. */
const THRESHOLD_BYTES = 32 * 1024 * 1024 - 65536;

let isDone = false;

/**
 * glibc hands large blocks back to the system when they are freed, so every long vector would pay for fresh
 * pages: five times the cost of filling it. Freeing one larger block makes it keep smaller ones for reuse.
 * This block is never touched, so it takes no memory, and the next garbage collection frees it.
 */
export function keepFreedMemory(): void {
  if (isDone || process.platform !== "linux") return;
  isDone = true;
  new ArrayBuffer(THRESHOLD_BYTES);
}
