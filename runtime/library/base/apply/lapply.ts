import {
  arg,
  builtin,
  Closure,
  type Context,
  type Dots,
  type Environment,
  makeClosure,
  NO_DOTS,
  type SFunction,
  type SPromise,
} from "../../../eval/index.ts";
import {
  allocate,
  asLogicals,
  asStrings,
  asVector,
  box,
  Call,
  classOf,
  commonType,
  dimOf,
  isList,
  isVector,
  type ListVector,
  lengthOf,
  list,
  type Names,
  namesAttribute,
  namesOf,
  SError,
  typeOf,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { unlist } from "../vectors/combine.ts";
import { environmentToList, iterable } from "../vectors/conversions.ts";
import { flatten } from "../vectors/flatten.ts";
import { LoopFrame } from "./loop-frame.ts";
import { simplify, stackShape } from "./simplify.ts";

export function applyToEach(context: Context, elements: Vector, fn: SFunction, dots: Dots): Value[] {
  return new LoopFrame(context, elements, fn, dots).mapOver(elements);
}

function lapply(context: Context, x: Value, fn: SFunction, dots: Dots): ListVector {
  const elements = iterable(context, x);
  return list(applyToEach(context, elements, fn, dots), namesOf(elements));
}

/** The names of a result: those of the elements, or else the strings that were looped over. */
export function resultNames(x: Value, elements: Vector): Names | null {
  return namesOf(elements) ?? (typeOf(x) === "character" ? asStrings(x) : null);
}

/** Simplifies as an argument that may be TRUE, FALSE or "array" asks. */
export function simplifyAs(results: ListVector, how: Value): Value {
  if (how === "array") return simplify(results, true);
  return how !== true && asLogicals(how)[0] === 0 ? results : simplify(results, false);
}

function sapply(
  context: Context,
  x: Value,
  fn: SFunction,
  dots: Dots,
  how: Value,
  usesNames: boolean,
): Value {
  const elements = iterable(context, x);
  const names = usesNames ? resultNames(x, elements) : namesOf(elements);
  return simplifyAs(list(applyToEach(context, elements, fn, dots), names), how);
}

function checkResult(result: Value, template: Vector, index: number): void {
  const culprit = () => `but FUN(X[[${index + 1}]]) result is`;
  if (lengthOf(result) !== template.length) {
    throw new SError(`values must be length ${template.length},\n ${culprit()} length ${lengthOf(result)}`);
  }
  const type = typeOf(result);
  if (type === template.type) return;
  const isNumber = type === "logical" || type === "integer" || type === "double";
  if (
    !isNumber ||
    commonType(template.type, "complex") !== "complex" ||
    commonType(type, template.type) === type
  ) {
    throw new SError(`values must be type '${template.type}',\n ${culprit()} type '${type}'`);
  }
}

function vapply(
  context: Context,
  x: Value,
  fn: SFunction,
  model: Value,
  dots: Dots,
  usesNames: boolean,
): Value {
  const template = box(model);
  if (!isVector(template)) throw new SError("'FUN.VALUE' must be a vector");
  const elements = iterable(context, x);
  const results = applyToEach(context, elements, fn, dots);
  for (let i = 0; i < results.length; i++) checkResult(results[i], template, i);
  const joined = asVector(flatten(results, null, false, false), template.type);
  const names = usesNames ? resultNames(x, elements) : null;
  if (template.length === 1) return joined.withAttrs(namesAttribute(names));
  const dim = dimOf(template);
  const isLabelled = dim === null ? namesOf(template) !== null : template.attrs?.dimnames !== null;
  const isLikeTemplate = results.length > 0 && dimOf(results[0])?.length === dim?.length;
  const labelled = isLabelled || !isLikeTemplate ? template : results[0];
  return stackShape(joined, usesNames ? labelled : template.withAttrs(null), dim, results.length, names);
}

function eapply(
  context: Context,
  env: Environment,
  fn: SFunction,
  dots: Dots,
  all: boolean,
  usesNames: boolean,
) {
  const objects = environmentToList(context, env, all, false);
  return list(applyToEach(context, objects, fn, dots), usesNames ? (namesOf(objects) ?? []) : null);
}

function rapply(
  context: Context,
  object: Value,
  fn: SFunction,
  classes: Names,
  fallback: Value,
  how: "unlist" | "replace" | "list",
  dots: Dots,
): Value {
  if (!isList(object)) throw new SError("'object' must be a list or expression");
  const isWanted = (leaf: Value) =>
    classes[0] === "ANY" || classOf(leaf).some((name) => classes.includes(name));
  const visit = (node: Value): Value => {
    if (node === null) return how === "replace" ? null : list([]);
    if (isList(node)) {
      const visited = list(node.data.map(visit), namesOf(node), how === "replace" ? node.type : "list");
      return how === "replace" ? visited.withAttrs(node.attrs) : visited;
    }
    if (isWanted(node)) return applyToEach(context, list([node]), fn, dots)[0];
    return how === "replace" ? node : fallback;
  };
  return how === "unlist" ? unlist(visit(object)) : visit(object);
}

/** The functions that `replicate` has made of expressions, so that each is compiled once. */
const replicatedCode = () => new WeakMap<Call, Closure["code"]>();

function replicate(context: Context, count: number, { expr, env }: SPromise, how: Value): Value {
  const home = env ?? context.env;
  const cache = context.engine.state(replicatedCode);
  const code = (expr instanceof Call && cache.get(expr)) || makeClosure(["..."], [], expr, home).code;
  if (expr instanceof Call) cache.set(expr, code);
  const results = applyToEach(context, allocate("integer", count), new Closure(code, home), NO_DOTS);
  return simplifyAs(list(results), how);
}

const LOOP = [arg.value("X"), arg.fn("FUN")] as const;
const USE_NAMES = arg.flag("USE.NAMES", true);

export const definitions = [
  /** A list of the results of a function on each element. */
  builtin("lapply", [...LOOP, arg.lazyDots()], {}, lapply),
  /** As `lapply`, giving a vector or array if the results have one length. */
  builtin("sapply", [...LOOP, arg.lazyDots(), arg.value("simplify", true), USE_NAMES], {}, sapply),
  /** As `sapply`, checking each result against a model. */
  builtin("vapply", [...LOOP, arg.value("FUN.VALUE"), arg.lazyDots(), USE_NAMES], {}, vapply),
  /** As `lapply`, over the objects of an environment. */
  builtin(
    "eapply",
    [arg.environment("env"), arg.fn("FUN"), arg.lazyDots(), arg.flag("all.names", false), USE_NAMES],
    {},
    eapply,
  ),
  /** Applies a function to the leaves of a nested list that have one of some classes. */
  builtin(
    "rapply",
    [
      arg.value("object"),
      arg.fn("f"),
      arg.strings("classes", ["ANY"]),
      arg.value("deflt", null),
      arg.choice("how", ["unlist", "replace", "list"]),
      arg.lazyDots(),
    ],
    {},
    rapply,
  ),
  /** Evaluates an expression `n` times. */
  builtin("replicate", [arg.integer("n"), arg.lazy("expr"), arg.value("simplify", "array")], {}, replicate),
  /** A list of vectors of one length as a vector, matrix or array. */
  builtin(
    "simplify2array",
    [arg.value("x"), arg.flag("higher", true), arg.optional(arg.value("except"))],
    { pure: true },
    (_, x, higher, except) => (isList(x) ? simplify(x, higher, except) : x),
  ),
];
