import { arg, builtin } from "../../../eval/index.ts";
import { fillMultinomial, fillRandomTable, fillWishart } from "../../../numerics/random/multivariate.ts";
import { allocate, asDoubles, dimAttributes, dimOf, namesOf, SError } from "../../../values/index.ts";
import { normaliseChances } from "../../base/random/chances.ts";

function checkCount(name: string, count: number): void {
  if (count < 0) throw new SError(`invalid '${name}' argument`);
}

function marginTotal(name: string, margin: Int32Array): number {
  if (margin.length < 2 || margin.some((count) => count < 0)) throw new SError(`invalid '${name}' argument`);
  return margin.reduce((sum, count) => sum + count, 0);
}

export const definitions = [
  /** Multinomial counts, a column for each draw. */
  builtin(
    "rmultinom",
    [arg.integer("n"), arg.integer("size"), arg.value("prob")],
    { draws: true, pure: true },
    (context, n, size, prob) => {
      checkCount("n", n);
      checkCount("size", size);
      const chances = normaliseChances(asDoubles(prob, context.warn), 1);
      const cells = chances.length;
      const counts = allocate("integer", cells * n, dimAttributes([cells, n], [namesOf(prob), null]));
      for (let j = 0; j < n; j++)
        fillMultinomial(
          context.engine.random,
          size,
          chances,
          counts.data.subarray(j * cells, (j + 1) * cells),
        );
      return counts;
    },
  ),

  /** Wishart matrices, as the slices of an array. */
  builtin(
    "rWishart",
    [arg.integer("n"), arg.number("df"), arg.value("Sigma")],
    {},
    (context, n, df, scale) => {
      const dim = dimOf(scale);
      if (dim?.length !== 2 || dim[0] !== dim[1]) throw new SError("'Sigma' must be a square, real matrix");
      const [order] = dim;
      if (!(df >= order && order > 0)) throw new SError("inconsistent degrees of freedom and dimension");
      const factor = asDoubles(context.callStandard("chol", [scale]));
      const count = Math.max(n, 1);
      const result = allocate("double", factor.length * count, dimAttributes([order, order, count]));
      for (let k = 0; k < count; k++)
        fillWishart(context.engine.random, df, factor, order, result.data.subarray(k * factor.length));
      return result;
    },
  ),

  /** A list of random two-way tables with the given row and column totals. */
  builtin(
    "r2dtable",
    [arg.integer("n"), arg.integers("r"), arg.integers("c")],
    { draws: true, pure: true },
    (context, n, rows, columns) => {
      checkCount("n", n);
      if (marginTotal("r", rows) !== marginTotal("c", columns))
        throw new SError("arguments 'r' and 'c' must have the same sums");
      const shape = dimAttributes([rows.length, columns.length]);
      const tables = allocate("list", n);
      for (let k = 0; k < n; k++) {
        const table = allocate("integer", rows.length * columns.length, shape);
        fillRandomTable(context.engine.random, rows, columns, table.data);
        tables.data[k] = table;
      }
      return tables;
    },
  ),
];
