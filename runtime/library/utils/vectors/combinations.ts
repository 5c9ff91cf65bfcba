import { arg, builtin, type Context, type Dots, type SFunction } from "../../../eval/index.ts";
import {
  allocate,
  box,
  dimOf,
  firstDouble,
  integers,
  isNumeric,
  isObject,
  lengthOf,
  list,
  oneTo,
  SError,
  setAttribute,
  subset,
  type Value,
} from "../../../values/index.ts";
import { applyToEach } from "../../base/apply/lapply.ts";
import { unlist } from "../../base/vectors/combine.ts";
import { dispatchedLength } from "../../base/vectors/length.ts";

function countCombinations(n: number, size: number): number {
  let count = 1;
  for (let k = 1; k <= Math.min(size, n - size); k++) count = (count * (n - k + 1)) / k;
  return Math.round(count);
}

/** Every increasing choice of `size` numbers from 1 to `n`, end to end in dictionary order. */
function combinations(n: number, size: number, count: number): Int32Array {
  const { data } = allocate("integer", count * size);
  const current = oneTo(size).data;
  for (let at = 0; at < data.length; at += size) {
    data.set(current, at);
    let place = size - 1;
    while (place > 0 && current[place] === n - size + place + 1) place--;
    current[place]++;
    for (let next = place + 1; next < size; next++) current[next] = current[next - 1] + 1;
  }
  return data;
}

function combn(
  context: Context,
  given: Value,
  size: number,
  fn: SFunction | null,
  simplifies: boolean,
  dots: Dots,
): Value {
  const isCount =
    lengthOf(given) === 1 && isNumeric(given) && firstDouble(given) > 0 && firstDouble(given) % 1 === 0;
  const x = isCount ? oneTo(firstDouble(given)) : box(given);
  const n = dispatchedLength(context, x);
  if (size < 0) throw new SError("m < 0");
  if (n < size) throw new SError("n < m");
  const count = countCombinations(n, size);
  const positions = combinations(n, size, count);
  const pick = (chosen: Int32Array) =>
    isObject(x) ? context.callStandard("[", [x, integers(chosen)]) : subset(x, [integers(chosen)]);
  if (fn === null && simplifies) {
    return setAttribute(setAttribute(pick(positions), "names", null), "dim", integers([size, count]));
  }
  const subsets = list(
    Array.from({ length: count }, (_, i) => pick(positions.slice(i * size, (i + 1) * size))),
  );
  const results = fn === null ? subsets : list(applyToEach(context, subsets, fn, dots));
  if (!simplifies) return results;
  const [first] = results.data;
  const shape = dimOf(first) ?? (lengthOf(first) === 1 ? [] : [lengthOf(first)]);
  return setAttribute(unlist(results, false, false), "dim", integers([...shape, count]));
}

export const definitions = [
  /** All the ways to choose `m` elements, or a function of each. */
  builtin(
    "combn",
    [
      arg.value("x"),
      arg.integer("m"),
      arg.nullable(arg.fn("FUN")),
      arg.flag("simplify", true),
      arg.lazyDots(),
    ],
    {},
    combn,
  ),
];
