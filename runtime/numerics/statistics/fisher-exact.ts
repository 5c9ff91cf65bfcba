// Fisher's exact test for a two-way table, by the network algorithm of Mehta and Patel (1983). Columns are filled
// one at a time. Partial tables that leave the same row totals share a node, and bounds on what can follow a node
// settle most of them early. A table's weight is the product of 1 / count! over its cells, kept as a logarithm.
import { lgamma } from "../special/gamma.ts";

const TIE_TOLERANCE = 1e-7;
const WEIGHT_RESOLUTION = 1e9;
const MOST_STEPS = 1e8;
const MOST_PATHS = 5e6;

/** The partial tables of one weight that reach a node. */
interface Paths {
  weight: number;
  count: number;
}

interface Node {
  /** What is left of each row, in decreasing order. */
  rows: number[];
  paths: Map<number, Paths>;
  leastFuture: number;
  mostFuture: number;
  totalFuture: number;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function decreasing(values: number[]): number[] {
  return values.toSorted((a, b) => b - a);
}

class Network {
  private readonly logFactorial: Float64Array;
  private readonly logTotal: number;
  private readonly threshold: number;
  private steps = 0;
  private storedPaths = 0;
  private pValue = 0;

  constructor(
    private readonly rows: number[],
    private readonly columns: number[],
    cells: number[],
  ) {
    this.logFactorial = Float64Array.from({ length: sum(rows) + 1 }, (_, n) => lgamma(n + 1));
    this.logTotal = this.makeNode(rows, columns).totalFuture;
    this.threshold = this.weightOf(cells) + TIE_TOLERANCE;
  }

  run(): number | null {
    const root = this.makeNode(this.rows, this.columns);
    root.paths.set(0, { weight: 0, count: 1 });
    let stage = new Map([["", root]]);
    for (let j = 0; j < this.columns.length - 1; j++) {
      const next = new Map<string, Node>();
      this.storedPaths = 0;
      for (const node of stage.values()) if (node.paths.size > 0) this.expand(node, j, next);
      if (this.isExhausted()) return null;
      stage = next;
    }
    return Math.min(1, this.pValue);
  }

  private isExhausted(): boolean {
    return this.steps > MOST_STEPS || this.storedPaths > MOST_PATHS;
  }

  private weightOf(counts: number[]): number {
    let weight = 0;
    for (const count of counts) weight -= this.logFactorial[count];
    return weight;
  }

  /** A lower bound: each line is heaped into the largest cells, as if no other line competed for them. */
  private leastWeight(lines: number[], capacities: number[]): number {
    let weight = 0;
    for (let left of lines) {
      for (const capacity of capacities) {
        const count = Math.min(left, capacity);
        weight -= this.logFactorial[count];
        left -= count;
      }
    }
    return weight;
  }

  /** An upper bound: the Lagrangian relaxation of the margins, with multipliers from the expected counts. */
  private mostWeight(rows: number[], columns: number[]): number {
    const total = sum(rows);
    let weight = 0;
    for (const row of rows) {
      for (const column of columns) {
        const expected = (row * column) / total;
        const mode = Math.floor(expected);
        if (expected > 0) weight += (mode - expected) * Math.log(expected) - this.logFactorial[mode];
      }
    }
    return weight;
  }

  private makeNode(rows: number[], columns: number[]): Node {
    return {
      rows,
      paths: new Map(),
      leastFuture: Math.max(this.leastWeight(rows, decreasing(columns)), this.leastWeight(columns, rows)),
      mostFuture: this.mostWeight(rows, columns),
      totalFuture: this.logFactorial[sum(rows)] + this.weightOf(rows) + this.weightOf(columns),
    };
  }

  /** Calls `visit` with what each way of filling a column leaves of the rows, and with that column's weight. */
  private forEachColumn(
    rows: number[],
    total: number,
    visit: (left: number[], weight: number) => void,
  ): void {
    const left = rows.slice();
    const fill = (row: number, needed: number, room: number, weight: number): void => {
      if (row === rows.length) {
        this.steps++;
        visit(left, weight);
        return;
      }
      const roomBelow = room - rows[row];
      const most = Math.min(needed, rows[row]);
      for (let count = Math.max(0, needed - roomBelow); count <= most && !this.isExhausted(); count++) {
        left[row] = rows[row] - count;
        fill(row + 1, needed - count, roomBelow, weight - this.logFactorial[count]);
      }
    };
    fill(0, total, sum(rows), 0);
  }

  private expand(node: Node, column: number, next: Map<string, Node>): void {
    const paths = [...node.paths.values()].sort((a, b) => a.weight - b.weight);
    const heaviest = paths[paths.length - 1].weight;
    const cumulative = [0];
    for (const { weight, count } of paths)
      cumulative.push(cumulative[cumulative.length - 1] + count * Math.exp(weight - heaviest));
    /** Counts in every path whose completions are all as extreme as the data, and returns how many did. */
    const settle = (mostFuture: number, totalFuture: number): number => {
      const settled = countAtMost(paths, this.threshold - mostFuture);
      if (settled > 0) this.pValue += cumulative[settled] * Math.exp(heaviest + totalFuture - this.logTotal);
      return settled;
    };
    const later = this.columns.slice(column + 1);
    this.forEachColumn(node.rows, this.columns[column], (left, weight) => {
      if (later.length === 1) {
        const future = weight + this.weightOf(left);
        settle(future, future);
        return;
      }
      const child = this.findNode(next, left, later);
      const first = settle(weight + child.mostFuture, weight + child.totalFuture);
      const end = countAtMost(paths, this.threshold - weight - child.leastFuture);
      for (let i = first; i < end; i++) this.addPaths(child, paths[i].weight + weight, paths[i].count);
    });
  }

  private findNode(stage: Map<string, Node>, left: number[], columns: number[]): Node {
    const rows = decreasing(left);
    const key = rows.join();
    const node = stage.get(key) ?? this.makeNode(rows, columns);
    stage.set(key, node);
    this.steps += 10;
    return node;
  }

  private addPaths(node: Node, weight: number, count: number): void {
    const key = Math.round(weight * WEIGHT_RESOLUTION);
    const known = node.paths.get(key);
    this.steps++;
    if (known) {
      known.count += count;
    } else {
      node.paths.set(key, { weight, count });
      this.storedPaths++;
    }
  }
}

function countAtMost(sorted: Paths[], weight: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle].weight <= weight) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The chance of a table no more likely than this one, given its margins; null if that is too much work. */
export function fisherExactPValue(counts: Int32Array, rowCount: number): number | null {
  const rowTotals = new Array<number>(rowCount).fill(0);
  const columnTotals = new Array<number>(counts.length / rowCount).fill(0);
  counts.forEach((count, index) => {
    rowTotals[index % rowCount] += count;
    columnTotals[Math.floor(index / rowCount)] += count;
  });
  const [shorter, longer] = [rowTotals, columnTotals]
    .map((totals) => decreasing(totals.filter((total) => total > 0)))
    .sort((a, b) => a.length - b.length);
  if (shorter.length < 2) return 1;
  return sum(shorter) > MOST_STEPS ? null : new Network(shorter, longer.reverse(), [...counts]).run();
}
