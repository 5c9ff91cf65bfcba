// How S-PLUS's stored forms hold attributes: as the named parts of a "structure".
import {
  asVector,
  attrsOf,
  classesOf,
  doubles,
  isNumeric,
  putAttribute,
  S4Object,
  SError,
  setAttribute,
  strings,
  type Value,
} from "../../../values/index.ts";

export interface Part {
  readonly name: string;
  readonly value: Value;
}

const ATTRIBUTE_NAMES = new Map([
  [".Dim", "dim"],
  [".Dimnames", "dimnames"],
  [".Names", "names"],
  [".Label", "levels"],
  [".Tsp", "tsp"],
]);

/** The parts of a version 4 matrix or array, which may have no names. */
const POSITIONAL_NAMES = [".Data", ".Dim", ".Dimnames"];

/** Classes that an object has by its mode or its shape. */
const IMPLICIT_CLASSES = new Set(
  "structure named matrix array list logical integer single numeric complex character raw expression function call".split(
    " ",
  ),
);

export function storedName(attribute: string): string {
  return [...ATTRIBUTE_NAMES].find(([, name]) => name === attribute)?.[0] ?? attribute;
}

export function singles(data: Float64Array): Value {
  return setAttribute(doubles(data), "class", "single");
}

function withSlots(slots: readonly Part[], className: string): Value {
  if (className === "" || IMPLICIT_CLASSES.has(className)) throw new SError("a structure has no .Data");
  const attrs = slots.reduce((all, { name, value }) => putAttribute(all, name, value), attrsOf(null));
  return new S4Object(attrs?.classes ? attrs : putAttribute(attrs, "class", strings([className])));
}

/** The object that a structure's parts make. `className` is the class that version 4 stores beside them. */
export function fromStructure(parts: readonly Part[], className = ""): Value {
  const named = parts.map(({ name, value }, i) => ({ name: name || (POSITIONAL_NAMES[i] ?? ""), value }));
  const data = named.find(({ name }) => name === ".Data");
  if (data === undefined) return withSlots(named, className);
  const attributes = named
    .filter((part) => part !== data)
    .map(({ name, value }) => ({ name: ATTRIBUTE_NAMES.get(name) ?? name, value }));
  const dimnames = attributes.findIndex(({ name }) => name === "dimnames");
  if (dimnames >= 0 && dimnames < attributes.findIndex(({ name }) => name === "dim"))
    attributes.push(...attributes.splice(dimnames, 1));
  const hasCodes = isNumeric(data.value) && attributes.some(({ name }) => name === "levels");
  let result = hasCodes && isWhole(data.value) ? asVector(data.value, "integer") : data.value;
  for (const { name, value } of attributes) {
    if (name === "") throw new SError("an attribute has no name");
    result = setAttribute(result, name, value);
  }
  const needsClass = className !== "" && !IMPLICIT_CLASSES.has(className) && classesOf(result) === null;
  return needsClass ? setAttribute(result, "class", className) : result;
}

function isWhole(numbers: Value): boolean {
  return asVector(numbers, "double").data.every((x) => x !== x || Number.isInteger(x));
}
