import { arg, builtin } from "../../../eval/index.ts";
import { integers, SError } from "../../../values/index.ts";

/** Half of Andrew's monotone chain, turning clockwise, without its last point. */
function halfHull(order: readonly number[], x: Float64Array, y: Float64Array): number[] {
  const chain: number[] = [];
  for (const next of order) {
    while (chain.length >= 2) {
      const [from, via] = chain.slice(-2);
      if ((x[via] - x[from]) * (y[next] - y[from]) < (y[via] - y[from]) * (x[next] - x[from])) break;
      chain.pop();
    }
    chain.push(next);
  }
  return chain.slice(0, -1);
}

export const definitions = [
  builtin(".convexHull", [arg.doubles("x"), arg.doubles("y")], { pure: true }, (_, x, y) => {
    if (!x.every(Number.isFinite) || !y.every(Number.isFinite))
      throw new SError("finite coordinates are needed");
    const order = [...x.keys()].sort((a, b) => x[b] - x[a] || y[a] - y[b]);
    const hull = order.length < 2 ? order : [...halfHull(order, x, y), ...halfHull(order.reverse(), x, y)];
    return integers(hull.map((index) => index + 1));
  }),
];
