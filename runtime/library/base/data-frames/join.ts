// Finds the rows that a merge pairs up.
import { arg, builtin } from "../../../eval/index.ts";
import { allocate, allocateIntegers, record, type Value } from "../../../values/index.ts";
import { allPositions } from "../../../values/subscript/positions.ts";
import { toSubscript } from "../arrays/access.ts";
import { countCodes } from "../factors/partition.ts";

/** Up to here, rows with equal keys come in the order that R shows; beyond, in their own, in linear time. */
const LONGEST_SHELL_SORT = 20_000;

/** Shell's sort with the gaps 1, 4, 13, ..., which is not stable. */
function shellOrder(keys: Int32Array): Int32Array {
  const order = allPositions(keys.length);
  let gap = 1;
  while (gap <= keys.length / 9) gap = 3 * gap + 1;
  for (; gap > 0; gap = Math.floor(gap / 3)) {
    for (let i = gap; i < order.length; i++) {
      const row = order[i];
      let place = i;
      for (; place >= gap && keys[order[place - gap]] > keys[row]; place -= gap)
        order[place] = order[place - gap];
      order[place] = row;
    }
  }
  return order;
}

/** The rows in the order of their keys, where those with key `k` run from `starts[k]` to `starts[k + 1]`. */
function sortByKey(keys: Int32Array, count: number) {
  const starts = allocateIntegers(count + 2);
  const sizes = countCodes(keys, count);
  starts[count + 1] = keys.length;
  for (let key = count; key > 0; key--) starts[key] = starts[key + 1] - sizes[key - 1];
  if (keys.length <= LONGEST_SHELL_SORT) return { starts, order: shellOrder(keys) };
  const order = allocateIntegers(keys.length);
  const next = starts.slice();
  for (let row = 0; row < keys.length; row++) order[next[keys[row]]++] = row;
  return { starts, order };
}

/** Keys are counted from 1; 0 marks a row without a partner. */
function pairRows(leftKeys: Int32Array, rightKeys: Int32Array): Value {
  const count = rightKeys.reduce((most, key) => Math.max(most, key), 0);
  const left = sortByKey(leftKeys, count);
  const right = sortByKey(rightKeys, count);
  let total = 0;
  for (const key of leftKeys) if (key > 0) total += right.starts[key + 1] - right.starts[key];
  const [x, y] = [allocate("integer", total), allocate("integer", total)];
  let pair = 0;
  for (let key = 1; key <= count; key++) {
    for (let i = left.starts[key]; i < left.starts[key + 1]; i++) {
      for (let j = right.starts[key]; j < right.starts[key + 1]; j++) {
        x.data[pair] = left.order[i] + 1;
        y.data[pair++] = right.order[j] + 1;
      }
    }
  }
  const alone = ({ order, starts }: typeof left) => toSubscript(order.subarray(0, starts[1]));
  return record({ x, y, onlyX: alone(left), onlyY: alone(right) });
}

export const definitions = [
  builtin(".pairRows", [arg.integers("x"), arg.integers("y")], { pure: true }, (_, left, right) =>
    pairRows(left, right),
  ),
];
