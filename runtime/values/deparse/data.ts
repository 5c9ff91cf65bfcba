// Writes any value: its data, and its attributes as arguments of `structure`.

import type { Attributes } from "../attributes.ts";
import { attr, namesOf } from "../inspect.ts";
import { Call, MISSING, Sym } from "../language.ts";
import { compactRowNames } from "../row-names.ts";
import type { Names, Reference, Value } from "../value.ts";
import { box, isList, isVector, type ListVector, type Vector } from "../vector.ts";
import { isRange, writeAtomic } from "./atomic.ts";
import { writeCall, writeFunction } from "./syntax.ts";
import type { SourceWriter } from "./writer.ts";

/** Tags that `c` would take as its own arguments. */
const ARGUMENTS_OF_C = new Set(["recursive", "use.names"]);

/** The names that are written as tags, or null if there are none or they must go into `structure`. */
function inlineNames(out: SourceWriter, vector: Vector): Names | null {
  const names = namesOf(vector);
  if (names === null || vector.type === "pairlist") return names;
  const showsAttributes = out.control.has("showAttributes");
  if (isList(vector) && !showsAttributes) return names;
  if (!out.control.has("niceNames") && !isList(vector)) return null;
  if (names.includes(null) || names.every((name) => name === "")) return null;
  if (isList(vector)) return out.control.has("niceNames") ? names : null;
  if (isRange(out, vector) || !out.style.hasShortForms) return null;
  return names.some((name) => ARGUMENTS_OF_C.has(name as string)) ? null : names;
}

/** Automatic row names have a short form. */
function attributeValue(key: string, value: Value): Value {
  const boxed = box(value);
  return key === "row.names" && isVector(boxed) && boxed.type === "integer" ? compactRowNames(boxed) : value;
}

function writeStructure(
  out: SourceWriter,
  attrs: Attributes | null,
  omitted: string | null,
  writeData: () => void,
): void {
  const isShown = out.control.has("showAttributes");
  const keys = (attrs?.keys ?? []).filter(
    (key) =>
      key !== omitted && key !== "srcref" && (isShown || (key === "names" && out.control.has("niceNames"))),
  );
  if (keys.length > 0) out.text(`structure(${out.style.dataTag}`);
  writeData();
  for (const key of keys) {
    const value = (attrs as Attributes).get(key);
    out.text(", ");
    out.tag(out.style.attributeTags.get(key) ?? key);
    out.value(out.style.hasShortForms ? attributeValue(key, value) : value);
  }
  if (keys.length > 0) out.text(")");
}

function writeList(out: SourceWriter, vector: ListVector, names: Names | null): void {
  const writeElement = (i: number) => {
    out.tag(names?.[i] ?? "");
    out.value(vector.data[i]);
  };
  const hasGap = vector.type === "pairlist" && vector.data.includes(MISSING);
  out.text(hasGap ? "as.pairlist(alist(" : `${vector.type}(`);
  out.without(hasGap || vector.type === "expression" ? ["quoteExpressions"] : [], () => {
    if (vector.type !== "pairlist") out.commaSeparated(vector.length, writeElement, true);
    else {
      for (let i = 0; i < vector.length; i++) {
        if (i > 0) out.text(", ");
        writeElement(i);
      }
    }
  });
  out.text(hasGap ? "))" : ")");
}

function writeVector(out: SourceWriter, vector: Vector): void {
  const names = inlineNames(out, vector);
  writeStructure(out, vector.attrs, names === null ? null : "names", () => {
    if (isList(vector)) writeList(out, vector, names);
    else writeAtomic(out, vector, names);
  });
}

function writeLanguage(out: SourceWriter, value: Sym | Call): void {
  const isFormula = value instanceof Call && value.head === "~" && value.attrs !== null;
  const isQuoted = out.control.has("quoteExpressions") && !isFormula;
  if (!isQuoted) {
    if (value instanceof Call) out.without(["quoteExpressions"], () => writeCall(out, value));
    else if (out.backtick) out.name(value.name, "`");
    else out.text(value.name);
    return;
  }
  writeStructure(out, value.attrs, null, () => {
    out.text("quote(");
    out.without(["quoteExpressions"], () => writeLanguage(out, value));
    out.text(")");
  });
}

/** An instance of a formal class, as the call of `new` that makes it. */
function writeInstance(out: SourceWriter, instance: Vector | Reference): void {
  const { keys, classes } = instance.attrs as Attributes;
  const slots = keys.filter((key) => key !== "class").map((key) => [key, attr(instance, key)] as const);
  if (isVector(instance)) slots.unshift([".Data", instance.withAttrs(null)]);
  out.text("new(");
  out.value(classes?.[0] ?? "");
  if (slots.length > 0) out.text(", ");
  const writeSlot = (i: number) => {
    const [name, value] = slots[i];
    out.tag(name);
    // An attribute cannot be NULL, so a slot that is holds a symbol instead.
    out.value(value instanceof Sym && value.name === "\u0001NULL\u0001" ? null : value);
  };
  out.commaSeparated(slots.length, writeSlot, true);
  out.text(")");
}

function writeReference(out: SourceWriter, value: Reference): void {
  const { source } = value;
  if (!(source instanceof Call)) out.text(`<${value.type}>`);
  else if (source.head !== "function") writeCall(out, source);
  else {
    writeStructure(out, value.attrs, null, () => {
      const { backtick } = out;
      out.backtick = true;
      out.without(["quoteExpressions"], () => writeFunction(out, source, true));
      out.backtick = backtick;
    });
  }
}

export function writeValue(out: SourceWriter, value: Value): void {
  const boxed = box(value);
  if (boxed === null) out.text("NULL");
  else if (boxed instanceof Sym || boxed instanceof Call) writeLanguage(out, boxed);
  else if (isVector(boxed)) {
    const isFormal = attr(attr(boxed, "class"), "package") !== null && out.control.has("showAttributes");
    if (isFormal) writeInstance(out, boxed);
    else writeVector(out, boxed);
  } else if (boxed.type === "S4" && boxed.attrs !== null) writeInstance(out, boxed);
  else writeReference(out, boxed);
}
