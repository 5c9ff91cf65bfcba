import { arg, builtin, type Traits } from "../../../eval/index.ts";
import { besselI, besselJ, besselK, besselY } from "../../../numerics/special/bessel.ts";
import { beta, choose, lbeta, lchoose } from "../../../numerics/special/beta.ts";
import { nearestWhole } from "../../../numerics/special/elementary.ts";
import { gamma, lgamma } from "../../../numerics/special/gamma.ts";
import { digamma, psigamma, trigamma } from "../../../numerics/special/polygamma.ts";
import { mapRecycled } from "./recycle.ts";

type Unary = (x: number) => number;
type Binary = (a: number, b: number) => number;

const MATH_GROUP: Traits = { dispatch: "Math", primitive: true };

function scalarTraits(params: readonly string[], compute: (...args: never[]) => number): Traits {
  return { pure: true, borrows: true, scalar: { params, compute, result: "double" } };
}

function unary(name: string, compute: Unary, traits: Traits = {}) {
  return builtin(name, [arg.value("x")], { ...scalarTraits(["x"], compute), ...traits }, (context, x) =>
    mapRecycled(context, [x], compute),
  );
}

function binary(name: string, first: string, second: string, compute: Binary) {
  return builtin(
    name,
    [arg.value(first), arg.value(second)],
    scalarTraits([first, second], compute),
    (context, a, b) => mapRecycled(context, [a, b], compute),
  );
}

function coefficient(name: string, compute: Binary) {
  const traits = scalarTraits(["n", "k"], (n: number, k: number) =>
    Number.isInteger(k) ? compute(n, k) : NaN,
  );
  return builtin(name, [arg.value("n"), arg.value("k")], traits, (context, n, k) =>
    mapRecycled(context, [n, k], (size, count) => {
      const rounded = nearestWhole(count);
      if (Math.abs(count - rounded) > 1e-7)
        context.warn(`'k' (${count.toFixed(2)}) must be integer, rounded to ${rounded}`);
      return compute(size, count);
    }),
  );
}

function modifiedBessel(name: string, compute: (x: number, order: number, scaled: boolean) => number) {
  const params = [arg.value("x"), arg.value("nu"), arg.flag("expon.scaled", false)] as const;
  return builtin(name, params, scalarTraits(["x", "nu", "expon.scaled"], compute), (context, x, nu, scaled) =>
    mapRecycled(context, [x, nu], (value, order) => compute(value, order, scaled)),
  );
}

export const definitions = [
  /** The gamma function. */
  unary("gamma", gamma, MATH_GROUP),
  /** The logarithm of the absolute value of the gamma function. */
  unary("lgamma", lgamma, MATH_GROUP),
  /** The first derivative of `lgamma`. */
  unary("digamma", digamma, MATH_GROUP),
  /** The second derivative of `lgamma`. */
  unary("trigamma", trigamma, MATH_GROUP),
  /** A derivative of `digamma`, of order up to 100. */
  builtin(
    "psigamma",
    [arg.value("x"), arg.value("deriv", 0)],
    scalarTraits(["x", "deriv"], psigamma),
    (context, x, order) => mapRecycled(context, [x, order], psigamma),
  ),
  /** `gamma(x + 1)`. */
  unary("factorial", (x) => gamma(x + 1)),
  /** `lgamma(x + 1)`. */
  unary("lfactorial", (x) => lgamma(x + 1)),
  /** The beta function. */
  binary("beta", "a", "b", beta),
  /** The logarithm of the beta function. */
  binary("lbeta", "a", "b", lbeta),
  /** Binomial coefficients, for any real `n`. */
  coefficient("choose", choose),
  /** The logarithm of the absolute value of `choose`. */
  coefficient("lchoose", lchoose),
  /** The modified Bessel function of the first kind, times `exp(-x)` if scaled. */
  modifiedBessel("besselI", besselI),
  /** The modified Bessel function of the second kind, times `exp(x)` if scaled. */
  modifiedBessel("besselK", besselK),
  /** The Bessel function of the first kind. */
  binary("besselJ", "x", "nu", besselJ),
  /** The Bessel function of the second kind. */
  binary("besselY", "x", "nu", besselY),
];
