// Everything that compiled code refers to by name. Compiled modules import these, so they must stay.
export { givenSubscript } from "./eval/arguments.ts";
export {
  bothSides,
  chooseCase,
  hold,
  invisible,
  isBreak,
  isTrue,
  jumpOut,
  leftSide,
  release,
  returnedList,
  returnFrom,
  visible,
} from "./eval/control.ts";
export { useMethod } from "./eval/dispatch.ts";
export { evaluate } from "./eval/evaluate.ts";
export { fits } from "./eval/observed.ts";
export {
  add,
  and,
  colon,
  divide,
  equal,
  floorDivide,
  greater,
  greaterOrEqual,
  less,
  lessOrEqual,
  modulo,
  multiply,
  negate,
  not,
  notEqual,
  or,
  plus,
  power,
  subtract,
} from "./eval/operators.ts";
export { RETREAT } from "./eval/signals.ts";
export { cell, index, item, member, subscript } from "./eval/subscripts.ts";
export { fieldSite } from "./eval/tiering/field-site.ts";
export {
  boxNumber,
  boxVector,
  callBuiltin,
  cellLabel,
  combineLabels,
  elementLabel,
  extend,
  isBareVector,
  isIntegerScalar,
  joinLabels,
  labelledPosition,
  labelScalar,
  loopSequence,
  newJournal,
  newOwner,
  ownContainer,
  ownItem,
  ownValue,
  plainElement,
  plainItem,
  refuel,
  scalarOf,
  sliceLabels,
  vectorFor,
  widened,
  withoutFirst,
} from "./eval/tiering/primitives.ts";
export { scratchDoubles, scratchIntegers } from "./eval/tiering/scratch.ts";
export {
  correctedMean,
  correctedSum,
  floorDivide as quotientOf,
  modulo as remainderOf,
  power as powerOf,
  roundingError,
} from "./numerics/arithmetic.ts";
export { attrsOf, box, double, elementAt, integer, MISSING, matrixShape, share } from "./values/index.ts";
export { own } from "./values/subscript/write.ts";
