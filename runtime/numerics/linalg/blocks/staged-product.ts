// Multiplies blocks of ordinary arrays with the SIMD kernels, by copying them in a tile at a time.
import { hasSimdWorkspace, withSimdWorkspace } from "../simd/shared-workspace.ts";
import type { SimdWorkspace } from "../simd/simd-workspace.ts";
import type { Block } from "./block.ts";
import type { ProductForm } from "./workspace.ts";

const STAGE_SIDE = 2048;
const FEWEST_MULTIPLICATIONS = 10_000;
const FEWEST_MULTIPLICATIONS_PER_COPY = 1.2;

export function isWorthStaging(rows: number, columns: number, depth: number): boolean {
  const multiplications = rows * columns * depth;
  const copied = (rows + columns) * depth + 2 * rows * columns;
  return (
    multiplications >= FEWEST_MULTIPLICATIONS &&
    multiplications >= FEWEST_MULTIPLICATIONS_PER_COPY * copied &&
    hasSimdWorkspace()
  );
}

function stage(space: SimdWorkspace, source: Block): Block {
  return space.reserve(source.rows, source.columns).copyFrom(source);
}

function isSameWindow(a: Block, b: Block): boolean {
  return (
    a.data === b.data &&
    a.offset === b.offset &&
    a.rows === b.rows &&
    a.columns === b.columns &&
    a.stride === b.stride
  );
}

function addTileProduct(
  space: SimdWorkspace,
  c: Block,
  factor: number,
  a: Block,
  b: Block,
  form: ProductForm,
): void {
  const depth = form.transposeA ? a.rows : a.columns;
  const sum = stage(space, c);
  for (let first = 0; first < depth; first += STAGE_SIDE) {
    const count = Math.min(STAGE_SIDE, depth - first);
    const aPart = form.transposeA ? a.rowRange(first, count) : a.columnRange(first, count);
    const bPart = form.transposeB ? b.columnRange(first, count) : b.rowRange(first, count);
    space.scoped(() => {
      const left = stage(space, aPart);
      space.addProduct(sum, factor, left, isSameWindow(aPart, bPart) ? left : stage(space, bPart), form);
    });
  }
  c.copyFrom(sum);
}

export function addStagedProduct(c: Block, factor: number, a: Block, b: Block, form: ProductForm): void {
  for (let row = 0; row < c.rows; row += STAGE_SIDE) {
    for (let column = form.upperOnly ? row : 0; column < c.columns; column += STAGE_SIDE) {
      const tile = c.part(
        row,
        column,
        Math.min(STAGE_SIDE, c.rows - row),
        Math.min(STAGE_SIDE, c.columns - column),
      );
      const aPart = form.transposeA ? a.columnRange(row, tile.rows) : a.rowRange(row, tile.rows);
      const bPart = form.transposeB ? b.rowRange(column, tile.columns) : b.columnRange(column, tile.columns);
      const tileForm = { ...form, upperOnly: form.upperOnly && row === column };
      withSimdWorkspace((space) => addTileProduct(space, tile, factor, aPart, bPart, tileForm));
    }
  }
}
