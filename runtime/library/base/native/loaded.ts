// The files of routines that an engine has loaded.
import type { NativeCode, SharedLibrary } from "../../../eval/host-native.ts";
import type { Engine } from "../../../eval/index.ts";
import { SError } from "../../../values/index.ts";
import { filesOf, prefixingErrors } from "../io/services.ts";

export type JsRoutine = (...args: never[]) => unknown;

export interface LoadedFile {
  readonly path: string;
  /** The file's name without its folder and suffix, which is what `PACKAGE` gives. */
  readonly name: string;
  readonly library?: SharedLibrary;
  readonly functions: ReadonlyMap<string, JsRoutine>;
}

const JAVASCRIPT_FILE = /\.[cm]?js$/;

const createLoadedFiles = () => new Map<string, LoadedFile>();
export const createDefinedRoutines = () => new Map<string, JsRoutine>();

export function nativeCodeOf(engine: Engine): NativeCode {
  if (engine.host.native === undefined) throw new SError("this host cannot load routines from files");
  return engine.host.native();
}

function open(native: NativeCode, path: string): LoadedFile {
  const name = path.replace(/^.*[/\\]/, "").replace(/\.[^.]*$/, "");
  if (!JAVASCRIPT_FILE.test(path))
    return { path, name, library: native.openLibrary(path), functions: new Map() };
  const functions = Object.entries(native.importModule(path)).filter(
    (entry): entry is [string, JsRoutine] => typeof entry[1] === "function",
  );
  return { path, name, functions: new Map(functions) };
}

/** False if the file was not loaded. */
export function unloadFile(engine: Engine, file: string): boolean {
  const files = filesOf(engine);
  const loaded = engine.state(createLoadedFiles);
  const path = files.info(file) === undefined ? file : files.realPath(file);
  loaded.get(path)?.library?.close();
  return loaded.delete(path);
}

/** Loads a shared library or a JavaScript module, in place of an earlier version of itself. */
export function loadFile(engine: Engine, file: string): LoadedFile {
  return prefixingErrors(`cannot load ${file}`, () => {
    const native = nativeCodeOf(engine);
    const path = filesOf(engine).realPath(file);
    unloadFile(engine, path);
    const loaded = open(native, path);
    engine.state(createLoadedFiles).set(path, loaded);
    return loaded;
  });
}

/** The files to search, the latest first; only those named `packageName`, unless that is empty. */
export function loadedFiles(engine: Engine, packageName: string): LoadedFile[] {
  const all = [...engine.state(createLoadedFiles).values()].reverse();
  return packageName === "" ? all : all.filter(({ name }) => name === packageName);
}

export function notLoaded(symbol: string, packageName: string): SError {
  const where = packageName === "" ? "" : ` from "${packageName}"`;
  return new SError(`no routine named "${symbol}" is loaded${where}`);
}

export const fortranSymbol = (name: string): string => `${name.toLowerCase()}_`;
