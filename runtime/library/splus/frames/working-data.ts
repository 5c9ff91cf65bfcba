// Changing which database is first. Compiled code knows database 1 by its identity, so the contents move instead.
import { RANDOM_SEED } from "../../../eval/environment.ts";
import type { Engine, Environment } from "../../../eval/index.ts";
import type { Value } from "../../../values/index.ts";
import { chapterOf } from "../chapters/chapter.ts";

/** For each attached database, the list that it was made from. */
export const createOrigins = () => new WeakMap<Environment, Value>();

/** Empties a database, without writing anything. The result puts all that it had into another. */
function takeContents(database: Environment): (destination: Environment) => void {
  const { engine, layout, slots } = database;
  const origins = engine.state(createOrigins);
  const origin = origins.get(database) ?? null;
  const title = engine.libraries.titleOf(database) ?? "";
  const chapter = chapterOf(database);
  const bindings = [...layout.slots]
    .filter(([name]) => name !== RANDOM_SEED)
    .map(([name, slot]) => [name, slots[slot]] as const);
  for (const [name] of bindings) database.unbind(name);
  return (destination) => {
    for (const [name, binding] of bindings) destination.slots[destination.layout.add(name, engine)] = binding;
    destination.layout.provider = chapter ?? null;
    if (chapter !== undefined) chapter.database = destination;
    engine.libraries.retitle(destination, title);
    origins.set(destination, origin);
  };
}

/** Exchanges the working data with another database. What is pending is first committed where it was written. */
export function changeWorkingData(other: Environment, engine: Engine): void {
  const restoreFrameOne = engine.transaction.setAside(true);
  const [moveWorking, moveOther] = [takeContents(engine.global), takeContents(other)];
  moveOther(engine.global);
  moveWorking(other);
  engine.transaction.watch(engine.global);
  engine.transaction.watch(other);
  engine.epoch++;
  restoreFrameOne();
}
