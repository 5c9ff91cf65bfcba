// What the reader finds in R's format, and the S values that it stands for.
import { Dots, SPromise } from "../../../../../eval/index.ts";
import {
  Attributes,
  allocate,
  asDoubles,
  asStrings,
  attr,
  Call,
  dimOf,
  isAtomic,
  isList,
  isVector,
  lengthOf,
  list,
  NA_INT,
  SError,
  Sym,
  setAttribute,
  strings,
  typeOf,
  type Value,
  withAttrs,
} from "../../../../../values/index.ts";
import { damaged } from "../bytes.ts";
import { checkAttributeKinds } from "../checks.ts";
import { KIND } from "./codes.ts";

/** Undefined is the value of a promise that has not been forced. */
export type Item = Value | Cell | SPromise | undefined;

/** One link of a chain: R stores calls, attributes, variables and `...` so. */
export class Cell {
  head: Item = null;
  rest: Item = null;
  /** The value of the chain from here, since byte code shares parts of calls. */
  value: Value = null;

  constructor(
    readonly flags: number,
    readonly attributes: Item,
    readonly tag: Item,
  ) {}

  get name(): string {
    return this.tag instanceof Sym ? this.tag.name : "";
  }
}

export function cellsOf(chain: Item): Cell[] {
  const cells: Cell[] = [];
  for (let cell = chain; cell !== null; cell = cell.rest) {
    if (!(cell instanceof Cell)) throw damaged("a list of pairs does not end");
    cells.push(cell);
  }
  return cells;
}

function tagsOf(cells: readonly Cell[]): string[] | null {
  return cells.some((cell) => cell.name !== "") ? cells.map((cell) => cell.name) : null;
}

function callOf([first, ...rest]: readonly Cell[]): Call {
  const fn = asValue(first.head);
  // R's third argument of `function` is its place in a source file.
  const cells = fn instanceof Sym && fn.name === "function" ? rest.slice(0, 2) : rest;
  const args = cells.map((cell) => asValue(cell.head));
  return new Call(fn, args, tagsOf(cells));
}

function chainValue(chain: Cell): Value {
  const cells = cellsOf(chain);
  if ((chain.flags & 0xff) === KIND.language) return decorated(callOf(cells), chain.attributes);
  const elements = cells.map((cell) => asValue(cell.head));
  return decorated(list(elements, tagsOf(cells), "pairlist"), chain.attributes);
}

export function asValue(item: Item): Value {
  if (item instanceof SPromise) return item.value === undefined ? item.expr : item.value;
  if (!(item instanceof Cell)) return item ?? null;
  item.value ??= chainValue(item);
  return item.value;
}

/** What a variable holds. */
export function bindingOf(item: Item): Value | SPromise | Dots {
  const argument = (held: Item) => (held instanceof SPromise ? held : asValue(held));
  if (!(item instanceof Cell && (item.flags & 0xff) === KIND.dots)) return argument(item);
  const cells = cellsOf(item);
  return new Dots(
    cells.map((cell) => argument(cell.head)),
    tagsOf(cells),
  );
}

/** They refer to source files that R had open. */
const SOURCE_ATTRIBUTES = ["srcref", "srcfile", "wholeSrcref"];

function checkShape(value: Value): void {
  if (!isVector(value) || value.attrs === null) return;
  const { names, dim, dimnames } = value.attrs;
  const fitsAxis = (labels: Value, axis: number) =>
    lengthOf(labels) === 0 || (typeOf(labels) === "character" && lengthOf(labels) === dim?.[axis]);
  const fits =
    (names === null || names.length === value.length) &&
    (dim === null || (dim.every((n) => n >= 0) && dim.reduce((size, n) => size * n, 1) === value.length)) &&
    (dimnames === null || (dimnames.length === dim?.length && dimnames.data.every(fitsAxis)));
  if (!fits) throw damaged("an attribute does not fit its object");
}

/** Expands `c(NA, n)`, after a check that a damaged count will not fill the memory. */
function fullRowNames(owner: Value, stored: Value): Value {
  const isCompact = isVector(stored) && stored.type === "integer" && stored.data[0] === NA_INT;
  const column = isList(owner) ? owner.data[0] : undefined;
  if (isCompact && column !== undefined && isAtomic(column)) {
    if (Math.abs(stored.data[1]) > (dimOf(column)?.[0] ?? lengthOf(column)))
      throw damaged("a data frame has more row names than rows");
  }
  return isCompact ? attr(setAttribute(list([]), "row.names", stored), "row.names") : stored;
}

/** A value with the attributes in a chain. */
export function decorated(value: Value, chain: Item): Value {
  if (chain === null) return value;
  const pairs = new Map(isVector(value) && value.attrs?.names ? [["names", attr(value, "names")]] : []);
  for (const { name, head } of cellsOf(chain)) {
    const attribute = name === "row.names" ? fullRowNames(value, asValue(head)) : asValue(head);
    if (attribute !== null && !SOURCE_ATTRIBUTES.includes(name)) pairs.set(name, attribute);
  }
  const [keys, values] = [[...pairs.keys()], [...pairs.values()]];
  checkAttributeKinds(value, keys, values);
  const result = withAttrs(value, keys.length === 0 ? null : new Attributes(keys, values));
  checkShape(result);
  return result;
}

function sequence(type: "integer" | "double", state: Item): Value {
  const [length, start, step] = asDoubles(asValue(state));
  const largest = type === "integer" ? 2 ** 31 : 2 ** 53;
  const isWhole = [length, start].every(Number.isInteger) && length >= 0 && Math.abs(step) === 1;
  if (!isWhole || !(Math.abs(start + step * (length - 1)) < largest))
    throw damaged("a sequence is impossible");
  const result = allocate(type, length);
  for (let i = 0; i < length; i++) result.data[i] = start + step * i;
  return result;
}

/** A vector that R stored as the name of a class and a state, such as the ends of `1:n`. */
export function expandCompact(description: Item, state: Item): Value {
  const [name] = asStrings(asValue(cellsOf(description)[0]?.head));
  if (typeof name !== "string") throw damaged("a compact vector has no class");
  if (name === "compact_intseq") return sequence("integer", state);
  if (name === "compact_realseq") return sequence("double", state);
  const inner = state instanceof Cell ? asValue(state.head) : null;
  if (isVector(inner) && name === "deferred_string") return strings(asStrings(inner));
  if (isVector(inner) && name.startsWith("wrap_")) return inner.withAttrs(null);
  throw new SError(`it has a vector of the class '${name}', which only the R package that made it can read`);
}
