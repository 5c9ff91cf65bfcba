// Formal classes and methods last as objects do: the working chapter keeps them in one hidden object.
import type { Context, Definition, Environment, Traits } from "../../../eval/index.ts";
import { isList, list, namesOf, type Value } from "../../../values/index.ts";
import { identical } from "../../base/sorting/identity.ts";
import { restoreSnapshot, type Snapshot, takeSnapshot } from "../../methods/snapshot.ts";
import { variant } from "../adapt.ts";
import { chapterOf } from "./chapter.ts";

const HOLDER = ".Definitions";

function storedIn(database: Environment): Snapshot {
  const stored = database.get(HOLDER) ?? null;
  return new Map(isList(stored) ? stored.data.map((entry, i) => [namesOf(stored)?.[i] ?? "", entry]) : []);
}

export function restoreDefinitions(database: Environment): void {
  if (database.has(HOLDER)) restoreSnapshot(storedIn(database), database.engine);
}

/** Only what `define` changes is kept, so that the definitions of other chapters are not copied. */
function keeping({ engine }: Context, define: () => Value): Value {
  if (chapterOf(engine.global) === undefined) return define();
  const before = takeSnapshot(engine);
  const result = define();
  const after = takeSnapshot(engine);
  const stored = storedIn(engine.global);
  for (const key of before.keys()) if (!after.has(key)) stored.delete(key);
  for (const [key, entry] of after) if (!identical(before.get(key) ?? null, entry)) stored.set(key, entry);
  engine.global.set(HOLDER, list([...stored.values()], [...stored.keys()]));
  return result;
}

function lasting(name: string, traits?: Traits): Definition {
  return variant<unknown>(name, {
    traits,
    wrap:
      (original) =>
      (context, ...args) =>
        keeping(context, () => original(context, ...args)),
  });
}

export const definitions = [
  // These two print their values in R.
  ...["setGeneric", "setValidity"].map((name) => lasting(name, { invisible: true })),
  ...["setClass", "setClassUnion", "setOldClass", "setIs", "setAs", "removeClass"].map((name) =>
    lasting(name),
  ),
  ...["setGroupGeneric", "setMethod", "setReplaceMethod", "removeMethod", "removeGeneric"].map((name) =>
    lasting(name),
  ),
];
