import { expect, test } from "vitest";
import { arimaStateSpace } from "../../../../runtime/numerics/time-series/arima.ts";
import { armaAutocovariances, psiWeights } from "../../../../runtime/numerics/time-series/arma.ts";
import {
  coefficientsFromPartials,
  partialsFromCoefficients,
  yuleWalker,
} from "../../../../runtime/numerics/time-series/autoregression.ts";
import { kalmanFilter, kalmanSmooth } from "../../../../runtime/numerics/time-series/kalman.ts";
import { stl } from "../../../../runtime/numerics/time-series/stl.ts";

const vector = (...values) => Float64Array.from(values);
const closeTo = (values, digits = 9) => [...values].map((value) => expect.closeTo(value, digits));
const arma = { phi: vector(0.5, -0.3), theta: vector(0.4, 0.2, 0.1) };

test("autocovariances are the sums of products of the psi weights", () => {
  const psi = psiWeights(arma, 200);
  const expected = [0, 1, 2, 3, 4, 5].map((lag) =>
    psi.subarray(lag).reduce((sum, weight, j) => sum + weight * psi[j], 0),
  );
  expect([...armaAutocovariances(arma, 5)]).toEqual(closeTo(expected));
});

test("the Yule-Walker equations recover an autoregression", () => {
  const path = yuleWalker(armaAutocovariances({ phi: arma.phi, theta: vector() }, 3));
  expect([...path.coefficients[3], path.variances[3]]).toEqual(closeTo([0.5, -0.3, 0, 1]));
});

test("partial autocorrelations and coefficients convert both ways", () => {
  const partials = vector(0.7, -0.2, 0.4);
  expect([...partialsFromCoefficients(coefficientsFromPartials(partials))]).toEqual(closeTo(partials));
});

test("the starting variance of the states is stationary", () => {
  const model = arimaStateSpace(arma, vector(), 1e6);
  const run = kalmanFilter(vector(NaN, NaN, NaN), model, { lastGivenVariance: 0 });
  expect([...run.model.Pn]).toEqual(closeTo(model.Pn));
});

test("the smoother fills a gap in an AR(1) series from both sides", () => {
  const model = arimaStateSpace({ phi: vector(0.5), theta: vector() }, vector(), 1e6);
  const { means, variances } = kalmanSmooth(vector(1, NaN, 3), model, 0);
  expect([means[1][0], variances[1][0]]).toEqual(closeTo([(0.5 * 4) / 1.25, 1 / 1.25]));
});

test("stl separates a line from a fixed season", () => {
  const season = Array.from({ length: 40 }, (_, t) => [3, -1, -4, 2][t % 4]);
  const smoother = (window) => ({ window, degree: 1, jump: 1 });
  const options = {
    period: 4,
    seasonal: smoother(7),
    trend: smoother(9),
    lowPass: smoother(5),
    innerPasses: 2,
    robustnessPasses: 0,
  };
  const fit = stl(
    Float64Array.from(season, (value, t) => value + t / 2),
    options,
  );
  expect([...fit.seasonal]).toEqual(closeTo(season));
});
