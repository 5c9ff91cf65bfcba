import { arg, builtin, type Engine, isFunction } from "../../eval/index.ts";
import { type Names, strings, type Value } from "../../values/index.ts";

/** The named libraries, or all that are attached. */
function librariesToSearch({ libraries }: Engine, names: Names | null): string[] {
  if (names !== null) return names.map((name) => name ?? "NA");
  const titles = libraries.searchList().map((database) => libraries.titleOf(database) ?? "");
  return titles.map((title) => title.replace(/^package:/, "")).filter((name) => libraries.has(name));
}

function findDataSet(engine: Engine, name: string, names: Names | null): Value {
  for (const library of librariesToSearch(engine, names)) {
    const found = engine.libraries.exports(library).get(name);
    if (found !== undefined && !isFunction(found)) return found;
  }
  return null;
}

export const definitions = [
  /** A library's object of that name, unless it is a function; NULL if there is none. */
  builtin(
    ".findDataSet",
    [arg.string("name"), arg.nullable(arg.strings("package"))],
    {},
    ({ engine }, name, names) => findDataSet(engine, name, names),
  ),
  /** The names of all the objects of some libraries. */
  builtin(".libraryObjects", [arg.strings("package")], {}, ({ engine }, names) =>
    strings(
      librariesToSearch(engine, names).flatMap((library) => {
        engine.libraries.namespace(library);
        return engine.libraries.catalogue[library].parts.flatMap((part) => part.names);
      }),
    ),
  ),
];
