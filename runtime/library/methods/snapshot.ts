// A program's formal classes, generics and methods as plain values, so that a chapter can keep them.
import type { Engine, SFunction } from "../../eval/index.ts";
import {
  asStrings,
  fieldOf,
  firstString,
  namesAttribute,
  namesOf,
  record,
  strings,
  type Value,
} from "../../values/index.ts";
import { type ClassDefinition, classTable } from "./classes/class-table.ts";
import { createCoercions } from "./classes/coerce.ts";
import { activate } from "./generics/dispatch.ts";
import { type Generic, signatureKey } from "./generics/generic.ts";
import { genericTable, STANDARD_GENERICS } from "./generics/generic-table.ts";

/** One record for each definition. The key starts with its kind, and the kinds are restored in this order. */
export type Snapshot = Map<string, Value>;
const KINDS = ["class", "generic", "method", "coercion"] as const;

const optionalStrings = (texts: readonly string[] | undefined) =>
  texts === undefined ? null : strings([...texts]);

function classRecord({
  name,
  kind,
  parents,
  isVirtual,
  slots,
  dataClass,
  prototype,
  validity,
}: ClassDefinition): Value {
  return record({
    name,
    kind,
    parents: strings([...parents]),
    isVirtual,
    slots: strings([...slots.values()], namesAttribute([...slots.keys()])),
    dataClass,
    prototype,
    validity,
  });
}

function genericRecord({ outline }: Generic): Value {
  return record({
    name: outline.name,
    formals: strings([...outline.formalNames]),
    signature: optionalStrings(outline.signature),
    fallback: outline.fallback,
    group: outline.group?.name ?? null,
    valueClass: optionalStrings(outline.valueClass),
  });
}

/** Reference classes are left out: their definitions are not values. */
export function takeSnapshot(engine: Engine): Snapshot {
  const snapshot: Snapshot = new Map();
  for (const definition of classTable(engine).all())
    if (definition.instantiate === undefined)
      snapshot.set(`class ${definition.name}`, classRecord(definition));
  for (const generic of genericTable(engine).all()) {
    const { name, outline, methods } = generic;
    if (!outline.isInternal && !STANDARD_GENERICS.includes(name))
      snapshot.set(`generic ${name}`, genericRecord(generic));
    for (const { signature, fn } of methods.values())
      snapshot.set(
        `method ${name}\t${signatureKey(signature)}`,
        record({ name, signature: strings([...signature]), fn }),
      );
  }
  for (const [to, bySource] of engine.state(createCoercions)) {
    for (const [from, { convert, replace }] of bySource)
      snapshot.set(`coercion ${from}\t${to}`, record({ from, to, convert, replace }));
  }
  return snapshot;
}

const textIn = (entry: Value, field: string) => firstString(fieldOf(entry, field));
const nameIn = (entry: Value, field = "name") => textIn(entry, field) ?? "NA";
const functionIn = (entry: Value, field: string) => fieldOf(entry, field) as SFunction | null;

function textsIn(entry: Value, field: string): string[] | undefined {
  const texts = fieldOf(entry, field);
  return texts === null ? undefined : asStrings(texts).map((text) => text ?? "NA");
}

function restoreClass(entry: Value, engine: Engine): void {
  const classes = classTable(engine);
  const name = nameIn(entry);
  const parents = textsIn(entry, "parents") ?? [];
  // A basic class is stored only for the unions that it has joined.
  if (classes.find(name)?.kind === "basic") {
    for (const parent of parents) classes.addParent(name, parent);
    return;
  }
  const slotNames = namesOf(fieldOf(entry, "slots")) ?? [];
  classes.define({
    name,
    kind: nameIn(entry, "kind") as ClassDefinition["kind"],
    parents,
    isVirtual: textIn(entry, "isVirtual") === "TRUE",
    slots: new Map(textsIn(entry, "slots")?.map((type, i) => [slotNames[i] ?? "NA", type])),
    dataClass: textIn(entry, "dataClass"),
    prototype: fieldOf(entry, "prototype"),
    validity: functionIn(entry, "validity"),
  });
}

function restoreGeneric(entry: Value, engine: Engine): void {
  const generics = genericTable(engine);
  const earlier = generics.find(nameIn(entry));
  const generic = generics.define({
    name: nameIn(entry),
    formalNames: textsIn(entry, "formals") ?? [],
    signature: textsIn(entry, "signature"),
    fallback: functionIn(entry, "fallback"),
    group: generics.find(textIn(entry, "group") ?? "") ?? null,
    valueClass: textsIn(entry, "valueClass"),
    isInternal: false,
  });
  for (const { signature, fn } of earlier?.methods.values() ?? []) generic.setMethod(signature, fn);
}

function restoreMethod(entry: Value, engine: Engine): void {
  genericTable(engine)
    .find(nameIn(entry))
    ?.setMethod(textsIn(entry, "signature") ?? [], functionIn(entry, "fn"));
}

function restoreCoercion(entry: Value, engine: Engine): void {
  const coercions = engine.state(createCoercions);
  const coercion = {
    convert: functionIn(entry, "convert") as SFunction,
    replace: functionIn(entry, "replace"),
  };
  const bySource = coercions.get(nameIn(entry, "to")) ?? new Map();
  coercions.set(nameIn(entry, "to"), bySource.set(nameIn(entry, "from"), coercion));
}

const RESTORERS = {
  class: restoreClass,
  generic: restoreGeneric,
  method: restoreMethod,
  coercion: restoreCoercion,
};

export function restoreSnapshot(snapshot: Snapshot, engine: Engine): void {
  for (const kind of KINDS) {
    for (const [key, entry] of snapshot) if (key.startsWith(`${kind} `)) RESTORERS[kind](entry, engine);
  }
  activate(engine);
}
