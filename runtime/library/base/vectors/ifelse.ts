import { arg, builtin, type Context, type SPromise } from "../../../eval/index.ts";
import { indexMask, recycled } from "../../../values/arithmetic/operands.ts";
import {
  allocate,
  asLogicals,
  asVector,
  attrsOf,
  box,
  commonType,
  type Elements,
  elementsOf,
  isAtomic,
  isFactor,
  isList,
  isVector,
  logical,
  NA_COMPLEX,
  NA_INT,
  NA_REAL,
  SError,
  typeOf,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { cycled } from "./repeat.ts";
import { PURE } from "./traits.ts";

// The outcome for FALSE, TRUE and NA. Looking it up avoids a branch that no processor can predict.
const outcomes = new Float64Array(4);
outcomes[2] = NA_REAL;

function outcomeOf(flag: number): number {
  return (flag | (flag >>> 30)) & 3;
}

function chooseConstants(target: Float64Array, flags: Int32Array, yes: number, no: number): void {
  outcomes[0] = no;
  outcomes[1] = yes;
  for (let i = 0, table = outcomes; i < target.length; i++) target[i] = table[outcomeOf(flags[i])];
}

function chooseDoubles(target: Float64Array, flags: Int32Array, yes: Float64Array, no: Float64Array): void {
  if (yes.length === 1 && no.length === 1) {
    chooseConstants(target, flags, yes[0], no[0]);
    return;
  }
  const yesMask = indexMask(yes);
  const noMask = indexMask(no);
  for (let i = 0, table = outcomes; i < target.length; i++) {
    table[0] = no[i & noMask];
    table[1] = yes[i & yesMask];
    target[i] = table[outcomeOf(flags[i])];
  }
}

function chooseIntegers(target: Int32Array, flags: Int32Array, yes: Int32Array, no: Int32Array): void {
  const yesMask = indexMask(yes);
  const noMask = indexMask(no);
  for (let i = 0; i < target.length; i++) {
    const flag = flags[i];
    target[i] = flag === NA_INT ? NA_INT : (yes[i & yesMask] & -flag) | (no[i & noMask] & (flag - 1));
  }
}

function chooseElements(
  target: Elements,
  flags: Int32Array,
  yes: Elements,
  no: Elements,
  missing: Elements[number],
) {
  const yesMask = indexMask(yes);
  const noMask = indexMask(no);
  for (let i = 0; i < target.length; i++) {
    target[i] = flags[i] === NA_INT ? missing : flags[i] ? yes[i & yesMask] : no[i & noMask];
  }
}

function branch(promise: SPromise): Vector {
  const value = promise.force();
  const vector = box(value);
  if (vector === null) throw new SError("replacement has length zero");
  if (!isVector(vector)) throw new SError(`attempt to replicate an object of type '${typeOf(value)}'`);
  return vector.length === 0 ? cycled(vector, 1) : vector;
}

function ifelse(_: Context, test: Value, yesPromise: SPromise, noPromise: SPromise): Value {
  if (typeof test === "boolean") {
    const chosen = (test ? yesPromise : noPromise).force();
    if (chosen !== null && !isVector(chosen)) return chosen;
  }
  if (isFactor(test)) throw new SError("invalid to change the storage mode of a factor");
  const flags = asLogicals(test);
  const attrs = isAtomic(test) ? attrsOf(test) : null;
  // A branch is evaluated, and counts for the type, only if some element takes it.
  const yes = flags.includes(1) ? branch(yesPromise) : null;
  const no = flags.includes(0) ? branch(noPromise) : null;
  const type = commonType("logical", commonType(yes?.type ?? "logical", no?.type ?? "logical"));
  const dataOf = (taken: Vector | null) =>
    taken === null ? allocate(type, 1).data : recycled(asVector(taken, type), flags.length).data;
  const result: Vector = allocate(type, flags.length, attrs);
  if (result.type === "double")
    chooseDoubles(result.data, flags, dataOf(yes) as Float64Array, dataOf(no) as Float64Array);
  else if (result.data instanceof Int32Array) {
    chooseIntegers(result.data, flags, dataOf(yes) as Int32Array, dataOf(no) as Int32Array);
  } else {
    const missing = isList(result) ? logical(NA_INT) : type === "complex" ? NA_COMPLEX : null;
    chooseElements(elementsOf(result), flags, dataOf(yes) as Elements, dataOf(no) as Elements, missing);
  }
  return result;
}

export const definitions = [
  /** The elements of `yes` where the test is true and of `no` where it is false, in the shape of the test. */
  builtin("ifelse", [arg.value("test"), arg.lazy("yes"), arg.lazy("no")], PURE, ifelse),
];
