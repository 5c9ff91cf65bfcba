import { type Matrix, matrix } from "../matrix.ts";
import type { Workspace } from "./workspace.ts";

const SHORTEST_BULK_COPY = 48;
const TRANSPOSE_TILE = 32;

/** A rectangular window on column-major storage: element (i, j) is `data[offset + i + j * stride]`. */
export class Block {
  constructor(
    readonly space: Workspace,
    readonly data: Float64Array,
    readonly offset: number,
    readonly rows: number,
    readonly columns: number,
    readonly stride: number,
  ) {}

  index(row: number, column: number): number {
    return this.offset + row + column * this.stride;
  }

  get(row: number, column: number): number {
    return this.data[this.offset + row + column * this.stride];
  }

  set(row: number, column: number, value: number): void {
    this.data[this.offset + row + column * this.stride] = value;
  }

  /** The window that starts at (row, column); by default it reaches the bottom right corner. */
  part(row: number, column: number, rows = this.rows - row, columns = this.columns - column): Block {
    return new Block(this.space, this.data, this.index(row, column), rows, columns, this.stride);
  }

  column(column: number, firstRow = 0): Block {
    return this.part(firstRow, column, this.rows - firstRow, 1);
  }

  columnRange(first: number, count = this.columns - first): Block {
    return this.part(0, first, this.rows, count);
  }

  rowRange(first: number, count = this.rows - first): Block {
    return this.part(first, 0, count, this.columns);
  }

  /** Fills this block from the top left corner of `source`. */
  copyFrom(source: Block): this {
    const { rows, columns, data } = this;
    const from = source.data;
    if (rows === this.stride && rows === source.stride && rows * columns >= SHORTEST_BULK_COPY) {
      data.set(from.subarray(source.offset, source.offset + rows * columns), this.offset);
      return this;
    }
    for (let j = 0; j < columns; j++) {
      const start = source.index(0, j);
      const target = this.index(0, j);
      if (rows >= SHORTEST_BULK_COPY) data.set(from.subarray(start, start + rows), target);
      else for (let i = 0; i < rows; i++) data[target + i] = from[start + i];
    }
    return this;
  }

  copyTransposeOf(source: Block): this {
    const { rows, columns, data } = this;
    const { data: from, stride } = source;
    for (let firstRow = 0; firstRow < rows; firstRow += TRANSPOSE_TILE) {
      const endRow = Math.min(rows, firstRow + TRANSPOSE_TILE);
      for (let j = 0; j < columns; j++) {
        const target = this.index(0, j);
        const start = source.offset + j;
        for (let i = firstRow; i < endRow; i++) data[target + i] = from[start + i * stride];
      }
    }
    return this;
  }

  scale(factor: number): void {
    const { data, rows } = this;
    for (let j = 0; j < this.columns; j++) {
      const start = this.index(0, j);
      for (let i = start; i < start + rows; i++) data[i] *= factor;
    }
  }

  clear(): void {
    for (let j = 0; j < this.columns; j++) this.data.fill(0, this.index(0, j), this.index(this.rows, j));
  }

  clearBelowDiagonal(): void {
    const { data, rows } = this;
    for (let j = 0; j < this.columns; j++) {
      const start = this.index(0, j);
      for (let i = j + 1; i < rows; i++) data[start + i] = 0;
    }
  }

  fillDiagonal(value: number): this {
    for (let i = Math.min(this.rows, this.columns) - 1; i >= 0; i--) this.set(i, i, value);
    return this;
  }

  /** Makes a square block symmetric by copying its upper triangle over the lower one. */
  mirrorUpperTriangle(): void {
    for (let first = 0; first < this.columns; first += TRANSPOSE_TILE) {
      const end = Math.min(this.columns, first + TRANSPOSE_TILE);
      for (let j = first; j < end; j++) {
        for (let i = j + 1; i < end; i++) this.set(i, j, this.get(j, i));
      }
      if (end < this.rows)
        this.part(end, first, this.rows - end, end - first).copyTransposeOf(this.part(first, end));
    }
  }

  /** The first row, from `firstRow` on, whose element in the column is largest in size. */
  largestInColumn(column: number, firstRow: number): number {
    const { data, rows } = this;
    const start = this.index(0, column);
    let best = firstRow;
    let largest = Math.abs(data[start + firstRow]);
    for (let i = firstRow + 1; i < rows; i++) {
      const size = Math.abs(data[start + i]);
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    return best;
  }

  swapColumns(first: number, second: number): void {
    const { data } = this;
    const left = this.index(0, first);
    const right = this.index(0, second);
    for (let i = 0; i < this.rows; i++) {
      const held = data[left + i];
      data[left + i] = data[right + i];
      data[right + i] = held;
    }
  }

  /** Copies the block out of its workspace. */
  toMatrix(): Matrix {
    return this.copyTo(matrix(this.rows, this.columns));
  }

  /** Copies the block into `target`, unless it already is a window on it. */
  copyTo(target: Matrix): Matrix {
    const { rows, columns, data } = target;
    if (data !== this.data) new Block(this.space, data, 0, rows, columns, rows).copyFrom(this);
    return target;
  }
}
