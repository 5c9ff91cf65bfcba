import { arg, builtin, type Context } from "../../../eval/index.ts";
import { SError, strings } from "../../../values/index.ts";
import { createDefinedRoutines, fortranSymbol, loadedFiles, loadFile, unloadFile } from "./loaded.ts";

const ROUTINE_TYPES = ["", "C", "Fortran", "Call"];

function isLoaded({ engine }: Context, symbol: string, packageName: string, type: string): boolean {
  if (!ROUTINE_TYPES.includes(type)) throw new SError(`'type' must be "", "C", "Fortran" or "Call"`);
  const allows = (wanted: string) => type === "" || type === wanted;
  if (allows("Call") && packageName === "" && engine.state(createDefinedRoutines).has(symbol)) return true;
  return loadedFiles(engine, packageName).some(
    ({ functions, library }) =>
      (allows("Call") && functions.has(symbol)) ||
      (type !== "Fortran" && library?.has(symbol)) ||
      (allows("Fortran") && library?.has(fortranSymbol(symbol))),
  );
}

export const definitions = [
  /** Loads the routines of a shared library, or the functions that a JavaScript module exports. */
  builtin(
    "dyn.load",
    [arg.strings("x"), arg.flag("local", true), arg.flag("now", true)],
    { invisible: true },
    ({ engine }, paths, isLocal, bindsNow) => {
      if (!isLocal || !bindsNow) throw new SError("'local' and 'now' can only be TRUE");
      for (const path of paths) loadFile(engine, path ?? "NA");
      return null;
    },
  ),
  /** Forgets the routines that `dyn.load` loaded from a file. */
  builtin("dyn.unload", [arg.strings("x")], { invisible: true }, ({ engine }, paths) => {
    for (const path of paths)
      if (!unloadFile(engine, path ?? "NA")) throw new SError(`${path} is not loaded`);
    return null;
  }),
  /** Whether a routine of this name can be called. */
  builtin(
    "is.loaded",
    [arg.string("symbol"), arg.string("PACKAGE", ""), arg.string("type", "")],
    {},
    isLoaded,
  ),
  /** The symbols that C routines have in a library. */
  builtin("symbol.C", [arg.strings("name")], {}, (_, names) => strings([...names])),
  /** The symbols that Fortran subroutines have in a library. */
  builtin("symbol.For", [arg.strings("name")], {}, (_, names) =>
    strings(names.map((name) => name && fortranSymbol(name))),
  ),
];
