// Sizes as a 64-bit R reports them, which are close to what typed arrays take here.
import { arg, builtin, Closure } from "../../../eval/index.ts";
import {
  type Attributes,
  box,
  Call,
  isList,
  isVector,
  setAttribute,
  type Value,
  type Vector,
} from "../../../values/index.ts";

const HEADER_BYTES = 48;
const CELL_BYTES = 56;
const SMALL_BLOCKS = [0, 8, 16, 32, 48, 64, 128];
const ELEMENT_BYTES: Partial<Record<Vector["type"], number>> = {
  raw: 1,
  logical: 4,
  integer: 4,
  complex: 16,
};

function blockSize(bytes: number): number {
  return HEADER_BYTES + (SMALL_BLOCKS.find((block) => block >= bytes) ?? 8 * Math.ceil(bytes / 8));
}

function totalSize(values: readonly Value[]): number {
  return values.reduce((total: number, value) => total + sizeOf(value), 0);
}

/** A linked list has a cell for each element, and another for each name. */
function linkedSize(values: readonly Value[], names: readonly (string | null)[] | null): number {
  return CELL_BYTES * (values.length + (names?.filter(Boolean).length ?? 0)) + totalSize(values);
}

function vectorSize(vector: Vector): number {
  let size = blockSize(vector.length * (ELEMENT_BYTES[vector.type] ?? 8));
  if (isList(vector)) size += totalSize(vector.data);
  if (vector.type !== "character") return size;
  const encoder = new TextEncoder();
  for (const text of new Set(vector.data))
    if (text !== null) size += blockSize(encoder.encode(text).length + 1);
  return size;
}

function attributesSize(attrs: Attributes | null): number {
  return attrs === null ? 0 : linkedSize(attrs.values, attrs.keys);
}

function sizeOf(value: Value): number {
  const boxed = box(value);
  if (boxed === null) return 0;
  const extra = attributesSize(boxed.attrs);
  if (isVector(boxed)) return extra + vectorSize(boxed);
  if (boxed instanceof Call) return extra + linkedSize([boxed.fn, ...boxed.args], boxed.names);
  if (!(boxed instanceof Closure)) return extra + CELL_BYTES;
  const { defaults, formals, body } = boxed.code;
  return extra + CELL_BYTES + linkedSize(defaults, formals.names) + sizeOf(body);
}

export const definitions = [
  /** An estimate of the bytes that an object takes, not counting what its environments hold. */
  builtin("object.size", [arg.value("x")], { pure: true }, (_, x) =>
    setAttribute(sizeOf(x), "class", "object_size"),
  ),
];
