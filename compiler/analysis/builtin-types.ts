import type { Builtin } from "../../runtime/eval/builtin.ts";
import {
  DOUBLE,
  ELEMENTS,
  INTEGER,
  LABELLED,
  LOGICAL,
  MATRIX,
  OTHER,
  SCALAR,
  SHAPES,
  type Type,
  VECTOR,
} from "../../runtime/eval/observed.ts";
import { type Call, firstDouble, isLanguage } from "../../runtime/values/index.ts";

/** Beside the bits of a `Type`: some of the values are of a kind that the guess does not know. */
export const UNKNOWN = 512;

/** The element type that values take when they are put together. */
export function widestElement(types: readonly Type[]): Type {
  const all = types.reduce((joined, type) => joined | type, 0);
  const isDouble = types.some((type) => (type & ELEMENTS) === DOUBLE);
  if (isDouble || all & OTHER) return (isDouble ? DOUBLE : 0) | (all & OTHER);
  return (all & (DOUBLE | INTEGER) || all & LOGICAL) | (all & UNKNOWN);
}

/** The shape of an element-wise result. */
export function widestShape(types: readonly Type[]): Type {
  const all = types.reduce((joined, type) => joined | type, 0);
  const shape = all & MATRIX ? MATRIX : all & VECTOR ? VECTOR : (all & SCALAR) | (all & UNKNOWN);
  return shape | (all & LABELLED);
}

type Rule = (args: readonly Type[], call: Call) => Type;

const fixed =
  (type: Type): Rule =>
  () =>
    type;
const likeFirst =
  (shape: Type): Rule =>
  ([first = LOGICAL]) =>
    widestElement([first]) | shape;
const labelsOf = (call: Call): Type => (call.names === null ? 0 : LABELLED);

const RULES: [string, Rule][] = [
  ["numeric double seq cumprod rowSums colSums rowMeans colMeans", fixed(DOUBLE | VECTOR)],
  ["integer seq_len seq_along which order dim tabulate match", fixed(INTEGER | VECTOR)],
  ["logical", fixed(LOGICAL | VECTOR)],
  ["length nrow ncol NROW NCOL which.max which.min", fixed(INTEGER | SCALAR)],
  ["mean var sd prod median det", fixed(DOUBLE | SCALAR)],
  ["any all is.null identical isTRUE", fixed(LOGICAL | SCALAR)],
  ["%*% crossprod tcrossprod outer solve chol diag", fixed(DOUBLE | MATRIX)],
  ["list vector paste paste0 character data.frame", fixed(OTHER)],
  ["matrix as.matrix t", likeFirst(MATRIX)],
  ["rep rev sort cumsum diff as.vector drop", likeFirst(VECTOR)],
  ["as.numeric as.double", ([first = 0]) => DOUBLE | ((first & SHAPES) === SCALAR ? SCALAR : VECTOR)],
  ["sum min max", (args) => widestElement(args.map((type) => (type & LOGICAL ? INTEGER : type))) | SCALAR],
  ["c", (args, call) => (args.length === 0 ? OTHER : widestElement(args) | VECTOR | labelsOf(call))],
  ["cbind rbind", (args, call) => widestElement(args) | MATRIX | labelsOf(call)],
  ["pmin pmax", (args) => widestElement(args) | widestShape(args)],
  ["ifelse", ([test = 0, ...branches]) => widestElement(branches) | widestShape([test])],
];

let rules: Map<string, Rule> | undefined;

/** What a call of a builtin most likely gives. A wrong guess costs time, never a wrong result. */
export function guessBuiltin(builtin: Builtin, args: readonly Type[], call: Call): Type {
  rules ??= new Map(RULES.flatMap(([names, rule]) => names.split(" ").map((name) => [name, rule])));
  const { scalar, random } = builtin.traits;
  const known = rules.get(builtin.name)?.(args, call);
  if (known !== undefined) return known;
  const elements = {
    double: DOUBLE,
    integer: INTEGER,
    logical: LOGICAL,
    same: widestElement(args.slice(0, 1)),
  };
  if (scalar !== undefined) return elements[scalar.result] | widestShape(args);
  if (random === undefined) return UNKNOWN;
  const [count = null] = call.args;
  return elements[random.result] | (!isLanguage(count) && firstDouble(count) === 1 ? SCALAR : VECTOR);
}
