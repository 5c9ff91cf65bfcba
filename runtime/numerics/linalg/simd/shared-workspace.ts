import { SimdWorkspace } from "./simd-workspace.ts";

// WebAssembly memory never shrinks, so one that has grown beyond this is dropped after use.
const LARGEST_KEPT_BYTES = 2 ** 28;

let workspace: SimdWorkspace | undefined;
let unsupported = false;
let nesting = 0;

/** Builds the kernels at first use. False where the engine lacks WebAssembly, SIMD or address space. */
export function hasSimdWorkspace(): boolean {
  if (workspace || unsupported) return !unsupported;
  try {
    workspace = new SimdWorkspace();
  } catch {
    unsupported = true;
  }
  return !unsupported;
}

/** Runs `work`, and frees whatever it allocated. */
export function withSimdWorkspace<Result>(work: (space: SimdWorkspace) => Result): Result {
  workspace ??= new SimdWorkspace();
  const space = workspace;
  nesting++;
  try {
    return space.scoped(() => work(space));
  } finally {
    if (--nesting === 0 && space.bytes > LARGEST_KEPT_BYTES) {
      space.close();
      workspace = undefined;
    }
  }
}
