import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread, workerData } from "node:worker_threads";
import type { Optimization } from "../../runtime/eval/engine.ts";
import { isFunction } from "../../runtime/eval/function.ts";
import { forCaller, wrapFunction } from "../../runtime/eval/interop.ts";
import { type CompiledFile, MODULE_FORMAT, runCompiled } from "../../runtime/eval/program.ts";
import { runSession } from "../../runtime/eval/session.ts";
import { launcher } from "../../runtime/host/launcher.ts";
import { dialectNamed, SError } from "../../runtime/values/index.ts";
import { createNodeEngine } from "./node.ts";

export interface CompiledModule {
  readonly format: number;
  readonly url: string;
  readonly optimize: Optimization;
  readonly files: readonly CompiledFile[];
}

export interface StartedModule {
  /** The top-level function of this name, for JavaScript to call. */
  wrap(name: string): (...args: unknown[]) => unknown;
}

function isMainModule(url: string): boolean {
  try {
    // Node lets the command line leave out the suffix, and follows links.
    return realpathSync(createRequire(url).resolve(process.argv[1])) === realpathSync(fileURLToPath(url));
  } catch {
    return false;
  }
}

/** Starts the module again in a worker, which has the stack for deep recursion. This copy then does nothing. */
function relaunch(url: string): StartedModule {
  launcher().launch(new URL(url), { esjayMain: url });
  const unavailable = () => {
    throw new Error("a module that Node started with runs as a script, and cannot also be imported");
  };
  return { wrap: () => unavailable };
}

/** Runs a compiled module's top level: as a script if Node started with it, and otherwise without printing values. */
export function startModule({ format, url, optimize, files }: CompiledModule): StartedModule {
  if (format > MODULE_FORMAT)
    throw new Error(`${url} was compiled by a newer esjay: update esjay, or compile it again`);
  if (isMainThread && isMainModule(url)) return relaunch(url);
  const isMain = workerData?.esjayMain === url;
  const [{ file, dialect }] = files;
  const engine = createNodeEngine({
    dialect: dialectNamed(dialect),
    optimize,
    script: file,
    args: isMain ? process.argv.slice(2) : [],
  });
  const runAll = () => {
    for (const compiled of files) runCompiled(engine, compiled, isMain);
  };
  if (isMain) process.exitCode = runSession(engine, runAll);
  else forCaller(engine, runAll);
  const find = (name: string) => {
    const fn = engine.global.get(name);
    if (!isFunction(fn)) throw new SError(`could not find function "${name}"`);
    return fn;
  };
  return { wrap: (name) => wrapFunction(() => find(name), name, engine) };
}
