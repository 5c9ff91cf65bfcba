// Sorts elements into groups. A vector is rearranged once, and each group is a view of that copy.
import type { Context } from "../../../eval/index.ts";
import {
  allocateIntegers,
  asChosen,
  classesOf,
  filterAttributes,
  gather,
  isRealVector,
  type ListVector,
  list,
  putAttribute,
  type RowNames,
  type Value,
  vectorOf,
} from "../../../values/index.ts";
import { isFactorAttribute, isPlainFactor, pick } from "../arrays/access.ts";
import { columnNamesOf, isFrame, rebuildFrame, rowNamesOf } from "../data-frames/frame.ts";
import { hasColumns, pickRows } from "../data-frames/select.ts";

export function countCodes(codes: Int32Array, count: number): Int32Array {
  const counts = allocateIntegers(count);
  for (let i = 0; i < codes.length; i++) if (codes[i] > 0) counts[codes[i] - 1]++;
  return counts;
}

function orderByCode(codes: Int32Array, starts: Int32Array): Int32Array {
  const next = starts.slice();
  const order = allocateIntegers(starts[starts.length - 1]);
  for (let i = 0; i < codes.length; i++) if (codes[i] > 0) order[next[codes[i] - 1]++] = i;
  return order;
}

export class Partition {
  /** Group `g` runs from `starts[g]` to `starts[g + 1]` in `order`. */
  private readonly starts: Int32Array;
  private readonly order: Int32Array;

  /** `codes` count from 1; an element whose code is NA is in no group. */
  constructor(
    codes: Int32Array,
    readonly count: number,
  ) {
    const sizes = countCodes(codes, count);
    this.starts = allocateIntegers(count + 1);
    for (let group = 0; group < count; group++) this.starts[group + 1] = this.starts[group] + sizes[group];
    this.order = orderByCode(codes, this.starts);
  }

  isEmpty(group: number): boolean {
    return this.starts[group] === this.starts[group + 1];
  }

  /** The positions, counted from 0, of a group's members. */
  members(group: number): Int32Array {
    return this.order.subarray(this.starts[group], this.starts[group + 1]);
  }

  map<T>(make: (group: number) => T): T[] {
    const results: T[] = [];
    for (let group = 0; group < this.count; group++) results.push(make(group));
    return results;
  }

  /** A function from a group to `x[members]`. */
  elementsOf(context: Context, x: Value): (group: number) => Value {
    const isPlain =
      isRealVector(x) && (x.attrs === null || (isPlainFactor(x) && !x.attrs.names && !x.attrs.dim));
    if (!isPlain) return (group) => pick(context, x, this.members(group));
    const { type, data } = gather(x, this.order);
    const attrs = filterAttributes(x.attrs, isFactorAttribute);
    return (group) => vectorOf(type, data.subarray(this.starts[group], this.starts[group + 1]), attrs);
  }

  /** A function from a group to `x[members, ]`, or to `x[members]` for a vector. */
  rowsOf(context: Context, x: Value): (group: number) => Value {
    if (isFrame(x) && classesOf(x)?.length === 1) return this.framesOf(context, x);
    return hasColumns(x) ? (group) => pickRows(context, x, this.members(group)) : this.elementsOf(context, x);
  }

  private framesOf(context: Context, frame: ListVector): (group: number) => Value {
    const columns = frame.data.map((column) => this.rowsOf(context, column));
    const rowNames = this.elementsOf(context, rowNamesOf(frame));
    const { attrs } = rebuildFrame(frame, [], columnNamesOf(frame), rowNamesOf(frame));
    return (group) => {
      const own = putAttribute(attrs, "row.names", asChosen(rowNames(group) as RowNames));
      return list(columns.map((column) => column(group))).withAttrs(own);
    };
  }
}
