import { expect, test } from "vitest";
import { besselI, besselJ, besselK, besselY } from "../../../../runtime/numerics/special/bessel.ts";
import { beta, choose, lbeta, lchoose } from "../../../../runtime/numerics/special/beta.ts";
import { gamma, lgamma } from "../../../../runtime/numerics/special/gamma.ts";
import { digamma, psigamma, trigamma } from "../../../../runtime/numerics/special/polygamma.ts";
import { expectRelative } from "./support.ts";

test.each([
  [() => gamma(-1.5), 2.36327180120735],
  [() => gamma(0.5), Math.sqrt(Math.PI)],
  [() => lgamma(1e-8), 18.4206807381802],
  [() => digamma(0.1), -10.4237549404111],
  [() => trigamma(-2.5), 9.53924664498912],
  [() => psigamma(2, 3), 0.493939402266829],
  [() => beta(2, 3), 1 / 12],
  [() => lbeta(1e4, 0.5), -4.0327927430634],
  [() => lchoose(1000, 500), 689.467261567851],
  [() => choose(0.5, 40), -0.00112566935156845],
  [() => besselJ(10, 0), -0.245935764451348],
  [() => besselJ(1, 20.5), 6.01429082925868e-26],
  [() => besselY(2, 1), -0.107032431540938],
  [() => besselI(100, 1, true), 0.0397441530251303],
  [() => besselI(2.5, -0.3, false), 3.22651829853889],
  [() => besselK(1, 0.3, false), 0.435076024208802],
])("%s agrees with its reference value", (compute, expected) => {
  expectRelative(compute(), expected);
});

test("whole numbers come out exactly", () => {
  expect([gamma(21), choose(50, 25), choose(-2, 3), choose(4, 5)]).toEqual([
    2432902008176640000, 126410606437752, -4, 0,
  ]);
});

test("poles and overflow", () => {
  expect([gamma(0), gamma(-3), gamma(172), lgamma(-3), digamma(0)]).toEqual([
    NaN,
    NaN,
    Infinity,
    Infinity,
    NaN,
  ]);
});

test.each([0.01, 1, 7, 400])("Bessel functions of order one half are elementary at %d", (x) => {
  expectRelative(besselJ(x, 0.5), Math.sqrt(2 / (Math.PI * x)) * Math.sin(x));
  expectRelative(besselK(x, 0.5, true), Math.sqrt(Math.PI / (2 * x)));
  expectRelative(besselI(x, 0.5, true), -Math.expm1(-2 * x) / Math.sqrt(2 * Math.PI * x));
});
