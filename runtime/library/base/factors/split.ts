import {
  arg,
  builtin,
  type Context,
  type Dots,
  generic,
  NO_DOTS,
  type SFunction,
} from "../../../eval/index.ts";
import {
  allocate,
  box,
  type Call,
  coerceVector,
  commonType,
  copyVector,
  dimOf,
  inherits,
  integers,
  isList,
  isObject,
  lengthOf,
  list,
  listElements,
  logical,
  makeCall,
  NA_INT,
  namesAttribute,
  namesOf,
  SError,
  setAttributes,
  share,
  strings,
  sym,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { scatter } from "../../../values/subscript/gather.ts";
import { allPositions } from "../../../values/subscript/positions.ts";
import { assignSubset } from "../../../values/subscript/write.ts";
import { cycle, plainVector, product, rowCountOf, sizeOf, toSubscript } from "../arrays/access.ts";
import { callWithDots } from "../arrays/apply.ts";
import { recycleTo } from "../arrays/construct.ts";
import { unlist } from "../vectors/combine.ts";
import { cellCodes, groupingVariables, interaction, numberedGroups } from "./cross.ts";
import { type Coding, codingOf, makeFactor, withoutUnusedLevels } from "./encode.ts";
import { Partition } from "./partition.ts";

interface Splitting {
  readonly drops: boolean;
  readonly sep?: string;
  readonly isLexical?: boolean;
}

function groupsOf(
  context: Context,
  f: Value,
  length: number,
  { drops, sep = ".", isLexical = false }: Splitting,
) {
  const variables = groupingVariables(f);
  let coding: Coding =
    variables.length === 1
      ? codingOf(context, variables[0])
      : interaction(context, variables, drops, sep, isLexical);
  if (drops) coding = withoutUnusedLevels(coding);
  const { codes, levels } = coding;
  if (codes.length === 0 && length > 0) throw new SError("group length is 0 but data length > 0");
  if (codes.length > 0 && length % codes.length !== 0)
    context.warn("data length is not a multiple of split variable");
  const recycled =
    codes.length === length ? codes : cycle(codes.length, length).map((position) => codes[position]);
  return { levels, partition: new Partition(recycled, levels.length) };
}

function splitVector(context: Context, x: Value, f: Value, splitting: Splitting): Value {
  if (x === null) throw new SError("first argument must be a vector");
  const source = isObject(x) || dimOf(x) === null ? x : (x as Vector).withAttrs(namesAttribute(namesOf(x)));
  const { levels, partition } = groupsOf(context, f, sizeOf(context, x), splitting);
  return list(partition.map(partition.elementsOf(context, source)), levels);
}

function groupingOfRows(context: Context, x: Value, f: Value): Value {
  return inherits(f, "formula") ? context.callStandard(".formulaVariables", [f, x]) : f;
}

function splitRows(context: Context, x: Value, f: Value, splitting: Splitting): Value {
  const { levels, partition } = groupsOf(
    context,
    groupingOfRows(context, x, f),
    rowCountOf(context, x),
    splitting,
  );
  return list(partition.map(partition.rowsOf(context, x)), levels);
}

/** Replaces each group's elements by what `partFor` gives; a vector without a class is copied only once. */
function replaceGroups(context: Context, x: Value, partition: Partition, partFor: (group: number) => Value) {
  const writing = { holder: {}, warn: context.warn, lenient: false };
  let result = x;
  for (let group = 0; group < partition.count; group++) {
    const part = partFor(group);
    if (partition.isEmpty(group)) continue;
    const subscript = toSubscript(partition.members(group));
    if (!isObject(result)) result = assignSubset(result, [subscript], part, writing);
    else result = context.callStandard("[<-", [result, subscript, part], ["", "", "value"]);
  }
  return share(result);
}

function unsplitInto(context: Context, x: Value, f: Value, splitting: Splitting, value: Vector): Value {
  const { partition } = groupsOf(context, f, sizeOf(context, x), splitting);
  const parts = listElements(value);
  if (parts.length === 0 && partition.count > 0) throw new SError("replacement has length zero");
  return replaceGroups(context, x, partition, (group) => parts[group % parts.length]);
}

const GROUP: Call = makeCall("[[", sym("X"), sym("i"));

function averageByGroup(
  context: Context,
  x: Value,
  variables: Dots<Value>,
  given: SFunction | undefined,
): Value {
  const fn = given ?? (context.engine.libraries.standard.get("mean") as SFunction);
  const run = callWithDots(context, fn, NO_DOTS, GROUP);
  const length = sizeOf(context, x);
  const groupings = variables.values.length === 1 ? groupingVariables(variables.values[0]) : variables.values;
  const groups = groupings.length === 0 ? 1 : makeFactor(numberedGroups(context, groupings, true));
  const { partition } = groupsOf(context, groups, length, { drops: false });
  const elements = partition.elementsOf(context, x);
  return replaceGroups(context, x, partition, (group) => run(elements(group)));
}

/** One value for each cell: the results where a cell has members, else `filler`. */
function fillCells(
  context: Context,
  results: Value[],
  cells: Int32Array,
  count: number,
  filler: Value,
  simplifies: boolean,
) {
  const areSingle = simplifies && results.every((result) => lengthOf(result) === 1);
  const joined = areSingle ? unlist(list(results), false, false) : list(results);
  const values = isList(joined) ? joined : ((box(joined) as Vector | null) ?? allocate("logical", 0));
  const blank = isList(values) ? list([null]) : plainVector(context, filler, "default");
  const type = commonType(values.type, blank.type);
  const filled = copyVector(recycleTo<Vector>(coerceVector(blank, type), count));
  scatter(filled, cells, coerceVector(values, type));
  return filled;
}

function applyByCell(
  context: Context,
  x: Value,
  index: Value,
  fn: SFunction | null,
  dots: Dots,
  filler: Value,
  simplifies: boolean,
) {
  const codings = groupingVariables(index).map((variable) => codingOf(context, variable));
  if (codings.length === 0) throw new SError("'INDEX' is of length zero");
  const length = sizeOf(context, x);
  if (codings.some(({ codes }) => codes.length !== length))
    throw new SError("arguments must have same length");
  const codes = cellCodes(codings);
  if (fn === null) return integers(codes);
  const extents = codings.map(({ levels }) => levels.length);
  const partition = new Partition(codes, product(extents));
  const cells = allPositions(partition.count).filter((cell) => !partition.isEmpty(cell));
  const elements = partition.elementsOf(context, x);
  const run = callWithDots(context, fn, dots, GROUP);
  const results = allocate("list", cells.length).data;
  for (let i = 0; i < cells.length; i++) results[i] = run(elements(cells[i]));
  const axisNames = groupingVariables(index)[0] === index ? null : namesOf(index);
  const dimnames = list(
    codings.map(({ levels }) => strings(levels)),
    axisNames,
  );
  return setAttributes(fillCells(context, results, cells, partition.count, filler, simplifies), {
    dim: integers(extents),
    dimnames,
  });
}

const SPLIT = [
  arg.value("x"),
  arg.value("f"),
  arg.flag("drop", false),
  arg.dots(),
  arg.string("sep", "."),
  arg.flag("lex.order", false),
] as const;

export const definitions = [
  /** The elements of a vector, group by group. */
  ...generic("split", SPLIT, { pure: true }, (context, x, f, drops, _, sep, isLexical) =>
    splitVector(context, x, f, { drops, sep, isLexical }),
  ),
  /** The rows of a data frame or a matrix, group by group. */
  builtin("split.data.frame", SPLIT, { pure: true }, (context, x, f, drops, _, sep, isLexical) =>
    splitRows(context, x, f, { drops, sep, isLexical }),
  ),
  /** Replaces the elements of each group. */
  ...generic(
    "split<-",
    [...SPLIT, arg.vector("value")],
    { pure: true },
    (context, x, f, drops, _, sep, isLexical, value) =>
      unsplitInto(context, x, f, { drops, sep, isLexical }, value),
  ),
  /** Replaces each element by a function of its group, by default the mean. */
  builtin("ave", [arg.value("x"), arg.dots(), arg.optional(arg.fn("FUN"))], {}, averageByGroup),
  /** Calls a function on each cell of a cross-classification. */
  builtin(
    "tapply",
    [
      arg.value("X"),
      arg.value("INDEX"),
      arg.nullable(arg.fn("FUN")),
      arg.lazyDots(),
      arg.value("default", logical(NA_INT)),
      arg.flag("simplify", true),
    ],
    {},
    applyByCell,
  ),
];
