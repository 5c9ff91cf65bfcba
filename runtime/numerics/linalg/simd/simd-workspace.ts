import { Block } from "../blocks/block.ts";
import type { ProductForm, TriangleForm, Workspace } from "../blocks/workspace.ts";
import type { Matrix } from "../matrix.ts";
import { MAXIMUM_PAGES, PAGE_BYTES } from "./assembler.ts";
import { type Kernels, kernelModule } from "./kernels.ts";
import { BLOCK_ROWS, TILE } from "./product-kernel.ts";
import { SUBSTITUTION_GROUP } from "./substitution-kernel.ts";
import { PRODUCT_TASK, SUBSTITUTION_TASK } from "./task-kernel.ts";
import { RESERVED_BYTES, TaskQueue } from "./task-queue.ts";
import type { VectorKernel } from "./vector-kernels.ts";

const DOUBLES_PER_CACHE_LINE = 8;
const NO_DIAGONAL = 2 ** 30;
// More tasks than threads, so that they finish together.
const TASKS_PER_THREAD = 3;

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** The size, a multiple of `granule`, that cuts `total` into at most `parts` even pieces. */
function pieceSize(total: number, parts: number, granule: number): number {
  return roundUp(total / parts, granule);
}

/** Keeps blocks on a stack in WebAssembly memory. The memory is shared, so growing it leaves old views valid. */
export class SimdWorkspace implements Workspace {
  readonly largestSubstitution = 48;
  private readonly memory = new WebAssembly.Memory({
    initial: Math.ceil(RESERVED_BYTES / PAGE_BYTES),
    maximum: MAXIMUM_PAGES,
    shared: true,
  });
  private readonly kernels = new WebAssembly.Instance(kernelModule(), { kernels: { memory: this.memory } })
    .exports as unknown as Kernels;
  private readonly queue = new TaskQueue(this.kernels, this.memory);
  private heap = new Float64Array(this.memory.buffer);
  private top = roundUp(RESERVED_BYTES / 8, DOUBLES_PER_CACHE_LINE);
  private readonly scalar = this.reserve(1, 1);

  get bytes(): number {
    return this.heap.byteLength;
  }

  close(): void {
    this.queue.stopThreads();
  }

  allocate(rows: number, columns: number): Block {
    const block = this.reserve(rows, columns);
    this.kernels.clear(8 * block.offset, 8 * rows * columns);
    return block;
  }

  adopt(a: Matrix): Block {
    return this.load(a);
  }

  load({ rows, columns, data }: Matrix): Block {
    const block = this.reserve(rows, columns);
    block.data.set(data, block.offset);
    return block;
  }

  export(block: Block): Matrix {
    return block.toMatrix();
  }

  scoped<Result>(work: () => Result): Result {
    const { top } = this;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }

  addProduct(c: Block, factor: number, a: Block, b: Block, form: ProductForm = {}): void {
    const { rows, columns } = c;
    const depth = form.transposeA ? a.rows : a.columns;
    if (rows === 0 || columns === 0 || depth === 0) return;
    if (columns < 3 && !form.transposeB) {
      const kernel = form.transposeA ? this.kernels.addTransposedVector : this.kernels.addMatrixVector;
      for (let j = 0; j < columns; j++) this.runVectorKernel(kernel, factor, a, b.column(j), c.column(j));
      return;
    }
    const threads = this.queue.threadsFor(rows * columns * depth);
    const tasks = threads === 1 ? 1 : threads * TASKS_PER_THREAD;
    // Each task packs its own rows of `a`, so rows are cut first, though not into slivers.
    const rowParts = Math.max(Math.ceil(rows / BLOCK_ROWS), Math.min(tasks, Math.floor(rows / 64)));
    const height = pieceSize(rows, rowParts, TILE);
    const columnParts = Math.max(
      Math.ceil(threads / rowParts),
      Math.min(Math.ceil(tasks / rowParts), Math.floor(columns / 96)),
    );
    const width = pieceSize(columns, columnParts, TILE);
    const aRowStep = 8 * (form.transposeA ? a.stride : 1);
    const aDepthStep = 8 * (form.transposeA ? 1 : a.stride);
    const bColumnStep = 8 * (form.transposeB ? 1 : b.stride);
    const bDepthStep = 8 * (form.transposeB ? b.stride : 1);
    for (let row = roundUp(rows, height) - height; row >= 0; row -= height) {
      for (let column = form.upperOnly ? row : 0; column < columns; column += width) {
        this.queue.add(PRODUCT_TASK, [
          factor,
          Math.min(height, rows - row),
          Math.min(width, columns - column),
          depth,
          8 * a.offset + row * aRowStep,
          aRowStep,
          aDepthStep,
          8 * b.offset + column * bColumnStep,
          bColumnStep,
          bDepthStep,
          8 * c.index(row, column),
          8 * c.stride,
          form.upperOnly ? column - row : NO_DIAGONAL,
        ]);
      }
    }
    this.queue.run();
  }

  substitute(triangle: Block, b: Block, form: TriangleForm): void {
    const { rows: order, columns } = b;
    if (order === 0 || columns === 0) return;
    const forward = !form.lower !== !form.transposed;
    const first = forward ? 0 : order - 1;
    const step = forward ? 8 : -8;
    const width = pieceSize(columns, this.queue.threadsFor(order * order * columns), SUBSTITUTION_GROUP);
    for (let column = 0; column < columns; column += width) {
      this.queue.add(SUBSTITUTION_TASK, [
        order,
        Math.min(width, columns - column),
        8 * triangle.index(first, first),
        form.transposed ? step * triangle.stride : step,
        form.transposed ? step : step * triangle.stride,
        8 * b.index(first, column),
        step,
        8 * b.stride,
        form.unitDiagonal ? 0 : 1,
      ]);
    }
    this.queue.run();
  }

  dot(x: Block, y: Block): number {
    this.setTransposedVector(this.scalar, x, y);
    return this.scalar.get(0, 0);
  }

  addMatrixVector(y: Block, factor: number, a: Block, x: Block): void {
    this.runVectorKernel(this.kernels.addMatrixVector, factor, a, x, y);
  }

  setTransposedVector(y: Block, a: Block, x: Block): void {
    for (let j = 0; j < a.columns; j++) y.set(j, 0, 0);
    this.runVectorKernel(this.kernels.addTransposedVector, 1, a, x, y);
  }

  addOuter(a: Block, factor: number, x: Block, y: Block): void {
    this.runVectorKernel(this.kernels.addOuter, factor, a, x, y);
  }

  addSymmetricVector(y: Block, a: Block, x: Block): void {
    this.runVectorKernel(this.kernels.addSymmetricVector, 1, a, x, y);
  }

  /** A block with arbitrary contents. */
  reserve(rows: number, columns: number): Block {
    const offset = this.top;
    const end = offset + roundUp(rows * columns, DOUBLES_PER_CACHE_LINE);
    if (end > this.heap.length) {
      const pages = this.heap.byteLength / PAGE_BYTES;
      const needed = Math.ceil((8 * end) / PAGE_BYTES);
      this.memory.grow(Math.max(needed, Math.min(MAXIMUM_PAGES, Math.ceil(1.5 * pages))) - pages);
      this.heap = new Float64Array(this.memory.buffer);
    }
    this.top = end;
    return new Block(this, this.heap, offset, rows, columns, rows);
  }

  private runVectorKernel(kernel: VectorKernel, factor: number, a: Block, x: Block, y: Block): void {
    kernel(factor, a.rows, a.columns, 8 * a.offset, 8 * a.stride, 8 * x.offset, 8 * y.offset);
  }
}
