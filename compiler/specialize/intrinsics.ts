import {
  CUBE,
  DOUBLE,
  ELEMENTS,
  INTEGER,
  LABELLED,
  LOGICAL,
  MATRIX,
  type Type,
} from "../../runtime/eval/observed.ts";
import { Caution } from "../../runtime/eval/tiering/specialiser.ts";
import { NA_INT } from "../../runtime/values/index.ts";
import * as ir from "../ir/typed.ts";
import { fitsInteger, truthOf } from "./arithmetic.ts";
import { elementwise, integerStream } from "./fusion.ts";
import type { Translation } from "./translation.ts";
import {
  type Abstract,
  type Elementwise,
  elementName,
  guardNumber,
  isElementwise,
  machineOf,
  materialise,
  NUMBER,
  named,
  numberOf,
  type Scalar,
  type Stored,
  type Stream,
  scalar,
  snapshot,
  streamOf,
  typeOf,
  vectorType,
} from "./values.ts";

/** Typed code for a builtin whose arguments have no names; undefined, with nothing lost, if they do not suit. */
type Intrinsic = (t: Translation, args: readonly Abstract[]) => Abstract | undefined;

function ofOneVector(apply: (t: Translation, vector: Stored | Stream) => Abstract | undefined): Intrinsic {
  return (t, args) => {
    const [x] = args;
    return args.length === 1 && (x.kind === "stored" || x.kind === "stream") ? apply(t, x) : undefined;
  };
}

/** A stream's extents are known only once it has been computed without a warning. */
const lengthOf = (t: Translation, x: Stored | Stream) => materialise(t, x).length;

function extent(axis: number, ofVector?: (t: Translation, x: Stored | Stream) => ir.Expr): Intrinsic {
  return ofOneVector((t, x) => {
    if (x.extents.length > 0) return scalar(INTEGER, materialise(t, x).extents[axis]);
    return ofVector && scalar(INTEGER, ofVector(t, x));
  });
}

/** Folds a vector's elements into a register, in one loop with whatever computes them. */
function fold(
  t: Translation,
  x: Stored | Stream,
  hint: string,
  element: Type,
  start: ir.Expr,
  next: (total: ir.Register, item: Scalar) => ir.Expr,
) {
  const total = new ir.Register(hint, machineOf(element));
  t.set(total, start);
  t.countTo(x.length, (k) => t.set(total, next(total, named(t, streamOf(t, x).at(k), "item"))));
  return t.define(hint, total, total.machine);
}

/** The same compensated sum as generic code's. */
function summed(t: Translation, x: Stored | Stream): [ir.Expr, ir.Expr] {
  const error = new ir.Register("error", "number");
  t.set(error, ir.ZERO);
  const sum = fold(t, x, "sum", DOUBLE, ir.ZERO, (total, item) => {
    const next = t.define("next", ir.binary("+", total, item.code));
    const fromItem = t.define("added", ir.binary("-", next, total));
    const lost = ir.binary(
      "+",
      ir.binary("-", total, ir.binary("-", next, fromItem)),
      ir.binary("-", item.code, fromItem),
    );
    t.set(error, ir.binary("+", error, lost));
    return next;
  });
  // Generic code knows which of NA and NaN wins.
  guardNumber(t, scalar(DOUBLE, sum));
  return [sum, t.define("error", error)];
}

function count(t: Translation, x: Stored | Stream): ir.Expr {
  return fold(t, x, "sum", INTEGER, ir.ZERO, (total, item) => ir.binary("+", total, numberOf(item)));
}

const sum = ofOneVector((t, x) => {
  if (x.type & DOUBLE) return scalar(DOUBLE, ir.helper("correctedSum", ...summed(t, x)));
  const total = count(t, x);
  t.guard(fitsInteger(total));
  return scalar(INTEGER, total);
});

const mean = ofOneVector((t, x) => {
  t.guard(ir.binary(">", x.length, ir.ZERO));
  if (!(x.type & DOUBLE)) return scalar(DOUBLE, ir.binary("/", count(t, x), x.length));
  const [total, error] = summed(t, x);
  // The error of an infinite sum is NaN. Generic code finds out whether the sum only overflowed.
  guardNumber(t, scalar(DOUBLE, error));
  return scalar(DOUBLE, ir.helper("correctedMean", total, error, x.length));
});

function quantifier(operator: "&&" | "||"): Intrinsic {
  return ofOneVector((t, x) => {
    if (!(x.type & LOGICAL)) return undefined;
    const start = ir.literal(operator === "&&");
    return scalar(
      LOGICAL,
      fold(t, x, "holds", LOGICAL, start, (total, item) => ir.binary(operator, total, item.code)),
    );
  });
}

/** The type that numbers take when they are put together. */
function combined(code: ir.Expr, values: readonly Scalar[]): Scalar {
  if (values.some(({ element }) => element === DOUBLE)) return scalar(DOUBLE, code);
  const isInteger = ir.all(...values.map((value) => value.isInteger));
  return scalar(isInteger.op === "literal" ? INTEGER : NUMBER, code, isInteger);
}

function pick(t: Translation, beats: "<" | ">", given: readonly Scalar[]): Scalar {
  const values = given.map((value) => named(t, value));
  guardNumber(t, ...values);
  const codes = values.map((value) => t.atom("t", numberOf(value)));
  return combined(
    codes.reduce((best, next) => t.define("best", ir.select(ir.binary(beats, next, best), next, best))),
    values,
  );
}

function extremum(beats: "<" | ">"): Intrinsic {
  const ofVector = (t: Translation, x: Stored | Stream): Scalar => {
    t.guard(ir.binary(">", x.length, ir.ZERO));
    const best = fold(
      t,
      x,
      "best",
      DOUBLE,
      ir.literal(beats === "<" ? Infinity : -Infinity),
      (total, item) => {
        guardNumber(t, item);
        return ir.select(ir.binary(beats, numberOf(item), total), numberOf(item), total);
      },
    );
    return x.type & DOUBLE ? scalar(DOUBLE, best) : scalar(INTEGER, ir.binary("|", best, ir.ZERO));
  };
  return (t, args) => {
    if (args.length === 0 || !args.every(isElementwise)) return undefined;
    return pick(
      t,
      beats,
      args.map((value) => (value.kind === "scalar" ? value : ofVector(t, value))),
    );
  };
}

function arePlain(args: readonly Abstract[]): args is Elementwise[] {
  return (
    args.length > 0 &&
    args.every((value) => isElementwise(value) && !(typeOf(value) & (LABELLED | MATRIX | CUBE)))
  );
}

function parallel(beats: "<" | ">"): Intrinsic {
  return (t, args) =>
    args.length > 1 && arePlain(args)
      ? elementwise(t, args, (elements) => pick(t, beats, elements), "all")
      : undefined;
}

/** The result's type depends on which branches are taken, unless both have the same. */
const ifelse: Intrinsic = (t, args) => {
  if (args.length !== 3 || !arePlain(args)) return undefined;
  const [test, yes, no] = args;
  const element = typeOf(yes) & ELEMENTS;
  if (element !== (typeOf(no) & ELEMENTS) || element === NUMBER) return undefined;
  if (test.kind === "scalar" && (yes.kind !== "scalar" || no.kind !== "scalar")) return undefined;
  if (test.kind !== "scalar") t.guard(ir.binary(">", test.length, ir.ZERO));
  return elementwise(
    t,
    args,
    ([flag, a, b]) => scalar(element, ir.select(truthOf(t, flag), a.code, b.code)),
    "shape",
  );
};

function areScalars(args: readonly Abstract[]): args is Scalar[] {
  return args.length > 0 && args.every((value) => value.kind === "scalar");
}

const concatenate: Intrinsic = (t, args) => {
  if (!arePlain(args) && !areScalars(args)) return undefined;
  const elements = args.map((value) => typeOf(value) & ELEMENTS);
  let element = elements.includes(DOUBLE) ? DOUBLE : elements.includes(INTEGER) ? INTEGER : LOGICAL;
  if (elements.includes(NUMBER) && element !== DOUBLE) {
    // The bet is on integers, until it has been lost.
    const areIntegers = ir.all(...args.flatMap((value) => (value.kind === "scalar" ? value.isInteger : [])));
    element = t.caution === Caution.none ? INTEGER : DOUBLE;
    t.guard(element === INTEGER ? areIntegers : ir.not(areIntegers));
  }
  const parts = args.map((value) => (value.kind === "scalar" ? snapshot(t, value) : streamOf(t, value)));
  const lengths = parts.map((part) => (part.kind === "scalar" ? ir.ONE : part.length));
  const length = t.define(
    "length",
    lengths.reduce((a, b) => ir.binary("+", a, b)),
  );
  const isLabelled = parts.some((part) => part.kind === "scalar" && part.attrs !== undefined);
  const attrs = isLabelled
    ? ir.helper("joinLabels", ir.array(parts.map((part) => part.attrs ?? ir.NULL)))
    : ir.NULL;
  const object = t.perform("joined", "vectorFor", ir.literal(elementName(element)), length, attrs, ir.NULL);
  const data = t.define("joined$data", ir.member(object, "data"), "object");
  let start = ir.ZERO;
  parts.forEach((part, i) => {
    if (part.kind === "scalar") t.emit({ op: "store", object: data, key: start, value: numberOf(part) });
    else
      t.countTo(part.length, (k) =>
        t.emit({ op: "store", object: data, key: ir.binary("+", start, k), value: numberOf(part.at(k)) }),
      );
    start = t.define("start", ir.binary("+", start, lengths[i]));
  });
  const type = vectorType(element) | (isLabelled ? LABELLED : 0);
  return { kind: "stored", type, object, data, length, extents: [], isFresh: true };
};

const seqLength: Intrinsic = (t, args) => {
  const [n] = args;
  if (args.length !== 1 || n.kind !== "scalar" || n.element === LOGICAL) return undefined;
  const given = t.define("n", n.code);
  const length = t.define("length", ir.binary("|", given, ir.ZERO));
  t.guard(ir.all(ir.binary("===", length, given), ir.binary(">=", length, ir.ZERO)));
  return integerStream(ir.ONE, ir.ONE, length);
};

const isNull: Intrinsic = (t, args) => {
  const [x] = args;
  if (args.length !== 1) return undefined;
  if (x.kind === "stream") materialise(t, x);
  return scalar(LOGICAL, x.kind === "boxed" ? ir.binary("===", x.code, ir.NULL) : ir.FALSE);
};

/** On stored integers, whose NA would otherwise leave as it was loaded. */
const isMissing = ofOneVector((_, x) => {
  if (x.kind !== "stored" || x.type & (DOUBLE | LABELLED | MATRIX | CUBE)) return undefined;
  const at = (k: ir.Expr) => scalar(LOGICAL, ir.binary("===", ir.member(x.data, k), ir.literal(NA_INT)));
  return { kind: "stream", type: vectorType(LOGICAL), length: x.length, extents: [], attrs: ir.NULL, at };
});

export const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  length: (t, args) =>
    args.length === 1 && args[0].kind === "scalar"
      ? scalar(INTEGER, ir.ONE)
      : ofOneVector((_, x) => scalar(INTEGER, lengthOf(t, x)))(t, args),
  nrow: extent(0),
  ncol: extent(1),
  NROW: extent(0, lengthOf),
  NCOL: extent(1),
  seq_along: ofOneVector((t, x) => integerStream(ir.ONE, ir.ONE, t.define("length", lengthOf(t, x)))),
  seq_len: seqLength,
  sum,
  mean,
  min: extremum("<"),
  max: extremum(">"),
  pmin: parallel("<"),
  pmax: parallel(">"),
  any: quantifier("||"),
  all: quantifier("&&"),
  c: concatenate,
  ifelse,
  "is.null": isNull,
  "is.na": isMissing,
};
