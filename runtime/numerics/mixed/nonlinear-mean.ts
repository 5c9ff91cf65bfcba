// A nonlinear mean whose parameters are linear in fixed and random effects, and its linearisation.
import { allFinite, type Matrix, matrix } from "../linalg/index.ts";
import { UnsolvableProblem } from "../optimize/problem.ts";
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
  /** The group of each row that the model sees, or −1 if none of that group's rows has a response. */
  readonly groupOfRow: Int32Array;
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
      const target = this.parameters[parameter];
      const effect = effects.fixed[j];
      for (let i = 0; i < target.length; i++) target[i] += effect * values[i];
    }
    for (let k = model.random.length - depth; k < model.random.length; k++) this.addLevel(k);
    this.value = model.evaluate(this.parameters);
    this.fitted = this.observedPart(this.value.values);
  }

  private addLevel(level: number): void {
    const { columns, groupOfRow, size } = this.model.random[level];
    const effects = this.effects.random[level];
    for (const [j, { parameter, values }] of columns.entries()) {
      const target = this.parameters[parameter];
      for (let i = 0; i < target.length; i++) {
        if (groupOfRow[i] >= 0) target[i] += effects[groupOfRow[i] * size + j] * values[i];
      }
    }
  }

  private observedPart(values: Float64Array): Float64Array {
    const { observed } = this.model;
    if (observed.length === values.length) return values;
    return Float64Array.from(observed, (row) => values[row]);
  }

  residuals(): Matrix {
    const { response } = this.model;
    const result = matrix(response.length, 1);
    for (let i = 0; i < response.length; i++) result.data[i] = response[i] - this.fitted[i];
    return result;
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
    const centre = this.parameters[parameter];
    let magnitude = 0;
    for (let i = 0; i < centre.length; i++) magnitude += Math.abs(centre[i]) / centre.length;
    const step = RELATIVE_STEP * (magnitude > 1e-10 ? magnitude : 1);
    const [ahead, behind] = [this.shifted(parameter, step), this.shifted(parameter, -step)];
    const slopes = new Float64Array(ahead.length);
    for (let i = 0; i < slopes.length; i++) {
      // At the edge of the model's domain, one side has to do.
      if (!Number.isFinite(behind[i])) slopes[i] = (ahead[i] - this.fitted[i]) / step;
      else if (!Number.isFinite(ahead[i])) slopes[i] = (this.fitted[i] - behind[i]) / step;
      else slopes[i] = (ahead[i] - behind[i]) / (2 * step);
    }
    if (allFinite(slopes)) return slopes;
    throw new UnsolvableProblem(
      `the model has no finite derivative for '${this.model.parameterNames[parameter]}'`,
    );
  }

  private shifted(parameter: number, step: number): Float64Array {
    const moved = this.parameters[parameter].slice();
    for (let i = 0; i < moved.length; i++) moved[i] += step;
    return this.observedPart(this.model.evaluate(this.parameters.with(parameter, moved)).values);
  }

  /** The rows [Z, X, y − f + X·β + Z·b] of the linear model that touches this one here. */
  linearization(): Matrix {
    if (this.linearized) return this.linearized;
    const { random, fixed, observed, response, parameterNames } = this.model;
    const slopes = parameterNames.map((_, parameter) => this.slopesFor(parameter));
    const columns = [...random.flatMap((level) => level.columns), ...fixed];
    const count = observed.length;
    const rows = matrix(count, columns.length + 1);
    const { data } = rows;
    for (const [j, { parameter, values }] of columns.entries()) {
      const slope = slopes[parameter];
      for (let i = 0; i < count; i++) data[i + j * count] = slope[i] * values[observed[i]];
    }
    const linear = linearPredictions(rows, random, this.effects).data.subarray(random.length * count);
    for (let i = 0; i < count; i++)
      data[i + columns.length * count] = response[i] - this.fitted[i] + linear[i];
    this.linearized = rows;
    return rows;
  }
}
