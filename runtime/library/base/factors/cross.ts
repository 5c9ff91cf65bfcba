// Combinations of the levels of several factors.
import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  allocateDoubles,
  allocateIntegers,
  asStrings,
  doubles,
  gather,
  inherits,
  integers,
  isList,
  MAX_INT,
  NA_INT,
  oneTo,
  SError,
  type Value,
} from "../../../values/index.ts";
import { cycle, product, toSubscript } from "../arrays/access.ts";
import { groupsOf, matchPositions } from "../sorting/hashing.ts";
import { type Coding, codingOf, makeFactor, mergeLevels, withoutUnusedLevels } from "./encode.ts";

/** The grouping variables in an argument that is one variable or a list of them. */
export function groupingVariables(value: Value): readonly Value[] {
  return isList(value) && !inherits(value, "POSIXlt") ? value.data : [value];
}

function addAxis(cells: Int32Array, codes: Int32Array, stride: number): void {
  for (let i = 0; i < cells.length; i++) {
    cells[i] = cells[i] > 0 && codes[i] > 0 ? cells[i] + (codes[i] - 1) * stride : NA_INT;
  }
}

/** Each element's cell, counted from 1, in the array whose axes are the factors; NA if any factor is. */
export function cellCodes(codings: readonly Coding[]): Int32Array {
  if (product(codings.map(({ levels }) => levels.length)) > MAX_INT) {
    throw new SError("attempt to make a table with >= 2^31 elements");
  }
  if (codings.length === 1) return codings[0].codes;
  const cells = codings[0].codes.slice();
  let stride = codings[0].levels.length;
  for (const { codes, levels } of codings.slice(1)) {
    addAxis(cells, codes, stride);
    stride *= levels.length;
  }
  return cells;
}

/** Numbers the pairs that occur, `fast` varying first. Pairs are doubles, since they may exceed any integer. */
function occurringPairs(fast: Coding, slow: Coding) {
  const pairs = allocateDoubles(fast.codes.length);
  for (let i = 0; i < pairs.length; i++) {
    const isKnown = fast.codes[i] > 0 && slow.codes[i] > 0;
    pairs[i] = isKnown ? fast.codes[i] - 1 + (slow.codes[i] - 1) * fast.levels.length : -1;
  }
  const { firsts } = groupsOf(doubles(pairs));
  const occurring = gather(doubles(pairs), firsts)
    .data.filter((pair) => pair >= 0)
    .sort();
  return { occurring, codes: toSubscript(matchPositions(doubles(pairs), doubles(occurring))).data };
}

type Join = (fast: string | null, slow: string | null) => string;

function crossPair(fast: Coding, slow: Coding, drops: boolean, join: Join): Coding {
  const count = fast.levels.length;
  const labelOf = (pair: number) => join(fast.levels[pair % count], slow.levels[Math.floor(pair / count)]);
  if (drops) {
    const { occurring, codes } = occurringPairs(fast, slow);
    return { codes, levels: Array.from(occurring, labelOf) };
  }
  const codes = cellCodes([fast, slow]);
  return { codes, levels: Array.from({ length: count * slow.levels.length }, (_, pair) => labelOf(pair)) };
}

/** The codings of some variables, recycled to one length. */
function alignedCodings(context: Context, variables: readonly Value[]): Coding[] {
  if (variables.length === 0) throw new SError("No factors specified");
  const codings = variables.map((variable) => codingOf(context, variable));
  const length = Math.max(...codings.map(({ codes }) => codes.length));
  return codings.map(({ codes, levels }) => {
    if (codes.length === length) return { codes, levels };
    if (length % codes.length !== 0)
      context.warn("longer object length is not a multiple of shorter object length");
    return { codes: cycle(codes.length, length).map((position) => codes[position] ?? NA_INT), levels };
  });
}

export function interaction(
  context: Context,
  variables: readonly Value[],
  drops: boolean,
  sep: string,
  isLexical: boolean,
): Coding {
  const codings = alignedCodings(context, variables);
  const join: Join = (left, right) => `${left ?? "NA"}${sep}${right ?? "NA"}`;
  const crossed = codings.reduce((left, right) =>
    isLexical
      ? crossPair(right, left, drops, (fast, slow) => join(slow, fast))
      : crossPair(left, right, drops, join),
  );
  return mergeLevels(drops && codings.length === 1 ? withoutUnusedLevels(crossed) : crossed);
}

/** Like an interaction, with numbers for labels, so that no two groups can be confused. */
export function numberedGroups(context: Context, variables: readonly Value[], drops: boolean): Coding {
  const codings = alignedCodings(context, variables);
  const crossed = codings.reduce((left, right) => crossPair(left, right, drops, () => ""));
  const { codes, levels } = drops ? withoutUnusedLevels(crossed) : crossed;
  return { codes, levels: asStrings(oneTo(levels.length)) };
}

function firstMembers({ codes, levels }: Coding): Value {
  const firsts = allocateIntegers(levels.length).fill(NA_INT);
  for (let i = codes.length - 1; i >= 0; i--) if (codes[i] > 0) firsts[codes[i] - 1] = i + 1;
  return integers(firsts);
}

export const definitions = [
  /** Where each level of a factor first occurs. */
  builtin(".firstMembers", [arg.value("groups")], { pure: true }, (context, groups) =>
    firstMembers(codingOf(context, groups)),
  ),
  /** The factor of the combinations of several. */
  builtin(
    "interaction",
    [arg.dots(), arg.flag("drop", false), arg.string("sep", "."), arg.flag("lex.order", false)],
    { pure: true },
    (context, { values }, drops, sep, isLexical) => {
      const variables = values.length === 1 ? groupingVariables(values[0]) : values;
      return makeFactor(interaction(context, variables, drops, sep, isLexical));
    },
  ),
  /** The factor that numbers the combinations of a list of variables, the first varying fastest. */
  builtin(
    ".numberedGroups",
    [arg.value("variables"), arg.flag("drop", true)],
    { pure: true },
    (context, variables, drops) => makeFactor(numberedGroups(context, groupingVariables(variables), drops)),
  ),
];
