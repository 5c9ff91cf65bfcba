import { ANY, ELEMENTS, INTEGER, type Type } from "../../runtime/eval/observed.ts";
import { Caution, FINISHED, PAUSED } from "../../runtime/eval/tiering/specialiser.ts";
import { assignedNames } from "../analysis/locals.ts";
import type { Loop, Node } from "../ir/nodes.ts";
import * as ir from "../ir/typed.ts";
import { assumeOperator, orExit, translate, translateAll, translateTest } from "./expressions.ts";
import { translateFlow } from "./flow.ts";
import { lengthOfRange, rangeOf } from "./fusion.ts";
import { atomically, markExit, type Place, translateStatement, within } from "./statements.ts";
import { emitOwnership } from "./stores.ts";
import { type OpenLoop, type Translation, Unsupported } from "./translation.ts";
import {
  type Abstract,
  expect,
  isScalarType,
  kept,
  loadElement,
  materialise,
  NUMBER,
  release,
  scalar,
} from "./values.ts";
import { contentOf, newSlot, type Slot, targetSlot, writeSlot } from "./variables.ts";

/** An innermost loop has no call in it, not even to look for Ctrl-C; one longer than this leaves instead. */
const LONGEST_UNPOLLED = 2 ** 28;
const FUEL_PER_OUTER_STEP = 256;

/** How a loop steps: `counter` goes up by `step` while `test` holds. */
interface Stepping {
  readonly counter: ir.Register;
  readonly test: ir.Expr;
  readonly step: ir.Expr;
  readonly range?: ir.CountedRange;
}

/** How a `for` goes through its sequence. */
interface Walk extends Stepping {
  readonly length: ir.Expr;
  /** Emits the code for the index's value. */
  readonly element: () => Abstract;
  /** As `Io.loops` wants it. */
  readonly state: readonly ir.Expr[];
}

function walkRange(
  t: Translation,
  counter: ir.Register,
  from: ir.Expr,
  to: ir.Expr,
  step: ir.Expr,
  length: ir.Expr,
  isEmpty = ir.FALSE,
): Walk {
  t.set(counter, from);
  const direction = ir.numberIn(step);
  const range = t.caution === Caution.none ? { counter, from, to, isEmpty } : undefined;
  const test =
    direction === undefined
      ? ir.binary("!==", counter, t.define("end", ir.binary("+", to, step)))
      : ir.binary(direction > 0 ? "<=" : ">=", counter, to);
  return { counter, test, step, length, element: () => scalar(INTEGER, counter), state: [from, to], range };
}

function walkElements(
  t: Translation,
  counter: ir.Register,
  vector: ir.Expr,
  type: Type,
  length: ir.Expr,
): Walk {
  const data = t.define("sequence$data", ir.member(vector, "data"), "object");
  const element = (): Abstract =>
    type === ANY
      ? { kind: "boxed", code: t.define("element", ir.helper("elementAt", vector, counter), "object") }
      : loadElement(t, data, counter, type & ELEMENTS);
  return {
    counter,
    test: ir.binary("<", counter, length),
    step: ir.ONE,
    length,
    element,
    state: [vector, ir.NULL],
  };
}

function startWalk(t: Translation, index: string, sequence: Node): Walk {
  const counter = new ir.Register(`${index}$counter`, "number");
  if (sequence.op === "operator" && sequence.operator === ":") {
    assumeOperator(t, ":");
    const [start, end] = translateAll(t, sequence.operands);
    const range = rangeOf(t, start, end);
    return walkRange(t, counter, range.from, range.to, range.step, lengthOfRange(range));
  }
  const value = translate(t, sequence);
  if (value.kind === "stream" && value.first !== undefined) {
    const length = t.define("length", value.length);
    const last = t.define("to", ir.binary("+", value.first, ir.binary("-", length, ir.ONE)));
    return walkRange(t, counter, value.first, last, ir.ONE, length, ir.binary("===", length, ir.ZERO));
  }
  t.set(counter, ir.ZERO);
  if (value.kind === "stream" || value.kind === "stored") {
    const stored = materialise(t, value);
    release(t, stored);
    return walkElements(
      t,
      counter,
      t.define("sequence", stored.object, "object"),
      stored.type,
      t.define("length", stored.length),
    );
  }
  const vector = t.perform("sequence", "loopSequence", kept(t, value));
  const length = t.define("length", ir.member(ir.member(vector, "data"), "length"));
  return walkElements(
    t,
    counter,
    vector,
    value.kind === "scalar" && value.element !== NUMBER ? value.element : ANY,
    length,
  );
}

/** Emits a loop around `produce`, with the copy-on-write checks that can be made once moved ahead of it. */
function emitLoop(
  t: Translation,
  hint: string,
  walk: Stepping | null,
  produce: (loop: OpenLoop) => void,
): OpenLoop {
  const loop: OpenLoop = {
    label: new ir.Label(`loop_${hint}`),
    scope: t.scope,
    ownerships: new Map(),
    disturbed: new Set(),
    available: new Set(t.assigned),
    fuel: new ir.Register("fuel", "number"),
    hasInnerWork: false,
  };
  const { assigned } = t;
  t.assigned = new Set(assigned);
  t.loops.push(loop);
  let body: ir.Statement[];
  let effects: { callsKernel: boolean };
  try {
    [body, [effects]] = t.collect(() => t.observing(() => produce(loop)));
  } finally {
    t.loops.pop();
    t.assigned = assigned;
  }
  if (loop.hasInnerWork || effects.callsKernel)
    body.unshift(...t.collect(() => burnFuel(t, loop.fuel, FUEL_PER_OUTER_STEP))[0]);
  for (const [slot, checks] of loop.ownerships) {
    if (loop.disturbed.has(slot) || !(loop.available.has(slot) || slot.outer?.isInput)) continue;
    for (const check of checks) check.body = [];
    emitOwnership(t, slot, true);
  }
  const step: ir.Statement[] =
    walk === null
      ? []
      : [{ op: "set", register: walk.counter, value: ir.binary("+", walk.counter, walk.step) }];
  t.emit({ op: "loop", label: loop.label, test: walk?.test ?? ir.TRUE, step, body, range: walk?.range });
  const outer = t.loops.at(-1);
  if (outer !== undefined) outer.hasInnerWork = true;
  t.gain += 20;
  return loop;
}

/**
 * Looks for Ctrl-C now and then. Each place has a tank of its own, which starts empty: V8 throws optimised
 * code away when it reaches a call that has never run.
 */
export function burnFuel(t: Translation, fuel: ir.Register, amount: number): void {
  t.set(fuel, ir.binary("-", fuel, ir.literal(amount)));
  t.when(ir.binary("<", fuel, ir.ZERO), () => t.set(fuel, ir.action(ir.support("refuel"), t.frame)));
}

function translateBody(t: Translation, node: Loop, place: Place | null): void {
  if (place === null) orExit(t, () => translateFlow(t, node.body, false));
  else translateStatement(t, node.body, within(place, node.call.args.length - 1));
}

/** The slot that gets an S index's last value, which it keeps only if the name had none before. */
function lastIndexSlot(t: Translation, name: string): Slot {
  if (!t.scope.isRoot) return targetSlot(t, name, false);
  const key = `index ${name}`;
  const slot = t.outerSlots.get(key) ?? newSlot(t, key, name, t.frame);
  slot.outer ??= { accesses: [{ scope: 0 }], entryType: 0, isInput: false, written: "index" };
  t.outerSlots.set(key, slot);
  return slot;
}

/** Runs `produce` with the index in a slot of its own, as the S dialect has it. */
function withScopedIndex(t: Translation, node: Loop, name: string, produce: (slot: Slot) => void): void {
  const { scope } = t;
  if (assignedNames(node.body).has(name)) throw new Unsupported("it assigns to its own index");
  const slot = newSlot(t, `${scope.key} ${name} ${scope.source.calls.indexOf(node.call)}`, name, scope.owner);
  const outer = scope.slots.get(name);
  t.set(slot.isSet, ir.FALSE);
  scope.slots.set(name, slot);
  const { reads } = t.effects;
  try {
    produce(slot);
  } finally {
    if (outer === undefined) scope.slots.delete(name);
    else scope.slots.set(name, outer);
  }
  // At top level the index is in frame 1, where every function sees it.
  if (scope.isRoot && reads.has(name) && t.assumed.environments.length === 1) {
    throw new Unsupported("a function that it calls reads its index");
  }
  if (outer !== undefined && t.assigned.has(outer)) return;
  const last = lastIndexSlot(t, name);
  const [body] = t.branch(() => writeSlot(t, last, contentOf(slot), true));
  t.emit({ op: "if", test: ir.all(slot.isSet, ir.not(last.isSet)), consequent: body, alternative: [] });
}

function translateFor(t: Translation, node: Loop, index: string, sequence: Node, place: Place | null): void {
  const start = () => {
    const walk = startWalk(t, index, sequence);
    const length = t.define("steps", walk.length);
    t.guard(ir.binary("<", length, ir.literal(LONGEST_UNPOLLED)));
    const fuel = t.loops.at(-1)?.fuel;
    if (fuel !== undefined) t.set(fuel, ir.binary("-", fuel, length));
    return walk;
  };
  const walk = place === null ? start() : atomically(t, place, "before", start);
  let inner = place;
  if (place !== null) {
    const saved = walk.state.map(
      (part) => new ir.Register(`${index}$state`, part.op === "register" ? part.machine : "object"),
    );
    for (const [i, register] of saved.entries()) t.set(register, walk.state[i]);
    inner = { ...place, loops: [...place.loops, t.loopStates.push(...saved, walk.counter) - 3] };
  }
  const run = (slot: Slot) =>
    emitLoop(t, index, walk, () => {
      if (inner !== null) markExit(t, { ...inner, stage: "step" });
      writeSlot(t, slot, walk.element(), place !== null);
      translateBody(t, node, inner);
    });
  if (t.scope.dialect.scopedLoops) withScopedIndex(t, node, index, run);
  else run(targetSlot(t, index, false));
}

function translateWhileTest(t: Translation, node: Loop, loop: OpenLoop): void {
  if (node.test === null) return;
  const test = translateTest(t, node.test, node);
  t.when(ir.not(test), () => t.emit({ op: "break", label: loop.label }));
}

function translateWhile(t: Translation, node: Loop, place: Place | null): void {
  const budget = new ir.Register("budget", "number");
  t.set(budget, ir.literal(LONGEST_UNPOLLED));
  emitLoop(t, node.call.head as string, null, (loop) => {
    const head = () => {
      t.set(budget, ir.binary("-", budget, ir.ONE));
      t.guard(ir.binary(">", budget, ir.ZERO));
      translateWhileTest(t, node, loop);
    };
    if (place === null) head();
    else atomically(t, place, "step", head);
    translateBody(t, node, place);
  });
}

/** An inner loop. With a place it is a statement of the unit's loop, and generic code can take it over. */
export function translateLoop(t: Translation, node: Loop, place: Place | null): void {
  if (node.index !== null && node.sequence !== null) translateFor(t, node, node.index, node.sequence, place);
  else translateWhile(t, node, place);
}

/** A whole number from the `Io`, where V8 may hold it as a double and would go on computing with doubles. */
function wholeField(t: Translation, name: string): ir.Expr {
  return t.define(`io$${name}`, ir.binary("|", ir.member(t.io, name), ir.ZERO));
}

function rootElement(t: Translation, sequence: Type, position: ir.Register): () => Abstract {
  if (!isScalarType(sequence)) {
    return walkElements(
      t,
      position,
      t.define("sequence", ir.member(t.io, "sequence"), "object"),
      sequence,
      ir.ZERO,
    ).element;
  }
  const from = sequence & INTEGER ? wholeField(t, "from") : t.define("from", ir.member(t.io, "from"));
  const step = wholeField(t, "step");
  return () => scalar(sequence & ELEMENTS, ir.binary("+", from, ir.binary("*", step, position)));
}

/** The unit's own loop, which runs from `Io.position` to `Io.end`. Returns the register of its position. */
export function translateRootLoop(t: Translation, node: Loop, sequence: Type | undefined): ir.Register {
  const place: Place = { path: [], loops: [] };
  const position = new ir.Register("step$counter", "number");
  const end = wholeField(t, "end");
  const element = sequence === undefined ? null : rootElement(t, sequence, position);
  t.set(position, wholeField(t, "position"));
  const walk = { counter: position, test: ir.binary("<", position, end), step: ir.ONE };
  markExit(t, { ...place, stage: "step" });
  emitLoop(t, node.index ?? "steps", walk, (loop) => {
    atomically(t, place, "step", () => {
      if (element !== null) writeIndex(t, targetSlot(t, node.index as string, false), element());
      translateWhileTest(t, node, loop);
    });
    translateBody(t, node, place);
  });
  t.set(t.stop, ir.select(ir.binary("<", position, end), ir.literal(FINISHED), ir.literal(PAUSED)));
  return position;
}

/** An element of a list is bet to be like the one before. */
function writeIndex(t: Translation, slot: Slot, element: Abstract): void {
  const previous = slot.outer?.entryType ?? 0;
  const mayBet = element.kind === "boxed" && previous !== 0 && t.caution === Caution.none;
  writeSlot(t, slot, mayBet ? expect(t, element, previous) : element, true);
}
