import { RANDOM_SEED } from "../../runtime/eval/environment.ts";
import { ANY, canonical, DOUBLE, ELEMENTS, LABELLED, type Type } from "../../runtime/eval/observed.ts";
import type { Access, VariableSpec } from "../../runtime/eval/tiering/specialiser.ts";
import type { Call, Dialect } from "../../runtime/values/index.ts";
import * as ir from "../ir/typed.ts";
import { type Translation, Unsupported } from "./translation.ts";
import {
  type Abstract,
  boxScalar,
  disturb,
  isScalarType,
  kept,
  machineOf,
  materialise,
  NUMBER,
  rankOf,
  release,
  type Scalar,
  type Stored,
  scalar,
  snapshot,
  storedIn,
  typeOf,
} from "./values.ts";

/** The JavaScript variables that hold one S variable. Which of them are used depends on its type. */
export class Slot {
  value: ir.Register;
  readonly isInteger: ir.Register;
  readonly attrs: ir.Register;
  readonly data: ir.Register;
  readonly length: ir.Register;
  readonly extents: ir.Register[];
  /** Whether it has been assigned. */
  readonly isSet: ir.Register;
  /** An old vector of this variable, free to hold the next one. */
  readonly spare: ir.Register;
  isUsed = false;
  isReachedByCallee = false;
  /** For a variable outside any callee. */
  outer: { accesses: Access[]; entryType: Type; isInput: boolean; written?: VariableSpec["written"] } | null =
    null;

  constructor(
    readonly key: string,
    readonly name: string,
    public type: Type,
    /** Who owns the vectors that may be changed in place through it. */
    readonly owner: ir.Expr,
  ) {
    const part = (suffix: string, machine: ir.Machine) => new ir.Register(`${name}$${suffix}`, machine);
    this.value = this.valueRegister();
    this.isInteger = part("isInteger", "boolean");
    this.attrs = part("label", "object");
    this.data = part("data", "object");
    this.length = part("length", "number");
    this.extents = ["rows", "columns", "layers"].map((suffix) => part(suffix, "number"));
    this.isSet = part("isSet", "boolean");
    this.spare = part("spare", "object");
  }

  valueRegister(): ir.Register {
    return new ir.Register(this.name, isScalarType(this.type) ? machineOf(this.type & ELEMENTS) : "object");
  }
}

/** The code that a scope's calls are numbered in: `owner` is as `Link.calls` takes it. */
export interface SourceTable {
  readonly owner: number;
  readonly calls: readonly Call[];
}

/** A formal that the call gave nothing for. */
export const ABSENT = Symbol("absent");

/** The variables of the loop's own frame, or of one call of a function. */
export class Scope {
  readonly slots = new Map<string, Slot>();
  /** Formals that are never assigned stand for their arguments directly. */
  readonly aliases = new Map<string, Abstract | typeof ABSENT>();
  readonly unsupplied = new Set<string>();
  /** Takes a returned value; null in the loop's own frame, where returning leaves specialised code. */
  deliver: ((value: Abstract) => void) | null = null;

  constructor(
    readonly key: string,
    readonly dialect: Dialect,
    readonly source: SourceTable,
    /** The scope, in the runtime's sense, where free names are sought. */
    readonly home: number,
    readonly locals: ReadonlySet<string>,
    readonly owner: ir.Expr,
    readonly caller: Scope | null,
    readonly definition: Call | null,
  ) {}

  get isRoot(): boolean {
    return this.definition === null;
  }
}

export function newSlot(t: Translation, key: string, name: string, owner: ir.Expr): Slot {
  return new Slot(key, name, t.findings.types.get(key) ?? 0, owner);
}

/** Makes room in a slot for a type. If code for the narrower one exists, translation must be repeated. */
export function widen(t: Translation, slot: Slot, type: Type): void {
  const joined = canonical(slot.type | type);
  if (joined !== slot.type) {
    if (slot.isUsed) t.findings.hasChanged = true;
    slot.type = joined;
    slot.value = slot.valueRegister();
    t.findings.types.set(slot.key, joined);
  }
  slot.isUsed = true;
}

/** The slot of a variable that lives in a real environment. */
export function outerSlot(t: Translation, name: string, access: Access): Slot {
  if (name === RANDOM_SEED) throw new Unsupported(`it uses ${name}`);
  const { oracle } = t.request;
  const { holder, type } = oracle.variable(
    t.assumed.environments[access.scope],
    name,
    access.isOuter === true,
  );
  const isOwn = t.scope.isRoot && !access.isOuter && t.scope.locals.has(name);
  const key = `${t.assumed.placeOf(isOwn ? oracle.root : holder)} ${name}`;
  let slot = t.outerSlots.get(key);
  if (slot === undefined) {
    slot = newSlot(t, key, name, new ir.Register(`${name}$holder`, "object"));
    t.outerSlots.set(key, slot);
  }
  slot.outer ??= { accesses: [], entryType: type, isInput: false };
  slot.isReachedByCallee ||= !isOwn;
  const { accesses } = slot.outer;
  if (!accesses.some(({ scope, isOuter }) => scope === access.scope && isOuter === access.isOuter))
    accesses.push(access);
  return slot;
}

/** The slot that `name <-` or `name <<-` writes. */
export function targetSlot(t: Translation, name: string, isOuter: boolean): Slot {
  const { scope } = t;
  const own = isOuter ? undefined : scope.slots.get(name);
  if (own !== undefined) return own;
  if (!isOuter && !scope.isRoot) {
    scope.slots.set(name, newSlot(t, `${scope.key} ${name}`, name, scope.owner));
    return scope.slots.get(name) as Slot;
  }
  // From a callee in R, `<<-` finds what a free name does.
  const isSearch = isOuter && (scope.isRoot || !scope.dialect.lexicalScope);
  const slot = outerSlot(t, name, isSearch ? { scope: scope.home, isOuter } : { scope: scope.home });
  const outer = slot.outer as NonNullable<Slot["outer"]>;
  if (!isOuter || outer.written === undefined) outer.written = isOuter ? "outer" : "local";
  return slot;
}

/** The value in a slot, after making sure that there is one. */
export function readSlot(t: Translation, slot: Slot): Abstract {
  const { outer } = slot;
  if (outer !== null) t.effects.reads.add(slot.name);
  if (!t.assigned.has(slot)) {
    if (outer !== null && outer.entryType !== 0) {
      outer.isInput = true;
      widen(t, slot, outer.entryType);
    } else if (slot.type !== 0) t.guard(slot.isSet);
  }
  if (slot.type === 0) throw new Unsupported(`${slot.name} has no value yet`, true);
  slot.isUsed = true;
  return contentOf(slot);
}

export function contentOf(slot: Slot): Abstract {
  const { type, value, data, length } = slot;
  if (type === ANY) return { kind: "boxed", code: value, slot };
  if (!isScalarType(type)) {
    return {
      kind: "stored",
      type,
      object: value,
      data,
      length,
      extents: slot.extents.slice(0, rankOf(type)),
      slot,
    };
  }
  const element = type & ELEMENTS;
  const content = scalar(element, value, element === NUMBER ? slot.isInteger : undefined);
  return type & LABELLED ? { ...content, attrs: slot.attrs } : content;
}

export function readVariable(t: Translation, name: string): Abstract {
  const { scope } = t;
  if (name.startsWith("..") || name === ".Generic") throw new Unsupported(`it uses ${name}`);
  const alias = scope.aliases.get(name);
  if (alias === ABSENT) throw new Unsupported(`it uses the missing argument ${name}`);
  if (alias !== undefined) return alias;
  const slot = scope.slots.get(name);
  if (slot !== undefined) return readSlot(t, slot);
  // A local that is not assigned yet is the outer variable, unless a loop could bring control back here.
  if (!scope.isRoot && scope.locals.has(name) && t.loops.some((loop) => loop.scope === scope)) {
    return readSlot(t, targetSlot(t, name, false));
  }
  return readSlot(t, outerSlot(t, name, { scope: scope.home }));
}

function setScalar(t: Translation, slot: Slot, given: Scalar): void {
  const hasParts = (slot.type & ELEMENTS) === NUMBER || (slot.type & LABELLED) !== 0;
  // The parts may refer to the variable's old value.
  const value = hasParts ? snapshot(t, given, slot.name) : given;
  t.set(slot.value, value.code);
  if ((slot.type & ELEMENTS) === NUMBER) t.set(slot.isInteger, value.isInteger);
  if (slot.type & LABELLED) t.set(slot.attrs, value.attrs ?? ir.NULL);
}

export function setStored(t: Translation, slot: Slot, value: Stored): void {
  t.set(slot.value, value.object);
  t.set(slot.data, value.data);
  t.set(slot.length, value.length);
  for (const [axis, extent] of value.extents.entries()) t.set(slot.extents[axis], extent);
}

/** Puts a value in a slot's registers, which is all that loading or passing one takes. */
export function fillSlot(t: Translation, slot: Slot, value: Abstract): void {
  if (value.kind === "boxed") t.set(slot.value, value.code);
  else if (value.kind === "stored") setStored(t, slot, value);
  else if (value.kind === "scalar") setScalar(t, slot, value);
}

function setVector(t: Translation, slot: Slot, value: Abstract, mayReuse: boolean): void {
  if (value.kind === "scalar") {
    setStored(t, slot, storedIn(t, ir.helper("box", boxScalar(value)), slot.type, slot.name, {}));
    return;
  }
  if (value.kind !== "stored" && value.kind !== "stream") return;
  const isReusing = mayReuse && value.kind === "stream";
  const stored = materialise(t, value, isReusing ? slot.spare : ir.NULL);
  if (isReusing) {
    const isOwned = ir.all(
      ir.binary("!==", slot.value, ir.NULL),
      ir.binary("===", ir.member(slot.value, "owner"), slot.owner),
    );
    t.set(slot.spare, ir.select(isOwned, slot.value, ir.NULL));
  }
  if (stored.isFresh) t.emit({ op: "store", object: stored.object, key: "owner", value: slot.owner });
  else release(t, stored);
  setStored(t, slot, stored);
}

/**
 * Assigns to a slot. `isLast` says that nothing in the statement can fail afterwards, so that the old value
 * is dead for good.
 */
export function writeSlot(t: Translation, slot: Slot, value: Abstract, isLast: boolean): void {
  if (value.kind === "function") throw new Unsupported("it assigns a function");
  widen(t, slot, typeOf(value));
  if (slot.type === ANY) t.set(slot.value, kept(t, value));
  else if (isScalarType(slot.type)) setScalar(t, slot, value as Scalar);
  else setVector(t, slot, value, isLast);
  if (!isScalarType(slot.type)) disturb(t, slot);
  noteWrite(t, slot, isLast);
  t.assigned.add(slot);
}

/** Records a change to a slot. One that is not the statement's last act must be undone if the statement fails. */
export function noteWrite(t: Translation, slot: Slot, isLast: boolean): void {
  t.set(slot.isSet, ir.TRUE);
  if (isLast) return;
  t.effects.writes.add(slot.outer === null ? `${slot.key}!` : slot.name);
  if (!isScalarType(slot.type)) t.effects.writesVectors = true;
}

/** The registers that writing a variable back reads. */
export function savedRegisters(slot: Slot): ir.Register[] {
  const isNumber = isScalarType(slot.type) && (slot.type & ELEMENTS) !== DOUBLE;
  const isLabelled = isScalarType(slot.type) && (slot.type & LABELLED) !== 0;
  return [slot.value, slot.isSet, ...(isNumber ? [slot.isInteger] : []), ...(isLabelled ? [slot.attrs] : [])];
}
