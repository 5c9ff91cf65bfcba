import { ANY } from "../../runtime/eval/observed.ts";
import * as ir from "../ir/typed.ts";
import { type Arguments, type Procedure, scopeFor, translateProcedure } from "./calls.ts";
import { placeResult } from "./flow.ts";
import { burnFuel } from "./loops.ts";
import { Effects, type Translation, Unsupported } from "./translation.ts";
import { type Abstract, disturb, NULL_VALUE, NUMBER, snapshot, storedIn, typeOf } from "./values.ts";
import { contentOf, newSlot, Slot } from "./variables.ts";

/** A function that loops or calls itself, specialised as a JavaScript function of its own, without a frame. */
export interface Kernel {
  readonly routine: ir.Routine;
  /** Its value is returned; whether that is an integer, and its name, stay in this slot's registers. */
  readonly result: Slot;
  readonly effects: Effects;
  isRecursive: boolean;
  isOpen: boolean;
}

/** The parts of a value that are passed. A vector's data and extents are read again on the other side. */
function partsOf(value: Abstract | undefined): ir.Expr[] {
  if (value === undefined || value.kind === "function" || value.kind === "stream") return [];
  if (value.kind !== "scalar") return [value.kind === "boxed" ? value.code : value.object];
  return [
    value.code,
    ...(value.element === NUMBER ? [value.isInteger] : []),
    ...(value.attrs ? [value.attrs] : []),
  ];
}

function signatureOf(args: Arguments): string {
  return args
    .map((value) =>
      value === undefined ? "-" : value.kind === "function" ? `f${value.callee.index}` : typeOf(value),
    )
    .join();
}

/** A value like `given`, in the kernel's own parameters. */
function receive(
  t: Translation,
  name: string,
  given: Abstract | undefined,
  routine: ir.Routine,
): Abstract | undefined {
  if (given === undefined || given.kind === "function") return given;
  const slot = new Slot(name, name, typeOf(given), ir.NULL);
  const content = contentOf(slot);
  routine.params.push(...(partsOf(content) as ir.Register[]));
  if (content.kind === "stored") return storedIn(t, slot.value, slot.type, name, {});
  return content.kind === "boxed" ? { kind: "boxed", code: slot.value, slot } : content;
}

function buildKernel(
  t: Translation,
  key: string,
  procedure: Procedure,
  args: Arguments,
  isUsed: boolean,
): Kernel {
  const { findings } = t;
  const routine: ir.Routine = { name: procedure.name, params: [], body: [] };
  const effects = findings.kernelEffects.get(key) ?? new Effects();
  findings.kernelEffects.set(key, effects);
  const kernel: Kernel = {
    routine,
    result: newSlot(t, key, `${procedure.name}$result`, ir.NULL),
    effects,
    isRecursive: false,
    isOpen: true,
  };
  const owner = new ir.Register("owner", "object", "constant");
  const scope = scopeFor(key, procedure, owner, t.scope);
  scope.deliver = (value) => {
    if (isUsed) placeResult(t, kernel.result, value);
    t.emit({ op: "return", value: isUsed ? kernel.result.value : ir.NULL });
  };
  const { assigned, loops } = t;
  // Inner loops count as such, but no check can move out of the kernel to the caller's.
  const outermost = loops
    .slice(0, 1)
    .map((loop) => ({ ...loop, ownerships: new Map(), fuel: new ir.Register("fuel", "number") }));
  Object.assign(t, { assigned: new Set(), loops: outermost });
  t.kernels.set(key, kernel);
  try {
    const [seen] = t.observing(() =>
      t.collect(() => {
        t.emit({ op: "define", register: owner, value: ir.helper("newOwner") });
        const received = args.map((value, formal) =>
          receive(t, procedure.unit.formals[formal], value, routine),
        );
        const last = translateProcedure(t, procedure, scope, received, isUsed);
        if (last !== null) scope.deliver?.(last);
      }, routine.body),
    );
    if (effects.absorb(seen) && kernel.isRecursive) findings.hasChanged = true;
    if (kernel.isRecursive)
      routine.body.unshift(
        ...t.collect(() => burnFuel(t, new ir.Register("fuel", "number", "shared"), 4))[0],
      );
    kernel.isOpen = false;
    return kernel;
  } catch (error) {
    // Kernels that were finished meanwhile may call this one.
    for (const other of [...t.kernels.keys()].slice([...t.kernels.keys()].indexOf(key)))
      t.kernels.delete(other);
    throw error;
  } finally {
    Object.assign(t, { assigned, loops });
  }
}

export function callKernel(t: Translation, procedure: Procedure, args: Arguments, isUsed: boolean): Abstract {
  const place = t.definitions.indexOf(procedure.unit.root);
  const number = place >= 0 ? place : t.definitions.push(procedure.unit.root) - 1;
  const key = `kernel ${number} ${procedure.home} ${signatureOf(args)} ${isUsed} ${t.caution}`;
  const kernel = t.kernels.get(key) ?? buildKernel(t, key, procedure, args, isUsed);
  const { result, effects, routine } = kernel;
  kernel.isRecursive ||= kernel.isOpen;
  result.isUsed = true;
  if (isUsed && result.type === 0) throw new Unsupported(`${procedure.name} never returns`);
  t.effects.absorb(effects);
  t.effects.callsKernel = true;
  t.gain += 20;
  for (const slot of t.outerSlots.values())
    if (effects.shares || effects.writes.has(slot.name)) disturb(t, slot);
  for (const value of args) if (effects.shares && value && "slot" in value) disturb(t, value.slot);
  const invocation = ir.action({ op: "kernel", kernel: routine }, ...args.flatMap(partsOf));
  if (!isUsed) {
    t.emit({ op: "effect", value: invocation });
    return NULL_VALUE;
  }
  const code = t.define(procedure.name, invocation, result.value.machine);
  const content = contentOf(result);
  if (content.kind === "scalar") return snapshot(t, { ...content, code }, procedure.name);
  return result.type === ANY ? { kind: "boxed", code } : storedIn(t, code, result.type, procedure.name, {});
}
