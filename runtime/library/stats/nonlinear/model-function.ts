// A model's right-hand side as a compiled function of its parameters and its data.
import { Closure, type Context, type Engine, Environment, makeClosure } from "../../../eval/index.ts";
import { allFinite } from "../../../numerics/linalg/index.ts";
import {
  allocate,
  allocateDoubles,
  asDoubles,
  attr,
  attrsOf,
  Call,
  fieldOf,
  firstDouble,
  isList,
  isNumeric,
  lengthOf,
  namesOf,
  R_DIALECT,
  SError,
  sym,
  typeOf,
  type Value,
} from "../../../values/index.ts";

/** Refitting one formula to new data reuses its compiled code. */
const compiledModels = () => new WeakMap<Call, Closure["code"]>();

function compile(engine: Engine, rhs: Value, names: readonly string[], env: Environment): Closure {
  const cache = engine.state(compiledModels);
  const code = rhs instanceof Call ? cache.get(rhs) : undefined;
  if (code?.formals.names.join() === names.join()) return new Closure(code, env);
  const closure = makeClosure(names, [], rhs, env, R_DIALECT);
  if (rhs instanceof Call) cache.set(rhs, closure.code);
  return closure;
}

export function requireFinite(values: Float64Array): Float64Array {
  if (!allFinite(values)) throw new SError("Missing value or an infinity produced when evaluating the model");
  return values;
}

/** The flat parameters, cut into the shapes of the starting values. */
export function shapedParameters(shapes: readonly Value[], parameters: Float64Array): Value[] {
  let taken = 0;
  return shapes.map((shape) => {
    const length = lengthOf(shape);
    taken += length;
    if (length === 1 && attrsOf(shape) === null && !Number.isNaN(parameters[taken - 1]))
      return parameters[taken - 1];
    const part = allocate("double", length, attrsOf(shape));
    part.data.set(parameters.subarray(taken - length, taken));
    return part;
  });
}

/** Reads the components `rhs`, `env`, `template` and `values` (named lists of parameters and data) and `central` of an S list. */
export class ModelFunction {
  private readonly variables: readonly Value[];
  private readonly closure: Closure;
  private readonly call: Call;
  private readonly shapes: readonly Value[];
  private readonly isCentral: boolean;

  constructor(
    private readonly context: Context,
    model: Value,
  ) {
    const [template, env] = [fieldOf(model, "template"), fieldOf(model, "env")];
    if (!isList(template) || !(env instanceof Environment)) throw new SError("invalid nonlinear model");
    const names = [...(namesOf(template) ?? []), ...(namesOf(fieldOf(model, "values")) ?? [])].map(String);
    this.shapes = template.data;
    const values = fieldOf(model, "values");
    this.variables = isList(values) ? values.data : [];
    this.closure = compile(context.engine, fieldOf(model, "rhs"), names, env);
    this.call = new Call(
      sym("model"),
      names.map((name) => sym(name)),
    );
    this.isCentral = firstDouble(fieldOf(model, "central")) === 1;
  }

  /** The relative size of step that balances truncation against rounding. */
  get naturalStep(): number {
    return Number.EPSILON ** (this.isCentral ? 1 / 3 : 1 / 2);
  }

  valueAt(parameters: Float64Array): Value {
    const value = this.context.apply(
      this.closure,
      shapedParameters(this.shapes, parameters).concat(this.variables),
      null,
      this.call,
    );
    if (!isNumeric(value) && typeOf(value) !== "logical") throw new SError("the model does not give numbers");
    return value;
  }

  /** The derivatives of every element of `value` for one parameter: from its "gradient" attribute, or by differences. */
  slopes(parameters: Float64Array, value: Value, index: number, relativeStep: number): Float64Array {
    const given = attr(value, "gradient");
    if (given === null) return this.differences(parameters, value, index, relativeStep);
    const length = lengthOf(value);
    if (lengthOf(given) !== length * parameters.length) {
      throw new SError(`the model's "gradient" must have ${length} rows and ${parameters.length} columns`);
    }
    return requireFinite(asDoubles(given).subarray(index * length, (index + 1) * length));
  }

  differences(parameters: Float64Array, value: Value, index: number, relativeStep: number): Float64Array {
    const centre = asDoubles(value);
    const step = relativeStep * (Math.abs(parameters[index]) || 1);
    const moved = (by: number) => {
      const values = asDoubles(this.valueAt(parameters.with(index, parameters[index] + by)));
      if (values.length !== centre.length)
        throw new SError("the length of the model's value depends on its parameters");
      return values;
    };
    const ahead = moved(step);
    const behind = this.isCentral ? moved(-step) : centre;
    const width = this.isCentral ? 2 * step : step;
    const slopes = allocateDoubles(centre.length);
    for (let i = 0; i < slopes.length; i++) slopes[i] = (ahead[i] - behind[i]) / width;
    return requireFinite(slopes);
  }
}
