// Gathers all that the iterations of `nls` need into one S list, which the fit keeps.
import { arg, builtin, type Context, type Environment } from "../../../eval/index.ts";
import {
  asDoubles,
  asVector,
  Call,
  doubles,
  fieldOf,
  isNumeric,
  isVector,
  lengthOf,
  list,
  listElements,
  namesAttribute,
  namesOf,
  record,
  SError,
  Sym,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";

function templateOf(start: Value): { names: string[]; shapes: readonly Value[] } {
  const names = namesOf(start);
  if (!isVector(start) || start.length === 0 || names === null || names.some((name) => !name)) {
    throw new SError("'start' must be a named list or a named numeric vector");
  }
  const shapes = listElements(start);
  if (shapes.some((shape) => !isNumeric(shape) || asDoubles(shape).some(Number.isNaN))) {
    throw new SError("the starting values must be numbers, and not NA");
  }
  return { names: names.map(String), shapes };
}

/** Each parameter's name, numbered if it has several elements. */
function flatLabels(names: string[], shapes: readonly Value[]): string[] {
  return names.flatMap((name, k) => {
    const length = lengthOf(shapes[k]);
    return length === 1 ? name : Array.from({ length }, (_, i) => `${name}${i + 1}`);
  });
}

function flattened(value: Value): number[] {
  return listElements(asVector(value, "list")).flatMap((part) => Array.from(asDoubles(part)));
}

function responseOf(context: Context, lhs: Value, values: Value, template: Value, scope: Environment): Value {
  const given = lhs instanceof Sym ? fieldOf(values, lhs.name) : null;
  const response =
    given ?? context.callStandard("eval", [lhs, context.callStandard("c", [values, template]), scope]);
  if (!isNumeric(response) && typeOf(response) !== "logical")
    throw new SError("the response must be numeric");
  return response;
}

export const definitions = [
  builtin(
    ".nlsProblem",
    [
      arg.value("formula"),
      arg.value("start"),
      arg.value("data"),
      arg.environment("scope"),
      arg.value("control"),
      arg.string("algorithm"),
      arg.value("lower"),
      arg.value("upper"),
    ],
    {},
    (context, formula, start, data, scope, control, algorithm, lower, upper) => {
      if (!(formula instanceof Call)) throw new SError("invalid formula");
      const { names, shapes } = templateOf(start);
      const [template, labels] = [list(shapes, names), flatLabels(names, shapes)];
      const [values, weights] = [fieldOf(data, "values"), fieldOf(data, "weights")];
      // Bounds go by position, and are recycled.
      const bound = (given: Value) => {
        if (algorithm !== "port") return null;
        const limits = flattened(given);
        return doubles(labels.map((_, i) => limits[i % limits.length]));
      };
      return record({
        rhs: formula.args[1],
        lhs: responseOf(context, formula.args[0], values, template, scope),
        env: scope,
        template,
        values,
        start: doubles(flattened(template), namesAttribute(labels)),
        labels: strings(labels),
        central: fieldOf(control, "nDcentral"),
        roots: weights === null ? null : doubles(asDoubles(weights).map(Math.sqrt)),
        plinear: algorithm === "plinear",
        port: algorithm === "port",
        lower: bound(lower),
        upper: bound(upper),
      });
    },
  ),
];
