import type { Block } from "./blocks/block.ts";
import { withWorkspace } from "./blocks/choose-workspace.ts";
import type { TriangleForm } from "./blocks/workspace.ts";
import { leadingPart, type Matrix } from "./matrix.ts";

/** Where a recursive algorithm cuts a matrix: near the middle, on a boundary of the product kernel's tiles. */
export function splitPoint(order: number): number {
  const half = order >> 1;
  return half < 4 ? half : (half + 2) & ~3;
}

/** Overwrites `b` with the solution, using the leading triangle whose order is `b.rows`. */
export function solveTriangularBlock(triangle: Block, b: Block, form: TriangleForm): void {
  const order = b.rows;
  if (order <= b.space.largestSubstitution) {
    b.space.substitute(triangle, b, form);
    return;
  }
  const half = splitPoint(order);
  const coupling = form.lower
    ? triangle.part(half, 0, order - half, half)
    : triangle.part(0, half, half, order - half);
  const forward = !form.lower !== !form.transposed;
  const earlier = forward ? b.rowRange(0, half) : b.rowRange(half);
  const later = forward ? b.rowRange(half) : b.rowRange(0, half);
  const lowerCorner = triangle.part(half, half);
  solveTriangularBlock(forward ? triangle : lowerCorner, earlier, form);
  b.space.addProduct(later, -1, coupling, earlier, { transposeA: form.transposed });
  solveTriangularBlock(forward ? lowerCorner : triangle, later, form);
}

const INVERSE_PANEL = 128;

/** The inverse of a square triangle, at a third of the cost of a solve with the identity. */
export function invertTriangularBlock(triangle: Block, form: Omit<TriangleForm, "transposed">): Block {
  const order = triangle.columns;
  const inverse = triangle.space.allocate(order, order).fillDiagonal(1);
  for (let first = 0; first < order; first += INVERSE_PANEL) {
    const width = Math.min(INVERSE_PANEL, order - first);
    if (form.lower)
      solveTriangularBlock(
        triangle.part(first, first),
        inverse.part(first, first, order - first, width),
        form,
      );
    else solveTriangularBlock(triangle, inverse.part(0, first, first + width, width), form);
  }
  return inverse;
}

/**
 * Solves T · x = b, where T is the upper triangle of `triangle` unless `form` says otherwise. The order of
 * the system is `b.rows`, and `triangle` may be larger. A zero on the diagonal gives infinities.
 */
export function solveTriangular(triangle: Matrix, b: Matrix, form: TriangleForm = {}): Matrix {
  const order = b.rows;
  const used = triangle.rows > 2 * order ? leadingPart(triangle, order, order) : triangle;
  return withWorkspace(order * (order + b.columns), Math.min(order, b.columns) / 4, (space) => {
    const solution = space.load(b);
    solveTriangularBlock(space.adopt(used), solution, form);
    return space.export(solution);
  });
}

/** The inverse of the leading triangle of the given order. */
export function invertTriangular(
  triangle: Matrix,
  form: Omit<TriangleForm, "transposed"> = {},
  order = triangle.columns,
): Matrix {
  return withWorkspace(order * order, order / 6, (space) =>
    space.export(invertTriangularBlock(space.adopt(leadingPart(triangle, order, order)), form)),
  );
}

/** The position, counted from 1, of the first zero on the diagonal, or 0 if there is none. */
export function firstZeroOnDiagonal(a: Matrix, order = Math.min(a.rows, a.columns)): number {
  for (let i = 0; i < order; i++) {
    if (a.data[i + i * a.rows] === 0) return i + 1;
  }
  return 0;
}
