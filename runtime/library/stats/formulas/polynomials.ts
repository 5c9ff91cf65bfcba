import { arg, builtin } from "../../../eval/index.ts";
import { allFinite } from "../../../numerics/linalg/matrix.ts";
import { orthogonalPolynomials } from "../../../numerics/regression/orthogonal-polynomials.ts";
import { dimAttributes, doubles, record, SError } from "../../../values/index.ts";

export const definitions = [
  /** The orthonormal polynomials of degrees 1 to `degree` at `x`, and the constants of their recurrence. */
  builtin(
    ".orthogonalPolynomials",
    [arg.doubles("x"), arg.integer("degree")],
    { pure: true },
    (_, x, degree) => {
      if (!allFinite(x)) throw new SError("missing or infinite values are not allowed in 'poly'");
      const found = degree < x.length ? orthogonalPolynomials(x, degree) : null;
      if (found === null) throw new SError("'degree' must be less than number of unique points");
      return record({
        basis: doubles(found.basis.data, dimAttributes([x.length, degree])),
        coefs: record({ alpha: doubles(found.shifts), norm2: doubles([1, ...found.squaredLengths]) }),
      });
    },
  ),
];
