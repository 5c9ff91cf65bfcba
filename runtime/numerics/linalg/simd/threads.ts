/** What a thread needs. It runs `new WebAssembly.Instance(module, imports).exports.serve(scratch)`, for ever. */
export interface KernelThreadData {
  readonly module: WebAssembly.Module;
  readonly imports: WebAssembly.Imports;
  readonly scratch: number;
}

/** The host's way to put more processors to work on large matrices. Results do not depend on it. */
export interface KernelThreads {
  /** How many threads to start beside the caller's. */
  count(): number;
  /** Starts a thread, without waiting for it, and returns a function that ends it. */
  start(data: KernelThreadData): () => void;
}

let provided: KernelThreads | undefined;

/** The threads belong to the process, like the kernels' memory: they hold nothing from one call to the next. */
export function provideKernelThreads(threads: KernelThreads | undefined): void {
  provided = threads;
}

export function kernelThreads(): KernelThreads | undefined {
  return provided;
}
