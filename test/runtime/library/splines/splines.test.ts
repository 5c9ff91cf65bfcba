// The expected output is that of GNU R 4.2.2.
import { expect, test } from "vitest";
import { r } from "../../../support/run.ts";

const SETUP = `library(splines)
`;
const output = (program) => r(SETUP + program);

test("bs continues its polynomials beyond the boundary", () => {
  const program = `cat(suppressWarnings(bs(c(0, 2, 5), knots = 2, Boundary.knots = c(1, 4))))`;
  expect(output(program)).toBe(
    "-8.444444 0.4444444 -0.05555556 1.555556 0.4444444 0.6944444 -0.1111111 0.1111111 -3.013889 0 0 3.375",
  );
});

test("ns is linear beyond the boundary", () => {
  const program = `cat(predict(ns(1:10, 3), c(0, 5, 20)))`;
  expect(output(program)).toBe(
    "0.08451543 0.1974792 -3.714286 -0.2535463 0.5186736 1.142857 0.1690309 -0.3396096 3.571429",
  );
});

test("prediction keeps the knots of the fit", () => {
  const program = `cat(predict(lm(weight ~ ns(height, 3), women), data.frame(height = c(60, 80))))`;
  expect(output(program)).toBe("120.2181 200.497");
});

test("derivatives of B-splines", () => {
  const program = `splineDesign(1:10, c(4, 5.5, 7), derivs = 1:3)`;
  expect(output(program)).toBe(`     [,1] [,2] [,3] [,4] [,5] [,6]
[1,] -0.5  0.0  0.5  0.0  0.0    0
[2,]  0.0  0.5 -0.5 -0.5  0.5    0
[3,]  0.0  0.0  0.0  0.0  0.0    0`);
});

test("both forms of an interpolating spline agree", () => {
  const program = `for (form in c(FALSE, TRUE)) cat(predict(interpSpline(1:5, c(1, 3, 4, 10, 11), form), c(0, 2.5))$y, "")`;
  expect(output(program)).toBe("-1.714286 3.071429 -1.714286 3.071429");
});

test.each([["splineDesign(1:10, 2)", "must be in the range 4 to 7"]])("%s is refused", (program, message) => {
  expect(() => output(program)).toThrow(message);
});
