// Assignments that reach into lists, such as `x$a[[i]]$b <- value`.
import { ANY } from "../../runtime/eval/observed.ts";
import type { Replace } from "../ir/nodes.ts";
import * as ir from "../ir/typed.ts";
import { fieldName, fieldSite, isPosition } from "./subscripts.ts";
import type { Translation } from "./translation.ts";
import type { Abstract } from "./values.ts";
import type { Slot } from "./variables.ts";

/** One assignment to part of a variable, with its subscripts translated. */
export interface Store {
  readonly slot: Slot;
  readonly node: Replace;
  /** For each step. */
  readonly subscripts: readonly (readonly Abstract[])[];
  /** Whether nothing in the statement can fail after it. */
  readonly isLastAct: boolean;
}

/** The name or the position that each step but the last takes; undefined if one takes neither. */
function keysOf({ node, subscripts }: Store): (string | ir.Expr)[] | undefined {
  const keys = node.steps.slice(0, -1).map(({ kind, args, call }, level) => {
    const [first, ...others] = subscripts[level];
    const isByPosition = kind === "[[" && call.names === null && others.length === 0 && first !== undefined;
    return isByPosition && isPosition(first) ? first.code : fieldName(kind, args);
  });
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** What the last step subscripts, with it and every list on the way made the variable's own; undefined if it cannot be had so. */
export function ownedParent(t: Translation, store: Store): ir.Expr | undefined {
  const { slot, isLastAct } = store;
  const keys = keysOf(store);
  if (slot.type !== ANY || keys === undefined) return undefined;
  t.set(slot.value, ir.action(ir.support(isLastAct ? "ownContainer" : "ownValue"), slot.value, slot.owner));
  return keys.reduce<ir.Expr>((container, key) => {
    if (typeof key !== "string") return t.perform("item", "ownItem", container, key);
    const take = ir.member(fieldSite(t, key), isLastAct ? "reach" : "own");
    return t.define(key, ir.action(take, t.rules, container), "object");
  }, slot.value);
}

/** `x$a$b <- value` where `b` exists; false, with nothing emitted, if the assignment is not of that form. */
export function storeInnerField(t: Translation, store: Store, assigned: ir.Expr): boolean {
  const { steps } = store.node;
  const { kind, args } = steps[steps.length - 1];
  const name = steps.length > 1 ? fieldName(kind, args) : undefined;
  const parent = name === undefined ? undefined : ownedParent(t, store);
  if (name === undefined || parent === undefined) return false;
  t.emit({
    op: "effect",
    value: ir.action(ir.member(fieldSite(t, name), "store"), t.rules, parent, assigned),
  });
  return true;
}
