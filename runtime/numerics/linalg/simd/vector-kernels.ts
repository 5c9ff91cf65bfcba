// Products of a matrix and a vector. All take the columns four at a time and the rows two at a time.
import { countUp, type DeclareLocal, type ModuleBuilder, type Variable } from "./assembler.ts";
import { type Code, double, int, pair, type Statement, unrolled, when, whileTrue } from "./instructions.ts";

const PARAMETERS = ["factor", "rows", "columns", "a", "stride", "x", "y"] as const;
type Values = Record<(typeof PARAMETERS)[number], Variable>;
export type VectorKernel = (
  factor: number,
  rows: number,
  columns: number,
  a: number,
  stride: number,
  x: number,
  y: number,
) => void;

/** Reads and writes the current rows of the column that starts at the given address. */
interface RowAccess {
  load(column: Code): Code;
  store(column: Code, value: Code): Code;
}

interface ColumnGroup {
  readonly columns: Variable[];
  /** The byte offset, within a vector indexed by column, of the first column of the group. */
  readonly position: Variable;
  forRows(firstByte: Code | number, body: (access: RowAccess) => Statement): Statement;
}

function forColumnGroups(
  values: Values,
  local: DeclareLocal,
  body: (group: ColumnGroup) => Statement,
): Statement {
  const [position, row, lastRow] = unrolled(3, () => local());
  const access = (load: typeof pair.load, store: typeof pair.store): RowAccess => ({
    load: (column) => load(int.add(column, row)),
    store: (column, value) => store(int.add(column, row), value),
  });
  const forRows: ColumnGroup["forRows"] = (firstByte, rowBody) => [
    countUp(row, firstByte, lastRow, 16, rowBody(access(pair.load, pair.store))),
    when(int.equal(row, lastRow), rowBody(access(pair.loadFirst, pair.storeFirst))),
  ];
  const groupsOf = (width: number) => {
    const columns = unrolled(width, () => local());
    return whileTrue(int.atMost(width, values.columns), [
      columns.map((column, j) => column.set(int.offset(values.a, j, values.stride))),
      body({ columns, position, forRows }),
      values.a.set(int.offset(values.a, width, values.stride)),
      values.columns.advance(-width),
      position.advance(8 * width),
    ]);
  };
  return [lastRow.set(int.offset(-8, values.rows, 8)), groupsOf(4), groupsOf(1)];
}

function addProductTo(sum: Variable, left: Code, right: Code): Code {
  return sum.set(pair.add(sum, pair.multiply(left, right)));
}

/** One pair for each column of the group, holding factor × its element of `vector`. */
function loadWeights(group: ColumnGroup, vector: Code, factor: Code, local: DeclareLocal) {
  const weights = group.columns.map(() => local("pair"));
  const start = int.add(vector, group.position);
  const load = weights.map((weight, j) =>
    weight.set(pair.twice(double.multiply(factor, double.load(start, 8 * j)))),
  );
  return { weights, load };
}

function addMatrixVector(values: Values, local: DeclareLocal): Statement {
  const sum = local("pair");
  return forColumnGroups(values, local, (group) => {
    const { weights, load } = loadWeights(group, values.x, values.factor, local);
    const addRows = (access: RowAccess) => [
      sum.set(access.load(values.y)),
      group.columns.map((column, j) => addProductTo(sum, weights[j], access.load(column))),
      access.store(values.y, sum),
    ];
    return [load, group.forRows(0, addRows)];
  });
}

function addSums(group: ColumnGroup, sums: Variable[], { y, factor }: Values): Statement {
  const start = int.add(y, group.position);
  return sums.map((sum, j) =>
    double.store(
      start,
      double.add(double.load(start, 8 * j), double.multiply(factor, pair.sumOfLanes(sum))),
      8 * j,
    ),
  );
}

function addTransposedVector(values: Values, local: DeclareLocal): Statement {
  const element = local("pair");
  return forColumnGroups(values, local, (group) => {
    const sums = group.columns.map(() => local("pair"));
    const addRows = (access: RowAccess) => [
      element.set(access.load(values.x)),
      group.columns.map((column, j) => addProductTo(sums[j], element, access.load(column))),
    ];
    return [sums.map((sum) => sum.set(pair.zero)), group.forRows(0, addRows), addSums(group, sums, values)];
  });
}

function addOuter(values: Values, local: DeclareLocal): Statement {
  const element = local("pair");
  return forColumnGroups(values, local, (group) => {
    const { weights, load } = loadWeights(group, values.y, values.factor, local);
    const addRows = (access: RowAccess) => [
      element.set(access.load(values.x)),
      group.columns.map((column, j) =>
        access.store(column, pair.add(access.load(column), pair.multiply(weights[j], element))),
      ),
    ];
    return [load, group.forRows(0, addRows)];
  });
}

/** Each element below the diagonal is read once, and serves both its row and its column. */
function addSymmetricVector(values: Values, local: DeclareLocal): Statement {
  const [element, xElement, ySum] = unrolled(3, () => local("pair"));
  return forColumnGroups(values, local, (group) => {
    const { columns, position } = group;
    const { weights, load } = loadWeights(group, values.x, values.factor, local);
    const sums = columns.map(() => local("pair"));
    const onDiagonal = (i: number, j: number) =>
      pair.loadFirst(int.add(columns[Math.min(i, j)], position), 8 * Math.max(i, j));
    const startSums = sums.map((sum, i) => [
      sum.set(pair.zero),
      columns.map((_, j) =>
        addProductTo(sum, onDiagonal(i, j), pair.loadFirst(int.add(values.x, position), 8 * j)),
      ),
    ]);
    const addRows = (access: RowAccess) => [
      xElement.set(access.load(values.x)),
      ySum.set(access.load(values.y)),
      columns.map((column, j) => [
        element.set(access.load(column)),
        addProductTo(ySum, weights[j], element),
        addProductTo(sums[j], xElement, element),
      ]),
      access.store(values.y, ySum),
    ];
    return [
      load,
      startSums,
      group.forRows(int.add(position, 8 * columns.length), addRows),
      addSums(group, sums, values),
    ];
  });
}

export function defineVectorKernels(module: ModuleBuilder): void {
  module.define("addMatrixVector", PARAMETERS, addMatrixVector);
  module.define("addTransposedVector", PARAMETERS, addTransposedVector);
  module.define("addOuter", PARAMETERS, addOuter);
  module.define("addSymmetricVector", PARAMETERS, addSymmetricVector);
}
