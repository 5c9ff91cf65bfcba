// The parts of a data frame.
import type { Context } from "../../../eval/index.ts";
import {
  Attributes,
  asStrings,
  attr,
  box,
  filterAttributes,
  inherits,
  isList,
  isVector,
  type ListVector,
  list,
  type Names,
  namesOf,
  oneTo,
  putAttribute,
  type RowNames,
  SError,
  strings,
  type Value,
} from "../../../values/index.ts";

const CLASS = strings(["data.frame"]);

export function isFrame(value: Value): value is ListVector & { attrs: Attributes } {
  return isList(value) && inherits(value, "data.frame");
}

export function frameOf(value: Value): ListVector {
  if (!isList(value)) throw new SError("a data frame must be a list");
  return value;
}

export function rowNamesOf(frame: Value): RowNames {
  const names = box(attr(frame, "row.names"));
  return isVector(names) && (names.type === "integer" || names.type === "character") ? names : oneTo(0);
}

export function columnNamesOf(frame: ListVector): Names {
  return namesOf(frame) ?? frame.data.map(() => "");
}

export function makeFrame(columns: readonly Value[], names: Names | null, rowNames: RowNames): ListVector {
  const attrs = new Attributes(["class", "row.names"], [CLASS, rowNames]);
  if (names === null) return list(columns).withAttrs(attrs);
  return list(columns).withAttrs(new Attributes(["names", ...attrs.keys], [strings(names), ...attrs.values]));
}

/** A frame like `original`, of its class and with its other attributes, but with these parts. */
export function rebuildFrame(
  original: ListVector,
  columns: readonly Value[],
  names: Names,
  rowNames: RowNames,
) {
  const others = filterAttributes(
    original.attrs,
    (key) => key !== "names" && key !== "row.names" && key !== "class",
  );
  const keys = ["names", ...(others?.keys ?? []), "row.names"];
  const attrs = new Attributes(keys, [strings(names), ...(others?.values ?? []), rowNames]);
  return list(columns).withAttrs(putAttribute(attrs, "class", attr(original, "class")));
}

export function hasDuplicates(values: Iterable<unknown> & { length: number }): boolean {
  return values.length > 1 && new Set(values).size < values.length;
}

export function makeUnique(context: Context, names: Names, sep = "."): Names {
  const spelled = strings(names.map((name) => name ?? "NA"));
  return asStrings(context.callStandard("make.unique", [spelled, sep]));
}

/** "1 row", "2 rows" */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
