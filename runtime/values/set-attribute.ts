import { NA_INT } from "../numerics/missing.ts";
import { type Attributes, filterAttributes, putAttribute } from "./attributes.ts";
import { asIntegers, asStrings, asVector, callToList, listToCall } from "./coerce.ts";
import { SError } from "./error.ts";
import { attr, attrsOf, factorLabels, isFactor, isNumeric, lengthOf, namesOf, typeOf } from "./inspect.ts";
import { Call, Sym } from "./language.ts";
import { asChosen } from "./row-names.ts";
import type { Boxed, Names, Value } from "./value.ts";
import { allocate, box, integers, isList, isVector, list, namesAttribute, strings } from "./vector.ts";

/** `value` with exactly these attributes, unchecked. */
export function withAttrs(value: Value, attrs: Attributes | null): Value {
  if (attrs === attrsOf(value)) return value;
  const boxed = box(value) ?? list([]);
  if (boxed instanceof Sym) throw new SError("cannot set attribute on a 'symbol' object");
  return isVector(boxed) ? boxed.withAttrs(attrs) : boxed.withAttrs(attrs);
}

/** What `attr(x, key, exact = TRUE)` gives. */
export function getAttribute(value: Value, key: string): Value {
  if (key !== "names") return attr(value, key);
  const names = namesOf(value);
  return attr(value, "names") ?? (names === null ? null : strings(names));
}

/** `attr(x, key) <- attribute`, with the checks and coercions that special attributes need. */
export function setAttribute(target: Value, key: string, attribute: Value): Value {
  if (target === null) {
    if (attribute === null) return null;
    throw new SError("attempt to set an attribute on NULL");
  }
  if (key === "names") return setNames(box(target), attribute);
  const attrs = key === "dim" ? filterAttributes(attrsOf(target), (k) => k !== "dimnames") : attrsOf(target);
  const checked = attribute === null ? null : checkAttribute(target, key, attribute);
  return withAttrs(target, putAttribute(attrs, key, checked));
}

/** Sets several attributes, in order. */
export function setAttributes(target: Value, attributes: Record<string, Value>): Value {
  let result = target;
  for (const key of Object.keys(attributes)) result = setAttribute(result, key, attributes[key]);
  return result;
}

function checkAttribute(target: Value, key: string, attribute: Value): Value {
  switch (key) {
    case "dim":
      return checkDim(target, attribute);
    case "dimnames":
      return checkDimnames(target, attribute);
    case "tsp":
      return checkTsp(target, attribute);
    case "class":
      return checkClass(target, attribute);
    case "row.names":
      return checkRowNames(attribute);
    default:
      return attribute;
  }
}

function labelsOf(value: Value): Names {
  return isFactor(value) ? factorLabels(value).data : asStrings(value);
}

function setNames(target: Boxed, attribute: Value): Value {
  if (target instanceof Call) {
    return listToCall(asVector(setNames(callToList(target), attribute), "list")).withAttrs(target.attrs);
  }
  if (!isVector(target)) {
    if (attribute === null) return target;
    throw new SError("names() applied to a non-vector");
  }
  let names = attribute === null ? null : labelsOf(attribute);
  if (names !== null && names.length > target.length) {
    throw new SError(
      `'names' attribute [${names.length}] must be the same length as the vector [${target.length}]`,
    );
  }
  if (names !== null && names.length < target.length) {
    names = [...names, ...new Array<null>(target.length - names.length).fill(null)];
  }
  const boxed = names === null ? null : strings(names);
  if (target.attrs?.dim?.length !== 1) return target.withAttrs(putAttribute(target.attrs, "names", boxed));
  const dimnames = boxed === null ? null : list([boxed]);
  return target.withAttrs(putAttribute(target.attrs, "dimnames", dimnames));
}

function checkDim(target: Value, attribute: Value): Value {
  if (!isVector(box(target))) throw new SError("invalid first argument, must be vector (list or atomic)");
  const dim = asIntegers(attribute);
  if (dim.length === 0) throw new SError("length-0 dimension vector is invalid");
  if (dim.includes(NA_INT)) throw new SError("the dims contain missing values");
  if (dim.some((extent) => extent < 0)) throw new SError("the dims contain negative values");
  const product = dim.reduce((total, extent) => total * extent, 1);
  if (product !== lengthOf(target)) {
    throw new SError(`dims [product ${product}] do not match the length of object [${lengthOf(target)}]`);
  }
  return integers(dim, namesAttribute(namesOf(attribute)));
}

function checkDimnames(target: Value, attribute: Value): Value {
  const dim = attrsOf(target)?.dim;
  if (!dim) throw new SError("'dimnames' applied to non-array");
  if (!isList(attribute)) throw new SError("'dimnames' must be a list");
  if (attribute.length > dim.length) {
    throw new SError(`length of 'dimnames' [${attribute.length}] must match that of 'dims' [${dim.length}]`);
  }
  const labels = Array.from(dim, (extent, axis) => {
    const given = attribute.data[axis] ?? null;
    if (lengthOf(given) === 0) return null;
    if (lengthOf(given) !== extent) {
      throw new SError(`length of 'dimnames' [${axis + 1}] not equal to array extent`);
    }
    return typeOf(given) === "character" ? box(given) : strings(labelsOf(given));
  });
  const axisNames = attribute.attrs?.names ?? null;
  if (attribute.length === 0) return null;
  return list(labels, axisNames && labels.map((_, axis) => axisNames[axis] ?? ""));
}

function checkTsp(target: Value, attribute: Value): Value {
  if (!isNumeric(attribute) || lengthOf(attribute) !== 3) {
    throw new SError("'tsp' attribute must be numeric of length three");
  }
  const times = asVector(attribute, "double").withAttrs(null);
  const [start, end, frequency] = times.data;
  const count = attrsOf(target)?.dim?.[0] ?? lengthOf(target);
  if (!(frequency > 0 && Math.abs(end - start - (count - 1) / frequency) <= 1e-5)) {
    throw new SError("invalid time series parameters specified");
  }
  return times;
}

function checkClass(target: Value, attribute: Value): Value {
  if (lengthOf(attribute) === 0) return null;
  if (typeOf(attribute) !== "character") throw new SError("attempt to set invalid 'class' attribute");
  if (typeOf(target) !== "integer" && asStrings(attribute).includes("factor")) {
    throw new SError('adding class "factor" to an invalid object');
  }
  return box(attribute);
}

/** Row names are stored in full; the compact form `c(NA, -n)` stands for `1:n`. */
function checkRowNames(attribute: Value): Value {
  const type = typeOf(attribute);
  if (type === "character") return box(attribute);
  if (type !== "integer" && type !== "double") {
    throw new SError(`row names must be 'character' or 'integer', not '${type}'`);
  }
  const numbers = asIntegers(attribute);
  if (numbers.length !== 2 || numbers[0] !== NA_INT) return integers(numbers);
  return numbers[1] > 0 ? asChosen(oneTo(numbers[1])) : oneTo(-numbers[1]);
}

/** The integers from 1 to `length`. */
export function oneTo(length: number) {
  const result = allocate("integer", length);
  const { data } = result;
  for (let i = 0; i < length; i++) data[i] = i + 1;
  return result;
}
