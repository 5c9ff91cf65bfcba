import {
  ANY,
  canonical,
  DOUBLE,
  ELEMENTS,
  INTEGER,
  LABELLED,
  LOGICAL,
  SCALAR,
  type Type,
  VECTOR,
} from "../../runtime/eval/observed.ts";
import { Caution } from "../../runtime/eval/tiering/specialiser.ts";
import type { Node, Replace } from "../ir/nodes.ts";
import * as ir from "../ir/typed.ts";
import { assumeOperator, refuseIfUntyped, translateAll } from "./expressions.ts";
import { ownedParent, type Store, storeInnerField } from "./paths.ts";
import { allowGrowth } from "./resizing.ts";
import { selectBlock } from "./selections.ts";
import {
  fieldName,
  fieldSite,
  isNegated,
  isPosition,
  mayBeName,
  selectElement,
  selectSlice,
  withPositions,
} from "./subscripts.ts";
import { type Translation, Unsupported } from "./translation.ts";
import {
  type Abstract,
  disturb,
  type Elementwise,
  guardFits,
  isElementwise,
  isScalarType,
  kept,
  materialise,
  NULL_VALUE,
  NUMBER,
  numberOf,
  type Stored,
  scratchFor,
  snapshot,
  storedIn,
  streamOf,
  typeOf,
} from "./values.ts";
import { noteWrite, readSlot, type Slot, setStored, targetSlot, widen } from "./variables.ts";

/** Emits the exit that is taken if a guard fails after the statement has had its effect. */
export type AfterEffect = (() => void) | null;

/** The copy-on-write check for a variable, which a loop may later move out of itself. */
export function emitOwnership(t: Translation, slot: Slot, isHoisted = false): void {
  const takeOwnership = () => {
    t.set(slot.value, ir.action(ir.support("own"), slot.value, slot.owner));
    t.set(slot.data, ir.member(slot.value, "data"));
  };
  const isShared = ir.binary("!==", ir.member(slot.value, "owner"), slot.owner);
  const [body] = t.collect(() => (isHoisted ? takeOwnership() : t.when(isShared, takeOwnership)));
  const check: ir.Statement = { op: "group", note: null, body };
  t.emit(check);
  const loop = t.loops.at(-1);
  loop?.ownerships.set(slot, [...(loop.ownerships.get(slot) ?? []), check]);
}

/** Whether a vector of one element type takes a value without changing type; a guard may settle it. */
function accepts(t: Translation, element: Type, value: Abstract): boolean {
  const given = typeOf(value) & ELEMENTS;
  if (!isElementwise(value)) return false;
  if (element === INTEGER && value.kind === "scalar" && given === NUMBER) t.guard(value.isInteger);
  else if (element !== DOUBLE && (given & DOUBLE || (element === LOGICAL && given !== LOGICAL))) return false;
  return true;
}

interface Destination {
  readonly vector: Stored;
  readonly slot: Slot;
  /** Makes the vector safe to change; after it nothing may leave. */
  readonly prepare: () => void;
  readonly isJournalled: boolean;
}

function emitStore(
  t: Translation,
  { vector, isJournalled }: Destination,
  offset: ir.Expr,
  value: ir.Expr,
): void {
  const key = isJournalled ? t.define("offset", offset) : offset;
  if (isJournalled)
    t.emit({ op: "effect", value: ir.action(ir.member(t.journal, "note"), vector.data, key) });
  t.emit({ op: "store", object: vector.data, key, value });
}

/** Stores into an element or a slice; false, with only harmless code emitted, if the subscripts are neither. */
function storeTyped(
  t: Translation,
  destination: Destination,
  subscripts: readonly Abstract[],
  value: Abstract,
): boolean {
  const { vector } = destination;
  if (!isElementwise(value)) return false;
  const selected = selectElement(t, vector, subscripts);
  if (selected !== undefined) {
    const element = soleElement(t, value, vector.type);
    destination.prepare();
    emitStore(t, destination, selected.offset, element);
    return true;
  }
  const slice = selectSlice(t, vector, subscripts) ?? selectBlock(t, vector, subscripts);
  if (slice === undefined) return false;
  // An integer NA would leave as it was converted.
  const isConverted = value.kind === "stored" && (value.type ^ vector.type) & DOUBLE;
  if ((isConverted || !slice.isChecked) && t.caution !== Caution.none) return false;
  if (!slice.isChecked) {
    const chosen = subscripts[slice.axis];
    // The positions are read again as the vector changes, so they must not be part of it.
    if (
      chosen.kind !== "stored" ||
      !(chosen.isFresh || (chosen.slot && chosen.slot !== destination.slot && chosen.slot.type !== ANY))
    )
      return false;
    t.countTo(slice.length, slice.offsetAt);
  }
  const elementAt = sourceOf(t, value, vector.type, slice.length);
  destination.prepare();
  t.countTo(slice.length, (k) => emitStore(t, destination, slice.offsetAt(k), elementAt(k)));
  return true;
}

/** The number to store in one element of a vector of this type. A stored NA goes in as it is. */
function soleElement(t: Translation, value: Elementwise, type: Type): ir.Expr {
  if (value.kind === "scalar") return numberOf(value);
  t.guard(ir.binary("===", value.length, ir.ONE));
  if (value.kind === "stream") return t.define("element", numberOf(value.at(ir.ZERO)));
  const stored = ir.member(value.data, ir.ZERO);
  return t.define("element", (value.type ^ type) & DOUBLE ? ir.helper("widened", stored) : stored);
}

/** The elements to store, computed ahead: that may leave, and may read the very vector that is changed. */
function sourceOf(t: Translation, value: Elementwise, type: Type, length: ir.Expr): (k: ir.Expr) => ir.Expr {
  if (value.kind === "scalar") {
    const filler = numberOf(snapshot(t, value));
    return () => filler;
  }
  t.guard(ir.binary("===", value.length, length));
  const isReady = value.kind === "stored" && value.isFresh && !((value.type ^ type) & DOUBLE);
  if (isReady) return (k) => ir.member(value.data, k);
  const scratch = scratchFor(t, type, length);
  const { at } = streamOf(t, value);
  t.countTo(length, (k) => t.emit({ op: "store", object: scratch, key: k, value: numberOf(at(k)) }));
  return (k) => ir.member(scratch, k);
}

/** The vector at the end of `x$a[[i]]`, made the variable's own. */
function ownedField(t: Translation, store: Store): Stored | undefined {
  const { steps } = store.node;
  const { observed } = steps[steps.length - 2].call;
  const type = canonical(observed & SCALAR ? observed | VECTOR : observed);
  const field = type === 0 || type === ANY ? undefined : ownedParent(t, store);
  if (field === undefined) return undefined;
  guardFits(t, field, type);
  return storedIn(t, field, type, "part", {});
}

function tryTyped(t: Translation, store: Store, given: Abstract) {
  const { slot, node, isLastAct } = store;
  const subscripts = store.subscripts[node.steps.length - 1];
  const isJournalled = slot.outer !== null && !isLastAct;
  const last = node.steps[node.steps.length - 1];
  const isPlain = last.kind !== "$" && last.call.names === null && !last.args.some(isNegated);
  if (t.caution === Caution.full || !isPlain || !isElementwise(given)) return false;
  const isSingle = (subscript: Abstract) => isPosition(subscript) || mayBeName(subscript);
  if (last.kind === "[[" && !(given.kind === "scalar" && subscripts.every(isSingle))) return false;
  const content = readSlot(t, slot);
  // An element that is not there yet, or is not in a plain list, has made it leave.
  if (t.caution !== Caution.none && node.steps.slice(0, -1).some(({ kind, args }) => !fieldName(kind, args)))
    return false;
  const vector = node.steps.length > 1 ? ownedField(t, store) : content;
  if (vector?.kind !== "stored") return false;
  if (!accepts(t, vector.type & ELEMENTS, given))
    throw new Unsupported(`it changes the type of ${slot.name}`, true);
  const isOwn = vector === content;
  if (
    isOwn &&
    t.caution === Caution.some &&
    !isJournalled &&
    subscripts.length === 1 &&
    given.kind === "scalar"
  ) {
    const fixed = snapshot(t, given);
    const index = isPosition(subscripts[0]) ? [snapshot(t, subscripts[0], "index")] : subscripts;
    allowGrowth(t, slot, index[0]);
    return storeTyped(t, { vector, slot, isJournalled, prepare: () => emitOwnership(t, slot) }, index, fixed);
  }
  return storeTyped(
    t,
    { vector, slot, isJournalled, prepare: () => isOwn && emitOwnership(t, slot) },
    withPositions(t, vector, subscripts),
    given,
  );
}

/** The runtime's own replacement, on the variable's boxed value. */
function storeBoxed(t: Translation, store: Store, value: Abstract, afterEffect: AfterEffect): void {
  const { slot, node, subscripts, isLastAct } = store;
  if (node.steps[0].kind === "[") refuseIfUntyped(t, readSlot(t, slot));
  const assigned = t.define("assigned", kept(t, value), "object");
  disturb(t, slot);
  if (t.caution === Caution.none && storeInnerField(t, store, assigned)) return;
  const args = ir.array(subscripts.map((step) => ir.array(step.map((subscript) => kept(t, subscript)))));
  const key = `replacement ${t.scope.source.owner} ${t.scope.source.calls.indexOf(node.call)}`;
  const site = t.linkTime(key, `update_${slot.name}`, () =>
    ir.call(ir.member(t.link, "replacement"), t.at(node.call)),
  );
  const general = ir.action(
    ir.member(site, "applyTo"),
    t.rules,
    slot.value,
    slot.owner,
    assigned,
    args,
    ir.literal(isLastAct),
  );
  const name = node.steps.length === 1 ? fieldName(node.steps[0].kind, node.steps[0].args) : undefined;
  const updated = new ir.Register("updated", "object");
  if (name === undefined) t.set(updated, general);
  else {
    t.set(
      updated,
      ir.action(
        ir.member(fieldSite(t, name), isLastAct ? "replaceForGood" : "replace"),
        t.rules,
        slot.value,
        assigned,
        slot.owner,
      ),
    );
    t.when(ir.binary("===", updated, ir.literal(undefined)), () => t.set(updated, general));
  }
  t.set(slot.value, updated);
  if (slot.type === ANY) return;
  t.set(slot.isSet, ir.TRUE);
  afterEffect?.();
  t.guard(ir.helper("fits", slot.value, ir.literal(slot.type)));
  setStored(t, slot, storedIn(t, slot.value, slot.type, slot.name, {}));
}

/** An assignment to part of a variable. `afterEffect` is given if it is a whole statement of the loop. */
export function translateReplace(
  t: Translation,
  node: Replace,
  afterEffect: AfterEffect,
  isUsed: boolean,
): Abstract {
  const { steps } = node;
  const unusual = steps.find(({ kind, hasDots }) => kind === null || hasDots);
  if (unusual !== undefined) throw new Unsupported(`it calls ${unusual.call.head}<-`);
  for (const { kind } of steps) for (const name of [kind, `${kind}<-`]) assumeOperator(t, name as string);
  const [given, ...flat] = translateAll(
    t,
    [node.value, ...steps.flatMap(({ args }) => args as Node[])],
    true,
  );
  const subscripts = steps.map(({ args }) => flat.splice(0, args.length));
  const slot = targetSlot(t, node.name, node.isOuter);
  const isJournalled = slot.outer !== null && afterEffect === null;
  const value = given.kind === "scalar" && afterEffect === null ? snapshot(t, given) : given;
  if (slot.type === 0 && slot.outer === null) throw new Unsupported(`it changes a copy of ${slot.name}`);
  readSlot(t, slot);
  if (isScalarType(slot.type)) widen(t, slot, VECTOR | (slot.type & LABELLED));
  const stored = value.kind === "stream" && isUsed ? materialise(t, value) : value;
  t.gain++;
  const store = { slot, node, subscripts, isLastAct: afterEffect !== null };
  if (!tryTyped(t, store, stored)) {
    if (isJournalled) throw new Unsupported(`it changes ${slot.name} in a way that cannot be taken back`);
    storeBoxed(t, store, stored, afterEffect);
  }
  noteWrite(t, slot, afterEffect !== null);
  if (!isUsed) return NULL_VALUE;
  return stored.kind === "stored" ? { ...stored, isFresh: false } : stored;
}
