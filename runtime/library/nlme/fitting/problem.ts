// Reads the S lists that describe a model's variances and a fit's controls.
import type { Context, SFunction } from "../../../eval/index.ts";
import { type Matrix, matrix } from "../../../numerics/linalg/index.ts";
import type { FitControl } from "../../../numerics/mixed/estimates.ts";
import type {
  BlockSpecification,
  ErrorModel,
  RandomLevel,
  VarianceModel,
} from "../../../numerics/mixed/likelihood.ts";
import {
  compoundSymmetricPattern,
  diagonalPattern,
  generalPattern,
  identityPattern,
  opaquePattern,
  type PatternMaker,
} from "../../../numerics/mixed/patterns.ts";
import { whiten } from "../../../numerics/mixed/structures/correlation.ts";
import { inSequence, type Whitener, weighting } from "../../../numerics/mixed/whitening.ts";
import {
  asDoubles,
  asIntegers,
  dimAttributes,
  dimOf,
  doubles,
  fieldOf,
  firstString,
  isList,
  makeCall,
  SError,
  sym,
  type Value,
} from "../../../values/index.ts";
import { briefly, setting } from "../../stats/optimize/callbacks.ts";
import { readKernel } from "../correlation/kernels.ts";

export const elementsIn = (value: Value): readonly Value[] => (isList(value) ? value.data : []);

export function matrixFrom(value: Value): Matrix {
  const data = asDoubles(value);
  const [rows, columns] = dimOf(value) ?? [data.length, 1];
  return matrix(rows, columns, data);
}

export const matrixValue = ({ rows, columns, data }: Matrix): Value =>
  doubles(data.slice(), dimAttributes([rows, columns]));

/** The function that is a component of an S list, or null. */
export function callback(context: Context, owner: Value, name: string): ((argument: Value) => Value) | null {
  const fn = fieldOf(owner, name);
  const call = makeCall(name, sym("value"));
  return fn === null ? null : (argument) => context.apply(fn as SFunction, [argument], null, call);
}

const BUILT_IN_PATTERNS: Record<string, PatternMaker | undefined> = {
  general: generalPattern,
  diagonal: diagonalPattern,
  identity: identityPattern,
  compound: compoundSymmetricPattern,
};

function blockFrom(context: Context, block: Value): BlockSpecification {
  const size = setting(block, "size");
  const start = fieldOf(block, "start") === null ? null : matrixFrom(fieldOf(block, "start"));
  const builtIn = BUILT_IN_PATTERNS[firstString(fieldOf(block, "pattern")) ?? ""];
  const [toMatrix, toParameters] = [
    callback(context, block, "matrixAt"),
    callback(context, block, "parametersOf"),
  ];
  if (toMatrix === null || toParameters === null) throw new SError("invalid block of random effects");
  const parametersOf = (covariance: Matrix) => asDoubles(toParameters(matrixValue(covariance)));
  const ownScales = (relative: Matrix, sigma: number) =>
    parametersOf(
      matrix(
        size,
        size,
        relative.data.map((value) => value * sigma * sigma),
      ),
    );
  const covariance = (parameters: Float64Array) => {
    const data = asDoubles(toMatrix(doubles(parameters.slice())));
    if (data.length !== size * size) throw new SError(`'pdMatrix' must give a ${size} by ${size} matrix`);
    return matrix(size, size, data);
  };
  const pattern: PatternMaker = (gram) => {
    if (builtIn === undefined) {
      return opaquePattern({
        size,
        covariance,
        parametersOf,
        natural: (x, sigma) => ownScales(covariance(x), sigma),
      });
    }
    const made = builtIn(gram);
    if (setting(block, "natural") === 1) return made;
    return { ...made, natural: (x, sigma) => ownScales(made.covariance(x), sigma) };
  };
  return { size, start, pattern };
}

function levelFrom(context: Context, level: Value): RandomLevel {
  const blocks = elementsIn(fieldOf(level, "blocks")).map((block) => blockFrom(context, block));
  const size = blocks.reduce((sum, block) => sum + block.size, 0);
  return { size, blocks, starts: asIntegers(fieldOf(level, "starts")) };
}

function weightsWhitener(given: Value, rowCount: number): Whitener {
  const weights = asDoubles(given);
  if (weights.length !== rowCount) throw new SError("'varWeights' must give one weight for each row");
  return weighting(weights);
}

function kernelWhitener(kernel: Value, rowCount: number): Whitener {
  const [correlation, sizes] = readKernel(kernel);
  if (sizes.reduce((sum, size) => sum + size, 0) !== rowCount) {
    throw new SError("'corMatrix' must give each group a square matrix with a row for each observation");
  }
  return (rows) => 2 * whiten(correlation, sizes, rows);
}

/** A variance function or a correlation structure, which is asked again only when its parameters change. */
class ErrorPart {
  readonly start: Float64Array;
  private readonly build: (parameters: Float64Array) => Whitener;
  private last: { parameters: Float64Array; whitener: Whitener } | null = null;

  constructor(context: Context, part: Value, make: (given: Value) => Whitener) {
    this.start = asDoubles(fieldOf(part, "start"));
    const valueAt = callback(context, part, "valueAt");
    if (valueAt === null) throw new SError("invalid model of the errors");
    this.build = (parameters) => make(valueAt(doubles(parameters)));
  }

  whitener(parameters: Float64Array): Whitener {
    if (!this.last?.parameters.every((value, i) => value === parameters[i])) {
      this.last = { parameters, whitener: this.build(parameters) };
    }
    return this.last.whitener;
  }

  forget(): void {
    this.last = null;
  }
}

/** The correlation's parameters come first, but the weights are applied first. */
function errorsFrom(context: Context, problem: Value, rowCount: number): ErrorModel {
  const part = (name: string, make: typeof kernelWhitener) => {
    const described = fieldOf(problem, name);
    return described === null ? null : new ErrorPart(context, described, (given) => make(given, rowCount));
  };
  const correlation = part("correlation", kernelWhitener);
  const variance = part("variance", weightsWhitener);
  const split = correlation?.start.length ?? 0;
  const refresh = callback(context, fieldOf(problem, "variance"), "refresh");
  return {
    start: Float64Array.of(...(correlation?.start ?? []), ...(variance?.start ?? [])),
    whitener: (parameters) =>
      inSequence([
        ...(variance ? [variance.whitener(parameters.slice(split))] : []),
        ...(correlation ? [correlation.whitener(parameters.slice(0, split))] : []),
      ]),
    refresh:
      refresh === null
        ? undefined
        : (fitted) => {
            refresh(matrixValue(fitted));
            variance?.forget();
          },
  };
}

export function variancesFrom(context: Context, problem: Value, rowCount: number): VarianceModel {
  return {
    levels: elementsIn(fieldOf(problem, "levels")).map((level) => levelFrom(context, level)),
    errors: errorsFrom(context, problem, rowCount),
    criterion: { restricted: setting(problem, "restricted") === 1, sigma: setting(problem, "sigma") || null },
  };
}

export function controlFrom(context: Context, control: Value): FitControl {
  const listed = (values: Float64Array) => Array.from(values, (value) => briefly(value, 7)).join(" ");
  const write = (line: string) => context.engine.write(`${line}\n`);
  const optional = (name: string, absent: number) =>
    fieldOf(control, name) === null ? absent : setting(control, name);
  return {
    search: {
      maxIterations: setting(control, "msMaxIter"),
      maxEvaluations: optional("msMaxEval", Infinity),
      tolerance: setting(control, "msTol") / 100,
      progress: setting(control, "msVerbose")
        ? (iteration, deviance, x) =>
            write(`${String(iteration).padStart(3)}: ${briefly(deviance / 2, 10)}: ${listed(x)}`)
        : undefined,
    },
    emIterations: optional("niterEM", 0),
    maxRounds: setting(control, "maxIter"),
    tolerance: setting(control, "tolerance"),
    wantsCovariance: setting(control, "apVar") === 1,
    onRound: optional("verbose", 0)
      ? (round, deviance, coefficients, change) => {
          write(
            `Iteration ${round}: log-likelihood ${briefly(-deviance / 2, 10)}, change ${briefly(change, 3)}`,
          );
          write(`  coefficients: ${listed(coefficients)}`);
        }
      : undefined,
  };
}
