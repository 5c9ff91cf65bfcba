import { alias, arg, builtin, type Context, type Environment, expressionOf } from "../../../eval/index.ts";
import { notFound } from "../../../eval/variable.ts";
import { firstString, MISSING, type Names, SError, Sym, strings, type Value } from "../../../values/index.ts";
import { callerOf } from "../../base/language/stack.ts";
import { hasMode } from "../../base/language/variables.ts";
import { databaseAt } from "./databases.ts";
import { activationFor, frameAt } from "./numbering.ts";

const FRAME = arg.optional(arg.value("frame"));
const WHERE = arg.optional(arg.value("where"));
/** R's names for a frame and for a database. */
const R_PLACE = [arg.optional(arg.value("envir")), arg.optional(arg.value("pos"))] as const;

/** The one place that a call names, if any. */
function placeOf(
  { env, engine }: Context,
  frame: Value | undefined,
  where: Value | undefined,
): Environment | undefined {
  if (frame !== undefined && where !== undefined)
    throw new SError("only one of 'frame' and 'where' may be given");
  if (frame !== undefined) return frameAt(frame, env);
  return where === undefined ? undefined : databaseAt(where, engine);
}

/** Top-level assignments that wait in frame 1 already count among the working data. */
export function holderIn(place: Environment, name: string, isForWriting = false): Environment | undefined {
  const { global, frameOne, transaction } = place.engine;
  if (!isForWriting && place.has(name)) return place;
  return place === global && transaction.isScheduled(name) ? frameOne : undefined;
}

function findObject(
  start: Environment,
  name: string,
  place: Environment | undefined,
  inherits: boolean,
  mode: string,
) {
  const holds = (candidate: Environment | undefined): candidate is Environment => {
    if (!candidate?.has(name)) return false;
    return (
      mode === "any" || (candidate.binding(name) !== MISSING && hasMode(candidate.get(name) ?? null, mode))
    );
  };
  if (place !== undefined) return [holderIn(place, name)].find(holds);
  if (inherits) {
    for (let entry = activationFor(start); entry !== null; entry = callerOf(entry)) {
      if (holds(entry.env)) return entry.env;
    }
  }
  return start.search(holds);
}

function lookUp(
  name: string,
  answer: (context: Context, name: string, holder: Environment | undefined) => Value,
) {
  const params = [
    arg.string("name"),
    WHERE,
    FRAME,
    arg.flag("inherit", false),
    arg.string("mode", "any"),
    ...R_PLACE,
    arg.optional(arg.flag("inherits")),
  ] as const;
  return builtin(
    name,
    params,
    {},
    (context, wanted, where, frame, inherit, mode, envir = frame, pos = where, inherits) => {
      const place = placeOf(context, envir, pos);
      // R's spelling keeps R's meaning: the search starts at `envir`, and goes on unless `inherits` is false.
      const isFromR = envir !== frame && inherits !== false;
      const start = (isFromR && place) || context.env;
      const only = isFromR ? undefined : (place ?? (inherits === false ? context.env : undefined));
      return answer(context, wanted, findObject(start, wanted, only, inherit, mode));
    },
  );
}

function assign(
  { engine }: Context,
  name: string,
  value: Value,
  place: Environment,
  isImmediate: boolean,
): void {
  if (name === "") throw new SError("attempt to use zero-length variable name");
  if (name === "T" || name === "F") throw new SError(`cannot assign to the constant ${name}`);
  place.set(name, value);
  if (isImmediate) engine.transaction.keep(place, name);
}

function remove(context: Context, names: Names, place: Environment | undefined): null {
  const { global, frameOne, transaction } = context.engine;
  for (const name of names.map((text) => text ?? "NA")) {
    const wasPending = place === undefined && transaction.isScheduled(name) && frameOne.remove(name);
    if (!holderIn(place ?? global, name)?.remove(name) && !wasPending)
      context.warn(`Object "${name}" not found`);
  }
  return null;
}

function objectNames(context: Context, place: Environment, all: boolean): Value {
  const { global, frameOne, transaction, collate } = context.engine;
  const pending = place === global ? frameOne.names().filter((name) => transaction.isScheduled(name)) : [];
  const names = [...new Set([...place.names(), ...pending])];
  return strings(names.filter((name) => all || !name.startsWith(".")).sort(collate));
}

function objcopy(
  context: Context,
  names: Names,
  whereNew: Value,
  given: Names | undefined,
  whereOld: Value,
  overwrites: boolean,
) {
  const newNames = given ?? names;
  const [source, target] = [whereOld, whereNew].map((where) => databaseAt(where, context.engine));
  if (newNames.length !== names.length) throw new SError("'names' and 'new.names' must have the same length");
  const values = names.map((name) => {
    const value = holderIn(source, name ?? "NA")?.get(name ?? "NA");
    if (value === undefined) throw notFound(name ?? "NA", context.env);
    return value;
  });
  const taken = newNames.filter((name) => holderIn(target, name ?? "NA") !== undefined);
  if (taken.length > 0 && !overwrites) {
    throw new SError(`Objects already exist on the new database, and overwrite = F: ${taken.join(", ")}`);
  }
  for (const [i, name] of newNames.entries()) assign(context, name ?? "NA", values[i], target, false);
  return strings(newNames);
}

/** The sorted names in a database, by default the working data, or in a frame. */
const objects = builtin(
  "objects",
  [WHERE, FRAME, arg.optional(arg.string("pattern")), ...R_PLACE, arg.flag("all.names", false)],
  {},
  (context, where, frame, pattern, envir = frame, pos = where, all) => {
    const names = objectNames(context, placeOf(context, envir, pos) ?? context.engine.global, all);
    return pattern === undefined
      ? names
      : context.callStandard("grep", [pattern, names, true], ["", "", "value"]);
  },
);

export const definitions = [
  objects,
  alias("ls", objects),
  /** Binds a name in a frame or a database; with neither, as `<-` does. `immediate` commits it at once. */
  builtin(
    "assign",
    [arg.string("x"), arg.value("value"), FRAME, WHERE, arg.flag("immediate", false), ...R_PLACE],
    { invisible: true },
    (context, name, value, frame, where, isImmediate, envir = frame, pos = where) => {
      const { frameOne, transaction } = context.engine;
      const place = placeOf(context, envir, pos);
      if (place === frameOne && frame !== undefined) transaction.assignPassing(name, value);
      else assign(context, name, value, place ?? context.env, isImmediate);
      return value;
    },
  ),
  /** An object by name: from one frame or database, or as a variable is found. `inherit` adds the callers' frames. */
  lookUp("get", ({ env }, name, holder) => {
    if (holder === undefined) throw notFound(name, env);
    return holder.get(name) ?? null;
  }),
  /** Whether `get` would find an object. */
  lookUp("exists", (_, _name, holder) => holder !== undefined),
  /** Removes the objects that some strings name, by default from the working data. */
  builtin(
    "remove",
    [arg.strings("list"), FRAME, WHERE, ...R_PLACE],
    { invisible: true },
    (context, names, frame, where, envir = frame, pos = where) =>
      remove(context, names, placeOf(context, envir, pos)),
  ),
  /** Removes objects, named as they are written, by default from the working data. */
  builtin(
    "rm",
    [arg.lazyDots(), arg.strings("list", []), FRAME, WHERE, ...R_PLACE],
    { invisible: true },
    (context, dots, listed, frame, where, envir = frame, pos = where) => {
      const written = dots.values.map(expressionOf);
      if (!written.every((expr) => expr instanceof Sym || typeof expr === "string")) {
        throw new SError("... must contain names or character strings");
      }
      return remove(context, [...written.map(firstString), ...listed], placeOf(context, envir, pos));
    },
  ),
  /** Copies objects from one database to another, perhaps under new names. A clash copies nothing unless `overwrite`. */
  builtin(
    "objcopy",
    [
      arg.strings("names"),
      arg.value("where.new"),
      arg.optional(arg.strings("new.names")),
      arg.value("where.old", 1),
      arg.flag("overwrite", false),
    ],
    { invisible: true },
    objcopy,
  ),
];
