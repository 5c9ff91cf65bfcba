// Traces contours through a grid by marching squares.
import { arg, builtin } from "../../../eval/index.ts";
import { doubles, list, record, SError } from "../../../values/index.ts";

interface Grid {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
}

/** An edge is twice the index of the grid point that it starts at, plus 1 if it runs along y. */
type Neighbours = Map<number, number[]>;

function linkEdges({ x, y, z }: Grid, level: number): Neighbours {
  const neighbours: Neighbours = new Map();
  const link = (one: number, other: number) => {
    neighbours.set(one, [...(neighbours.get(one) ?? []), other]);
    neighbours.set(other, [...(neighbours.get(other) ?? []), one]);
  };
  for (let row = 0; row + 1 < y.length; row++) {
    for (let at = row * x.length; at + 1 < (row + 1) * x.length; at++) {
      const corners = [z[at], z[at + 1], z[at + 1 + x.length], z[at + x.length]];
      const edges = [2 * at, 2 * at + 3, 2 * (at + x.length), 2 * at + 1];
      const crossed = edges.filter((_, side) => corners[side] > level !== corners[(side + 1) % 4] > level);
      if (crossed.length === 0 || !corners.every(Number.isFinite)) continue;
      // At a saddle, the height in the middle decides which corners are cut off.
      const middle = (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
      if (crossed.length === 4 && middle > level !== corners[0] > level)
        crossed.unshift(crossed.pop() as number);
      for (let i = 0; i < crossed.length; i += 2) link(crossed[i], crossed[i + 1]);
    }
  }
  return neighbours;
}

function follow(neighbours: Neighbours, start: number): number[] {
  const chain = [start];
  for (let edge = start; ; ) {
    const next = neighbours.get(edge)?.pop();
    if (next === undefined) return chain;
    const back = neighbours.get(next) as number[];
    back.splice(back.indexOf(edge), 1);
    chain.push(next);
    edge = next;
  }
}

function crossing({ x, y, z }: Grid, level: number, edge: number): [number, number] {
  const [at, isAlongY] = [edge >> 1, edge % 2 === 1];
  const [column, row] = [at % x.length, Math.floor(at / x.length)];
  const share = (level - z[at]) / (z[at + (isAlongY ? x.length : 1)] - z[at]);
  if (isAlongY) return [x[column], y[row] + share * (y[row + 1] - y[row])];
  return [x[column] + share * (x[column + 1] - x[column]), y[row]];
}

function contoursAt(grid: Grid, level: number) {
  const neighbours = linkEdges(grid, level);
  const looseEnds = [...neighbours].filter(([, others]) => others.length === 1).map(([edge]) => edge);
  const chains = [...looseEnds, ...neighbours.keys()].map((edge) => follow(neighbours, edge));
  return chains
    .filter((chain) => chain.length > 1)
    .map((chain) => {
      const points = chain.map((edge) => crossing(grid, level, edge));
      return record({ level, x: doubles(points.map(([x]) => x)), y: doubles(points.map(([, y]) => y)) });
    });
}

export const definitions = [
  builtin(
    ".contourLines",
    [arg.doubles("x"), arg.doubles("y"), arg.doubles("z"), arg.doubles("levels")],
    { pure: true },
    (_, x, y, z, levels) => {
      if (z.length !== x.length * y.length) throw new SError("dimensions of 'x', 'y' and 'z' do not match");
      if (!levels.every(Number.isFinite)) throw new SError("non-finite level values");
      return list([...levels].flatMap((level) => contoursAt({ x, y, z }, level)));
    },
  ),
];
