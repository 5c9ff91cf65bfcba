import { arg, builtin, type Environment } from "../../../eval/index.ts";

function newNumbering() {
  return { numbers: new WeakMap<Environment, number>(), count: 0 };
}

/** JavaScript has no addresses, so environments are numbered as they are first shown. */
function pseudoAddress(env: Environment): string {
  const numbering = env.engine.state(newNumbering);
  const number = numbering.numbers.get(env) ?? ++numbering.count;
  numbering.numbers.set(env, number);
  return `0x${number.toString(16).padStart(12, "0")}`;
}

function environmentTitle(env: Environment): string {
  const { global, empty, libraries } = env.engine;
  if (env === global) return "R_GlobalEnv";
  if (env === empty) return "R_EmptyEnv";
  const namespace = libraries.nameOfNamespace(env);
  if (namespace !== undefined) return `namespace:${namespace}`;
  const title = libraries.titleOf(env);
  if (title === "package:base") return "base";
  return title?.startsWith("package:") ? title : pseudoAddress(env);
}

/** As "<environment: R_GlobalEnv>". */
export function environmentLabel(env: Environment): string {
  return `<environment: ${environmentTitle(env)}>`;
}

export const definitions = [
  builtin(".environmentLabel", [arg.environment("env")], {}, (_, env) => environmentLabel(env)),
];
