import { dbeta, df, pbeta, pf, qbeta, qf } from "../../../numerics/distributions/beta.ts";
import * as closed from "../../../numerics/distributions/closed-form.ts";
import { dchisq, dgamma, pchisq, pgamma, qchisq, qgamma } from "../../../numerics/distributions/gamma.ts";
import * as noncentral from "../../../numerics/distributions/noncentral.ts";
import { dlnorm, dnorm, plnorm, pnorm, qlnorm, qnorm } from "../../../numerics/distributions/normal.ts";
import { dt, pt, qt } from "../../../numerics/distributions/student.ts";
import { ptukey, qtukey } from "../../../numerics/distributions/tukey.ts";
import { rbeta } from "../../../numerics/random/beta.ts";
import {
  fillNormal,
  fillUniform,
  rcauchy,
  rexp,
  rlnorm,
  rlogis,
  rnorm,
  runif,
  rweibull,
} from "../../../numerics/random/continuous.ts";
import { rchisq, rf, rgamma, rt } from "../../../numerics/random/gamma.ts";
import { rnchisq } from "../../../numerics/random/poisson.ts";
import { declareFamily } from "./declare.ts";
import type { Family } from "./family.ts";

const LOCATION_AND_SCALE = { parameters: ["location", "scale"], defaults: { location: 0, scale: 1 } };

const FAMILIES: Family[] = [
  /** The normal distribution. */
  {
    name: "norm",
    parameters: ["mean", "sd"],
    defaults: { mean: 0, sd: 1 },
    d: dnorm,
    p: pnorm,
    q: qnorm,
    r: rnorm,
    fill: fillNormal,
  },
  /** The lognormal distribution. */
  {
    name: "lnorm",
    parameters: ["meanlog", "sdlog"],
    defaults: { meanlog: 0, sdlog: 1 },
    d: dlnorm,
    p: plnorm,
    q: qlnorm,
    r: rlnorm,
  },
  /** The uniform distribution. */
  {
    name: "unif",
    parameters: ["min", "max"],
    defaults: { min: 0, max: 1 },
    d: closed.dunif,
    p: closed.punif,
    q: closed.qunif,
    r: runif,
    fill: fillUniform,
  },
  /** The exponential distribution. */
  {
    name: "exp",
    parameters: ["rate"],
    defaults: { rate: 1 },
    d: closed.dexp,
    p: closed.pexp,
    q: closed.qexp,
    r: rexp,
  },
  /** The logistic distribution. */
  { name: "logis", ...LOCATION_AND_SCALE, d: closed.dlogis, p: closed.plogis, q: closed.qlogis, r: rlogis },
  /** The Cauchy distribution. */
  {
    name: "cauchy",
    ...LOCATION_AND_SCALE,
    d: closed.dcauchy,
    p: closed.pcauchy,
    q: closed.qcauchy,
    r: rcauchy,
  },
  /** The Weibull distribution. */
  {
    name: "weibull",
    parameters: ["shape", "scale"],
    defaults: { scale: 1 },
    d: closed.dweibull,
    p: closed.pweibull,
    q: closed.qweibull,
    r: rweibull,
  },
  /** The gamma distribution, by its rate or its scale. */
  {
    name: "gamma",
    parameters: ["shape", "rate"],
    defaults: { rate: 1 },
    d: (x, shape: number, rate: number, log: boolean) => dgamma(x, shape, 1 / rate, log),
    p: (q, shape: number, rate: number, lower: boolean, log: boolean) =>
      pgamma(q, shape, 1 / rate, lower, log),
    q: (p, shape: number, rate: number, lower: boolean, log: boolean) =>
      qgamma(p, shape, 1 / rate, lower, log),
    r: (random, shape, rate) => rgamma(random, shape, 1 / rate),
    alternative: { parameters: ["shape", "scale"], d: dgamma, p: pgamma, q: qgamma, r: rgamma },
  },
  /** The chi-squared distribution, central or not. */
  {
    name: "chisq",
    parameters: ["df"],
    d: dchisq,
    p: pchisq,
    q: qchisq,
    r: rchisq,
    alternative: {
      parameters: ["df", "ncp"],
      d: noncentral.dnchisq,
      p: noncentral.pnchisq,
      q: noncentral.qnchisq,
      r: rnchisq,
    },
  },
  /** The beta distribution, central or not. */
  {
    name: "beta",
    parameters: ["shape1", "shape2"],
    d: dbeta,
    p: pbeta,
    q: qbeta,
    r: rbeta,
    alternative: {
      parameters: ["shape1", "shape2", "ncp"],
      d: noncentral.dnbeta,
      p: noncentral.pnbeta,
      q: noncentral.qnbeta,
      r: (random, a, _, ncp) => rnchisq(random, 2 * a, ncp),
      finish: (random, drawn, _, b) => drawn / (drawn + rchisq(random, 2 * b)),
    },
  },
  /** The F distribution, central or not. */
  {
    name: "f",
    parameters: ["df1", "df2"],
    d: df,
    p: pf,
    q: qf,
    r: rf,
    alternative: {
      parameters: ["df1", "df2", "ncp"],
      d: noncentral.dnf,
      p: noncentral.pnf,
      q: noncentral.qnf,
      r: (random, df1, _, ncp) => rnchisq(random, df1, ncp) / df1,
      finish: (random, drawn, _, df2) => drawn / (rchisq(random, df2) / df2),
    },
  },
  /** Student's t distribution, central or not. */
  {
    name: "t",
    parameters: ["df"],
    d: dt,
    p: pt,
    q: qt,
    r: rt,
    alternative: {
      parameters: ["df", "ncp"],
      d: noncentral.dnt,
      p: noncentral.pnt,
      q: noncentral.qnt,
      r: (random, _, ncp) => rnorm(random, ncp, 1),
      finish: (random, drawn, df) => drawn / Math.sqrt(rchisq(random, df) / df),
    },
  },
  /** The studentised range distribution. */
  { name: "tukey", parameters: ["nmeans", "df", "nranges"], defaults: { nranges: 1 }, p: ptukey, q: qtukey },
];

export const definitions = FAMILIES.flatMap(declareFamily);
