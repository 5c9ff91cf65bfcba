// A copy of a session for a worker, in place of what a forked process would inherit.
import { RANDOM_SEED } from "../../eval/environment.ts";
import { ActiveBinding, arg, builtin, type Engine, Environment, isFunction } from "../../eval/index.ts";
import { codeOrder, dictionaryOrder } from "../../values/collation.ts";
import {
  asStrings,
  asVector,
  fieldOf,
  firstString,
  list,
  namesOf,
  record,
  SError,
  strings,
  type Value,
} from "../../values/index.ts";
import { encodeValue } from "../base/io/serialize/write.ts";
import { restoreSnapshot, takeSnapshot } from "../methods/snapshot.ts";

const SCOPES = ["global", "frameZero", "frameOne"] as const;

type Entries = readonly (readonly [string, Value])[];

const namedList = (entries: Entries) =>
  list(
    entries.map(([, value]) => value),
    entries.map(([name]) => name),
  );

function entriesOf(named: Value): Entries {
  const names = namesOf(named) ?? [];
  return asVector(named, "list").data.map((value, i) => [names[i] ?? "", value]);
}

function isSendable(engine: Engine, value: Value): boolean {
  try {
    encodeValue(engine, value);
    return true;
  } catch (error) {
    if (error instanceof SError) return false;
    throw error;
  }
}

/** A variable that cannot be stored is an error only in a task that uses it. */
function copyScope(scope: Environment): Value {
  const names = scope.names().filter((name) => name !== RANDOM_SEED);
  const entries: Entries = names.map((name) => [name, scope.get(name) ?? null]);
  const isWhole = isSendable(scope.engine, namedList(entries));
  const withheld = isWhole ? [] : entries.filter(([, value]) => !isSendable(scope.engine, value));
  return record({
    variables: namedList(entries.filter((entry) => !withheld.includes(entry))),
    withheld: strings(withheld.map(([name]) => name)),
  });
}

function adoptScope(scope: Environment, copy: Value): void {
  for (const [name, value] of entriesOf(fieldOf(copy, "variables"))) scope.set(name, value);
  for (const name of asStrings(fieldOf(copy, "withheld")) as string[]) {
    const refuse = () => {
      throw new SError(`'${name}' cannot be sent to a worker: make it there`);
    };
    scope.set(name, new ActiveBinding(refuse, refuse));
  }
}

function copyWorkspace(engine: Engine): Value {
  const { libraries, host } = engine;
  const databases = libraries.searchList().slice(1);
  return record({
    scopes: list(SCOPES.map((name) => copyScope(engine[name]))),
    loaded: strings(libraries.loadedNames()),
    databases: namedList(databases.map((database) => [libraries.titleOf(database) ?? "", database])),
    options: namedList([...engine.options].filter(([, value]) => isSendable(engine, value))),
    methods: namedList([...engine.methods.registered]),
    formal: engine.formal === null ? null : namedList([...takeSnapshot(engine)]),
    variables: namedList([...(host.system?.variables() ?? [])]),
    sortsByCode: engine.collate === codeOrder,
    randomState: engine.randomSeed.read(),
  });
}

function adoptSearchList({ libraries }: Engine, databases: Entries): void {
  for (const [i, [title, database]] of databases.entries()) {
    if (!(database instanceof Environment) || libraries.searchList()[i + 1] === database) continue;
    libraries.detach(database);
    libraries.attach(database, title, i + 2);
  }
}

function adoptWorkspace(engine: Engine, workspace: Value): null {
  const entriesIn = (field: string) => entriesOf(fieldOf(workspace, field));
  for (const name of asStrings(fieldOf(workspace, "loaded"))) engine.libraries.namespace(name ?? "");
  adoptSearchList(engine, entriesIn("databases"));
  for (const [i, [, copy]] of entriesIn("scopes").entries()) adoptScope(engine[SCOPES[i]], copy);
  for (const [name, value] of entriesIn("options")) engine.options.set(name, value);
  for (const [name, method] of entriesIn("methods"))
    if (isFunction(method)) engine.methods.registered.set(name, method);
  if (fieldOf(workspace, "formal") !== null) restoreSnapshot(new Map(entriesIn("formal")), engine);
  for (const [name, value] of entriesIn("variables"))
    engine.host.system?.variables().set(name, firstString(value) ?? "");
  engine.collate = firstString(fieldOf(workspace, "sortsByCode")) === "TRUE" ? codeOrder : dictionaryOrder;
  engine.randomSeed.write(fieldOf(workspace, "randomState"));
  return null;
}

export const definitions = [
  builtin(".copyWorkspace", [], {}, ({ engine }) => copyWorkspace(engine)),
  builtin(".adoptWorkspace", [arg.value("workspace")], {}, ({ engine }, copy) =>
    adoptWorkspace(engine, copy),
  ),
  builtin(".evalAtTopLevel", [arg.value("expr")], {}, ({ engine }, expr) =>
    engine.evaluate(expr, engine.topLevel),
  ),
];
