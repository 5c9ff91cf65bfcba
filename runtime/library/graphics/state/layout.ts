// How a page is divided among figures.
import { SError } from "../../../values/index.ts";
import type { Box } from "../../grDevices/model/page.ts";

export interface Layout {
  /** The figure that each cell belongs to, by columns; 0 for none. */
  readonly cells: readonly number[];
  /** Shares, or if negative, lengths in points. */
  readonly widths: readonly number[];
  readonly heights: readonly number[];
  /** Whether a share is as wide as it is high. */
  readonly keepsAspect: boolean;
}

export function gridLayout(rows: number, columns: number, isByRow: boolean): Layout {
  const cells = Array.from({ length: rows * columns }, (_, cell) =>
    isByRow ? (cell % rows) * columns + Math.floor(cell / rows) + 1 : cell + 1,
  );
  return { cells, widths: Array(columns).fill(1), heights: Array(rows).fill(1), keepsAspect: false };
}

export const figureCount = (layout: Layout): number => Math.max(...layout.cells);

const total = (lengths: readonly number[]) => lengths.reduce((sum, length) => sum + length, 0);

function pointsPerShare(sizes: readonly number[], room: number): number {
  const shares = total(sizes.filter((size) => size > 0));
  return shares === 0 ? Infinity : (room + total(sizes.filter((size) => size < 0))) / shares;
}

/** The edges of rows or columns, centred in the room. */
function edgesOf(sizes: readonly number[], room: number, perShare: number): number[] {
  const lengths = sizes.map((size) => (size <= 0 ? -size : size * perShare));
  const start = (room - total(lengths)) / 2;
  return [0, ...lengths].map((_, index) => start + total(lengths.slice(0, index)));
}

export function figureBox({ cells, widths, heights, keepsAspect }: Layout, figure: number, inner: Box): Box {
  const [width, height] = [inner.right - inner.left, inner.top - inner.bottom];
  const scales = [pointsPerShare(widths, width), pointsPerShare(heights, height)];
  if (keepsAspect) scales.fill(Math.min(...scales));
  const [across, down] = [edgesOf(widths, width, scales[0]), edgesOf(heights, height, scales[1])];
  const own = cells.flatMap((owner, cell) => (owner === figure ? [cell] : []));
  if (own.length === 0) throw new SError(`the layout has no figure ${figure}`);
  const rows = own.map((cell) => cell % heights.length);
  const columns = own.map((cell) => Math.floor(cell / heights.length));
  return {
    left: inner.left + across[Math.min(...columns)],
    right: inner.left + across[Math.max(...columns) + 1],
    top: inner.top - down[Math.min(...rows)],
    bottom: inner.top - down[Math.max(...rows) + 1],
  };
}
