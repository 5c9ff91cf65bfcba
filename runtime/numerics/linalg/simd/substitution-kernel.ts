// Forward substitution for eight right-hand sides at once, which are copied side by side to fill the lanes.
// Negative steps turn it into back substitution.
import { type Call, countUp, type ModuleBuilder } from "./assembler.ts";
import { type Code, double, int, pair, type Statement, unrolled, when, whileTrue } from "./instructions.ts";

export const SUBSTITUTION_GROUP = 8;
const ROW_BYTES = SUBSTITUTION_GROUP * 8;

/** Coefficient (i, k) is at triangle + i·rowStep + k·columnStep, and unknown i of the first column at b + i·bStep. */
export const SUBSTITUTION_PARAMETERS = [
  "scratch",
  "order",
  "columns",
  "triangle",
  "rowStep",
  "columnStep",
  "b",
  "bStep",
  "bStride",
  "divides",
] as const;

function defineGroup(module: ModuleBuilder): Call {
  return module.define("substituteGroup", SUBSTITUTION_PARAMETERS, (values, local) => {
    const { scratch, order, columns, triangle, rowStep, columnStep, b, bStep, bStride, divides } = values;
    const [row, known, coefficient, end, j, element] = unrolled(6, () => local());
    const sums = unrolled(SUBSTITUTION_GROUP / 2, () => local("pair"));
    const weight = local("pair");
    // A short group repeats its last column.
    const forEachElement = (move: (buffered: Code) => Statement) =>
      countUp(j, 0, SUBSTITUTION_GROUP, 1, [
        element.set(int.offset(b, int.min(j, int.subtract(columns, 1)), bStride)),
        countUp(row, int.offset(scratch, j, 8), end, ROW_BYTES, [move(row), element.advance(bStep)]),
      ]);
    const solveRow = [
      sums.map((sum, lane) => sum.set(pair.load(row, 16 * lane))),
      coefficient.set(triangle),
      countUp(known, scratch, row, ROW_BYTES, [
        weight.set(pair.loadTwice(coefficient)),
        sums.map((sum, lane) =>
          sum.set(pair.subtract(sum, pair.multiply(weight, pair.load(known, 16 * lane)))),
        ),
        coefficient.advance(columnStep),
      ]),
      when(divides, [
        weight.set(pair.loadTwice(coefficient)),
        sums.map((sum) => sum.set(pair.divide(sum, weight))),
      ]),
      sums.map((sum, lane) => pair.store(row, sum, 16 * lane)),
      triangle.advance(rowStep),
    ];
    return [
      end.set(int.offset(scratch, order, ROW_BYTES)),
      forEachElement((buffered) => double.store(buffered, double.load(element))),
      countUp(row, scratch, end, ROW_BYTES, solveRow),
      forEachElement((buffered) => double.store(element, double.load(buffered))),
    ];
  });
}

export function defineSubstitution(module: ModuleBuilder): Call {
  const substituteGroup = defineGroup(module);
  return module.define("substitute", SUBSTITUTION_PARAMETERS, (values) =>
    whileTrue(int.less(0, values.columns), [
      substituteGroup(...SUBSTITUTION_PARAMETERS.map((name) => values[name])),
      values.b.set(int.offset(values.b, SUBSTITUTION_GROUP, values.bStride)),
      values.columns.advance(-SUBSTITUTION_GROUP),
    ]),
  );
}
