import * as counts from "../../../numerics/distributions/counts.ts";
import { dhyper, phyper, qhyper } from "../../../numerics/distributions/hypergeometric.ts";
import * as ranks from "../../../numerics/distributions/rank-sums.ts";
import { rbinom } from "../../../numerics/random/binomial.ts";
import { rhyper } from "../../../numerics/random/hypergeometric.ts";
import { rgeom, rnbinom, rnbinomByMean, rpois } from "../../../numerics/random/poisson.ts";
import { rsignrank, rwilcox } from "../../../numerics/random/sampling.ts";
import { declareFamily } from "./declare.ts";
import type { Family } from "./family.ts";

const FAMILIES: Family[] = [
  /** The binomial distribution. */
  {
    name: "binom",
    parameters: ["size", "prob"],
    d: counts.dbinom,
    p: counts.pbinom,
    q: counts.qbinom,
    r: rbinom,
  },
  /** The Poisson distribution. */
  { name: "pois", parameters: ["lambda"], d: counts.dpois, p: counts.ppois, q: counts.qpois, r: rpois },
  /** The geometric distribution: the failures before the first success. */
  { name: "geom", parameters: ["prob"], d: counts.dgeom, p: counts.pgeom, q: counts.qgeom, r: rgeom },
  /** The negative binomial distribution, by its chance of success or its mean. */
  {
    name: "nbinom",
    parameters: ["size", "prob"],
    d: counts.dnbinom,
    p: counts.pnbinom,
    q: counts.qnbinom,
    r: rnbinom,
    alternative: {
      parameters: ["size", "mu"],
      d: counts.dnbinomByMean,
      p: counts.pnbinomByMean,
      q: counts.qnbinomByMean,
      r: rnbinomByMean,
    },
  },
  /** The hypergeometric distribution. */
  { name: "hyper", parameters: ["m", "n", "k"], countName: "nn", d: dhyper, p: phyper, q: qhyper, r: rhyper },
  /** The distribution of Wilcoxon's rank-sum statistic. */
  {
    name: "wilcox",
    parameters: ["m", "n"],
    countName: "nn",
    d: ranks.dwilcox,
    p: ranks.pwilcox,
    q: ranks.qwilcox,
    r: rwilcox,
  },
  /** The distribution of Wilcoxon's signed-rank statistic. */
  {
    name: "signrank",
    parameters: ["n"],
    countName: "nn",
    d: ranks.dsignrank,
    p: ranks.psignrank,
    q: ranks.qsignrank,
    r: rsignrank,
  },
];

export const definitions = FAMILIES.flatMap((family) => declareFamily({ ...family, isDiscrete: true }));
