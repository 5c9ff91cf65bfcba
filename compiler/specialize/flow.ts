import { caseNamed } from "../../runtime/eval/control.ts";
import { canonical } from "../../runtime/eval/observed.ts";
import { RETURNS } from "../../runtime/eval/tiering/loop-tier.ts";
import type { Call } from "../../runtime/values/index.ts";
import { type Assign, type Block, type If, type Node, type Switch, someNode } from "../ir/nodes.ts";
import * as ir from "../ir/typed.ts";
import { translateInvoke } from "./calls.ts";
import { isEmpty, orExit, translate, translateTest } from "./expressions.ts";
import { translateLoop } from "./loops.ts";
import { dropFirstInPlace } from "./resizing.ts";
import { translateReplace } from "./stores.ts";
import { type Translation, Unsupported } from "./translation.ts";
import { type Abstract, borrowed, materialise, NULL_VALUE, type Scalar, scalar, typeOf } from "./values.ts";
import { contentOf, Slot, targetSlot, writeSlot } from "./variables.ts";

// Control flow inside one statement of the loop, and inside the functions that it calls. A failed guard
// here abandons the whole statement. Each function gives null for code that never reaches its end.

export function translateFlow(t: Translation, node: Node, isUsed: boolean): Abstract | null {
  switch (node.op) {
    case "block":
      return translateBlock(t, node, isUsed);
    case "if":
      return translateIf(t, node, isUsed);
    case "switch":
      return translateSwitch(t, node, isUsed);
    case "assign":
      return translateAssign(t, node, false);
    case "replace":
      return translateReplace(t, node, null, isUsed);
    case "loop":
      if (isUsed && t.scope.dialect.scopedLoops) throw new Unsupported("it uses the value of a loop");
      translateLoop(t, node, null);
      return NULL_VALUE;
    case "break":
    case "next":
      return translateJump(t, node.op);
    case "return":
      return translateReturn(t, node.values);
    case "invoke":
      return isUsed ? translate(t, node) : evaluated(t, translateInvoke(t, node, false));
    case "closure":
      throw new Unsupported("it makes a function");
    case "dispatch":
      throw new Unsupported("it dispatches a method");
    case "evaluate":
      throw new Unsupported("it is not well formed");
    default:
      return isUsed ? translate(t, node) : evaluated(t, translate(t, node));
  }
}

/** A value that nobody takes is still computed, for the warnings that it may give. */
function evaluated(t: Translation, value: Abstract): Abstract {
  return value.kind === "stream" ? materialise(t, value) : value;
}

export function translateJump(t: Translation, kind: "break" | "next"): null {
  const loop = t.loops.at(-1);
  if (loop?.scope !== t.scope) throw new Unsupported(`it has a ${kind} outside a loop`);
  t.emit({ op: kind === "break" ? "break" : "continue", label: loop.label });
  return null;
}

function translateReturn(t: Translation, values: readonly Node[]): null {
  const { deliver } = t.scope;
  if (deliver === null) throw new Unsupported(RETURNS);
  if (values.length > 1) throw new Unsupported("it returns several values");
  const value = values.length === 0 ? NULL_VALUE : translateFlow(t, values[0], true);
  if (value !== null) deliver(value);
  return null;
}

/** Whether an assignment reads `x <- c(x, ...)`. */
function isAppending({ name, value }: Assign): boolean {
  const first = value.op === "invoke" && value.callee === "c" ? value.args[0] : null;
  return first?.op === "read" && first.name === name;
}

export function translateAssign(t: Translation, node: Assign, isLast: boolean): Abstract | null {
  if (isAppending(node)) t.appendings.set(node.value, { assignment: node, isLast });
  const value = dropFirstInPlace(t, node, isLast) ?? translateFlow(t, node.value, true);
  if (value === null) return null;
  const slot = targetSlot(t, node.name, node.isOuter);
  writeSlot(t, slot, value, isLast);
  return contentOf(slot);
}

/** Whether the statements after this one may be skipped. */
export function mayJump(node: Node): boolean {
  return someNode(node, ({ op }) => op === "break" || op === "next" || op === "return");
}

function translateBlock(t: Translation, { statements }: Block, isUsed: boolean): Abstract | null {
  const { isConditional } = t;
  let value: Abstract | null = NULL_VALUE;
  try {
    for (let i = 0; i < statements.length && value !== null; i++) {
      value = orExit(t, () => translateFlow(t, statements[i], isUsed && i === statements.length - 1));
      t.isConditional ||= mayJump(statements[i]);
    }
  } finally {
    t.isConditional = isConditional;
  }
  return value;
}

type Branch = [ir.Statement[], Abstract | null, Set<Slot>];

function translateBranch(t: Translation, node: Node | null, isUsed: boolean): Branch {
  return t.branch(() => (node === null ? NULL_VALUE : orExit(t, () => translateFlow(t, node, isUsed))));
}

/** After branches, a variable surely has a value if each one that reaches its end gave it one. */
export function joinAssigned(t: Translation, branches: readonly [unknown, unknown, Set<Slot>][]): void {
  const [first, ...others] = branches.filter(([, end]) => end !== null).map(([, , assigned]) => assigned);
  for (const slot of first ?? []) if (others.every((assigned) => assigned.has(slot))) t.assigned.add(slot);
}

/** Makes each branch leave its value in one place. */
function joinValues(t: Translation, branches: readonly Branch[], isUsed: boolean): Abstract | null {
  const values = branches.flatMap(([, value]) => value ?? []);
  joinAssigned(t, branches);
  if (values.length === 0) return null;
  if (!isUsed) return NULL_VALUE;
  const type = canonical(values.reduce((all, value) => all | typeOf(value), 0));
  const result = new Slot("chosen", "chosen", type, ir.NULL);
  for (const [statements, value] of branches) {
    if (value !== null) t.collect(() => placeResult(t, result, value), statements);
  }
  return contentOf(result);
}

/** Puts a value in a slot that only carries it to where it is used. */
export function placeResult(t: Translation, result: Slot, value: Abstract): void {
  const { writes, writesVectors } = t.effects;
  writeSlot(t, result, value, false);
  writes.delete(`${result.key}!`);
  t.effects.writesVectors = writesVectors;
}

function isPlain([statements, value]: Branch): boolean {
  return isEmpty(statements) && value?.kind === "scalar" && value.attrs === undefined;
}

function translateIf(t: Translation, node: If, isUsed: boolean): Abstract | null {
  const test = translateTest(t, node.test, node);
  if (test.op === "literal") {
    const taken = test.value ? node.consequent : node.alternative;
    return taken === null ? NULL_VALUE : translateFlow(t, taken, isUsed);
  }
  const branches = [
    translateBranch(t, node.consequent, isUsed),
    translateBranch(t, node.alternative, isUsed),
  ];
  const [yes, no] = branches.map(([, value]) => value as Scalar);
  if (isUsed && branches.every(isPlain) && yes.element === no.element && yes.isInteger.op === "literal") {
    return scalar(yes.element, ir.select(test, yes.code, no.code));
  }
  const result = joinValues(t, branches, isUsed);
  t.emit({ op: "if", test, consequent: branches[0][0], alternative: branches[1][0] });
  return result;
}

/** The number of the argument that a selector picks. Names that are written out need no call. */
function chosenCase(t: Translation, selector: Abstract, call: Call): ir.Expr {
  const value = t.define("selector", borrowed(t, selector), "object");
  const named =
    selector.kind === "boxed" ? [...new Set(call.names?.slice(1))].filter((name) => name !== "") : [];
  const chosen = new ir.Register("chosen", "number");
  const pick = (otherwise: ir.Expr, name: string) =>
    ir.select(ir.binary("===", value, ir.literal(name)), ir.literal(caseNamed(name, call)), otherwise);
  t.set(chosen, named.reduceRight(pick, ir.ZERO));
  t.when(ir.binary("===", chosen, ir.ZERO), () =>
    t.set(chosen, ir.action(ir.support("chooseCase"), t.rules, value, t.at(call))),
  );
  return t.define("chosen", chosen);
}

function translateSwitch(
  t: Translation,
  { selector, cases, call }: Switch,
  isUsed: boolean,
): Abstract | null {
  const chosen = chosenCase(t, translate(t, selector), call);
  const numbers = cases.flatMap((node, i) => (node === null ? [] : [i]));
  const branches = numbers.map((i) => translateBranch(t, cases[i], isUsed));
  // Where the value is used, no match is a mistake too rare to give up its type for.
  const fallback: Branch = isUsed
    ? [[{ op: "leave", why: "no case matches" }], null, t.assigned]
    : translateBranch(t, null, false);
  const result = joinValues(t, [...branches, fallback], isUsed);
  const chain = numbers.reduceRight<ir.Statement[]>(
    (alternative, number, i) => [
      {
        op: "if",
        test: ir.binary("===", chosen, ir.literal(number)),
        consequent: branches[i][0],
        alternative,
      },
    ],
    fallback[0],
  );
  t.emit({ op: "group", note: null, body: chain });
  return result;
}
