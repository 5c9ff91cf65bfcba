// A nonlinear mean whose parameters are linear in fixed and random effects, and its linearisation.
import { allFinite, columnVector, type Matrix, matrix } from "../linalg/index.ts";
import { UnsolvableProblem } from "../optimize/problem.ts";
import {
  addByGroup,
  addMultiple,
  columnOf,
  differenceQuotient,
  meanMagnitude,
  multiplyBy,
  plusConstant,
} from "./columns.ts";
import type { Effects } from "./estimates.ts";
import { linearPredictions } from "./linear-fit.ts";
import type { Grouping } from "./linear-model.ts";

/** What one effect multiplies in each row, and which parameter of the model it adds to. */
export interface EffectColumn {
  readonly parameter: number;
  readonly values: Float64Array;
}

export interface RandomColumns extends Grouping {
  readonly columns: readonly EffectColumn[];
  /** As `starts`, among all the rows that the model sees. */
  readonly allStarts: Int32Array;
  /** For each of those groups, its number among the ones with a response, or −1. */
  readonly observedGroups: Int32Array;
}

export interface ModelValue {
  readonly values: Float64Array;
  /** The derivatives for each parameter, where the model gives them. */
  readonly slopes: readonly (Float64Array | undefined)[];
}

export interface NonlinearModel {
  readonly parameterNames: readonly string[];
  /** The model may see rows without a response, such as doses. */
  readonly rowCount: number;
  /** The rows that have one. */
  readonly observed: Int32Array;
  readonly response: Float64Array;
  readonly fixed: readonly EffectColumn[];
  /** From the innermost level out. */
  readonly random: readonly RandomColumns[];
  /** Takes each parameter's value in every row. */
  evaluate(parameters: readonly Float64Array[]): ModelValue;
}

const RELATIVE_STEP = Math.cbrt(Number.EPSILON);

/** The model at some effects. */
export class MeanState {
  readonly fitted: Float64Array;
  private readonly parameters: Float64Array[];
  private readonly value: ModelValue;
  private linearized: Matrix | null = null;

  /** Only the random effects of the `depth` outermost levels are used. */
  constructor(
    private readonly model: NonlinearModel,
    readonly effects: Effects,
    depth = model.random.length,
  ) {
    this.parameters = model.parameterNames.map(() => new Float64Array(model.rowCount));
    for (const [j, { parameter, values }] of model.fixed.entries()) {
      addMultiple(this.parameters[parameter], effects.fixed[j], values);
    }
    for (let k = model.random.length - depth; k < model.random.length; k++) this.addLevel(k);
    this.value = model.evaluate(this.parameters);
    this.fitted = this.observedPart(this.value.values);
  }

  private addLevel(level: number): void {
    const { columns, allStarts, observedGroups, size } = this.model.random[level];
    const effects = this.effects.random[level];
    for (const [j, { parameter, values }] of columns.entries()) {
      const multiples = new Float64Array(observedGroups.length).map((_, g) =>
        observedGroups[g] < 0 ? 0 : effects[observedGroups[g] * size + j],
      );
      addByGroup(this.parameters[parameter], multiples, 1, allStarts, values);
    }
  }

  private observedPart(values: Float64Array): Float64Array {
    const { observed } = this.model;
    if (observed.length === values.length) return values;
    return Float64Array.from(observed, (row) => values[row]);
  }

  residuals(): Matrix {
    return columnVector(differenceQuotient(this.model.response, this.fitted, 1));
  }

  /** A column for the population, then one for each level from the outermost in. */
  fittedByLevel(): Matrix {
    const depth = this.model.random.length;
    const result = matrix(this.fitted.length, depth + 1);
    for (let k = 0; k <= depth; k++) {
      const state = k === depth ? this : new MeanState(this.model, this.effects, k);
      result.data.set(state.fitted, k * result.rows);
    }
    return result;
  }

  private slopesFor(parameter: number): Float64Array {
    const given = this.value.slopes[parameter];
    if (given && allFinite(this.observedPart(given))) return this.observedPart(given);
    const magnitude = meanMagnitude(this.parameters[parameter]);
    const step = RELATIVE_STEP * (magnitude > 1e-10 ? magnitude : 1);
    const [ahead, behind] = [this.shifted(parameter, step), this.shifted(parameter, -step)];
    const central = differenceQuotient(ahead, behind, 2 * step);
    if (allFinite(central)) return central;
    // At the edge of the model's domain, one side has to do.
    const slopes = central.map((slope, i) => {
      if (Number.isFinite(slope)) return slope;
      return (Number.isFinite(ahead[i]) ? ahead[i] - this.fitted[i] : this.fitted[i] - behind[i]) / step;
    });
    if (allFinite(slopes)) return slopes;
    throw new UnsolvableProblem(
      `the model has no finite derivative for '${this.model.parameterNames[parameter]}'`,
    );
  }

  private shifted(parameter: number, step: number): Float64Array {
    const moved = plusConstant(this.parameters[parameter], step);
    return this.observedPart(this.model.evaluate(this.parameters.with(parameter, moved)).values);
  }

  /** The rows [Z, X, y − f + X·β + Z·b] of the linear model that touches this one here. */
  linearization(): Matrix {
    if (this.linearized) return this.linearized;
    const { random, fixed, observed, parameterNames } = this.model;
    const slopes = parameterNames.map((_, parameter) => this.slopesFor(parameter));
    const columns = [...random.flatMap((level) => level.columns), ...fixed];
    const rows = matrix(observed.length, columns.length + 1);
    for (const [j, { parameter, values }] of columns.entries()) {
      columnOf(rows, j).set(slopes[parameter]);
      multiplyBy(columnOf(rows, j), this.observedPart(values));
    }
    const working = columnOf(rows, columns.length);
    working.set(this.residuals().data);
    addMultiple(working, 1, columnOf(linearPredictions(rows, random, this.effects), random.length));
    this.linearized = rows;
    return rows;
  }
}
