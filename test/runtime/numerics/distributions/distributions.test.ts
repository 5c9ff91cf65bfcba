import { expect, test } from "vitest";
import { pbeta, pf, qbeta, qf } from "../../../../runtime/numerics/distributions/beta.ts";
import {
  pcauchy,
  plogis,
  pweibull,
  qcauchy,
  qlogis,
  qweibull,
} from "../../../../runtime/numerics/distributions/closed-form.ts";
import {
  dbinom,
  pbinom,
  pnbinom,
  ppois,
  qbinom,
  qnbinom,
  qpois,
} from "../../../../runtime/numerics/distributions/counts.ts";
import { dgamma, pgamma, qgamma } from "../../../../runtime/numerics/distributions/gamma.ts";
import { phyper, qhyper } from "../../../../runtime/numerics/distributions/hypergeometric.ts";
import {
  dnt,
  pnbeta,
  pnchisq,
  pnt,
  qnchisq,
  qnt,
} from "../../../../runtime/numerics/distributions/noncentral.ts";
import { dnorm, pnorm, qnorm } from "../../../../runtime/numerics/distributions/normal.ts";
import { psignrank, pwilcox, qwilcox } from "../../../../runtime/numerics/distributions/rank-sums.ts";
import { pt, qt } from "../../../../runtime/numerics/distributions/student.ts";
import { ptukey, qtukey } from "../../../../runtime/numerics/distributions/tukey.ts";
import { expectRelative } from "../special/support.ts";

test.each([
  [() => pnorm(-37), 5.72557122252458e-300],
  [() => pnorm(-100, 0, 1, true, true), -5005.52420869421],
  [() => pt(-50, 10), 1.23715516465134e-13],
  [() => pgamma(10050, 10010), 0.656378532277881],
  [() => pgamma(0.5, 1e-10, 1, false), 5.59773594805499e-11],
  [() => pbeta(0.49, 5000, 5000), 0.0227420323245746],
  [() => pf(400, 3, 100, false), 1.55232065489862e-55],
  [() => pbinom(10, 1000, 0.5), 2.48333879148959e-278],
  [() => ppois(200, 10, false), 3.01310889066542e-181],
  [() => phyper(2, 10, 7, 8), 0.0133689839572193],
  [() => pwilcox(30, 8, 9), 0.302920608802962],
  [() => psignrank(12, 10), 0.0654296875],
])("%s agrees with GNU R", (compute, expected) => {
  expectRelative(compute(), expected, 1e-12);
});

test.each([
  [() => pnchisq(7, 3, 10), 0.192341841074791],
  [() => pnbeta(0.3, 3, 20, 2), 0.934165400421035],
  [() => pnt(2, 4, 0.5), 0.873675919978658],
  [() => dnt(2, 4, 0.5), 0.127960540617859],
  [() => ptukey(3.5, 3, 10), 0.92289668916134],
])("%s agrees with GNU R to its accuracy", (compute, expected) => {
  expectRelative(compute(), expected, 1e-8);
});

test("the range of two means is a t statistic", () => {
  for (const q of [0.5, 4, 30]) expectRelative(ptukey(q, 2, 5, 1, false), 2 * pt(-q / Math.SQRT2, 5), 1e-11);
  expectRelative(qtukey(0.95, 2, 5), Math.SQRT2 * qt(0.975, 5), 1e-10);
});

test.each([
  ["normal", pnorm, qnorm, [0, 1]],
  ["gamma", pgamma, qgamma, [2.5, 2]],
  ["large gamma", pgamma, qgamma, [1e5, 1]],
  ["beta", pbeta, qbeta, [3, 400]],
  ["t", pt, qt, [2.5]],
  ["F", pf, qf, [4, 17]],
  ["Cauchy", pcauchy, qcauchy, [1, 3]],
  ["logistic", plogis, qlogis, [1, 3]],
  ["Weibull", pweibull, qweibull, [2, 3]],
  ["noncentral chi-squared", pnchisq, qnchisq, [3, 10]],
  ["noncentral t", pnt, qnt, [7, 1.5]],
])("%s quantiles invert both tails", (_, cumulative, quantile, parameters) => {
  for (const logP of [-300, -20, -1, -1e-12]) {
    for (const lower of [true, false]) {
      expectRelative(
        cumulative(quantile(logP, ...parameters, lower, true), ...parameters, lower, true),
        logP,
        1e-9,
      );
    }
  }
});

test.each([
  ["binomial", pbinom, qbinom, [15, 0.3]],
  ["Poisson", ppois, qpois, [3.5]],
  ["negative binomial", pnbinom, qnbinom, [2.5, 0.4]],
  ["hypergeometric", phyper, qhyper, [20, 30, 15]],
  ["rank-sum", pwilcox, qwilcox, [4, 5]],
])("%s quantiles return the count that gave the probability", (_, cumulative, quantile, parameters) => {
  for (let count = 0; count < 15; count++) {
    for (const lower of [true, false]) {
      expect(quantile(cumulative(count, ...parameters, lower), ...parameters, lower)).toBe(count);
    }
  }
});

test("invalid parameters give NaN", () => {
  const results = [
    dnorm(0, 0, -1),
    qnorm(2),
    dgamma(1, -1),
    pbeta(0.5, -1, 1),
    dbinom(1, 2.5, 0.5),
    qt(0.5, 0),
  ];
  expect(results).toEqual(results.map(() => NaN));
});
