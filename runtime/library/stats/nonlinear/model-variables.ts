// Finding the data that a nonlinear formula uses.
import { arg, builtin, Environment } from "../../../eval/index.ts";
import {
  Call,
  dimOf,
  fieldOf,
  firstString,
  isList,
  isNumeric,
  isObject,
  list,
  MISSING,
  namesAttribute,
  namesOf,
  SError,
  Sym,
  strings,
  type Value,
} from "../../../values/index.ts";

/** The names that an expression reads: not those of functions, components or an inner function's formals. */
function freeVariables(
  expr: Value,
  bound: readonly (string | null)[],
  found = new Set<string>(),
): Set<string> {
  if (expr instanceof Sym && expr !== MISSING && !bound.includes(expr.name)) found.add(expr.name);
  if (!(expr instanceof Call) || expr.head === "::" || expr.head === ":::") return found;
  if (expr.head === "function")
    return freeVariables(expr.args[1], [...bound, ...(namesOf(expr.args[0]) ?? [])], found);
  const operands = expr.head === "$" || expr.head === "@" ? expr.args.slice(0, 1) : expr.args;
  for (const operand of operands) freeVariables(operand, bound, found);
  return found;
}

function lookUp(name: string, data: Value, env: Environment): Value | undefined {
  return (data instanceof Environment ? data.lookup(name) : fieldOf(data, name)) ?? env.lookup(name);
}

export const definitions = [
  /** The formula's variables other than `parameters`, from `data` or else `env`; NULL for any not found, if allowed. */
  builtin(
    ".modelVariables",
    [
      arg.value("formula"),
      arg.strings("parameters"),
      arg.value("data"),
      arg.environment("env"),
      arg.flag("required", true),
    ],
    {},
    (_, formula, parameters, data, env, isRequired) => {
      const names = [...freeVariables(formula, parameters)];
      const values = names.map((name) => lookUp(name, data, env));
      const unknown = names.filter((_name, k) => values[k] === undefined);
      if (isRequired && unknown.length > 0) {
        throw new SError(`parameters without starting value in 'data': ${unknown.join(", ")}`);
      }
      return list(
        values.map((value) => value ?? null),
        names,
      );
    },
  ),

  /** The model-frame class of each variable that the right-hand side uses. */
  builtin(".predictorClasses", [arg.value("values"), arg.value("rhs")], {}, (context, values, rhs) => {
    const names = [...freeVariables(rhs, [])].filter(
      (name) => isList(values) && namesOf(values)?.includes(name),
    );
    const classOf = (value: Value) =>
      isNumeric(value) && !isObject(value) && dimOf(value) === null
        ? "numeric"
        : firstString(context.callStandard(".MFclass", [value]));
    return strings(
      names.map((name) => classOf(fieldOf(values, name))),
      namesAttribute(names),
    );
  }),

  /** The names that a call's arguments consist of, or NULL if any is not a name. */
  builtin(".argumentSymbols", [arg.value("call")], { pure: true }, (_, call) => {
    if (!(call instanceof Call) || !call.args.every((given) => given instanceof Sym)) return null;
    return strings(call.args.map((given) => (given as Sym).name));
  }),
];
