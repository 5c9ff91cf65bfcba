// The caller's side: starting groups of workers, and running batches of tasks on them.
import type { TaskOutcome, WorkerGroup, WorkerPlace, WorkerSettings } from "../../eval/host-workers.ts";
import { arg, builtin, type Context, type Engine, type SFunction } from "../../eval/index.ts";
import { NA_INT } from "../../numerics/missing.ts";
import { asVector, integer, list, record, S_DIALECT, SError, type Value } from "../../values/index.ts";
import { Progress } from "./progress.ts";
import { createRole, pack, unpack } from "./task-runner.ts";

interface Group {
  readonly place: WorkerPlace;
  readonly workers: WorkerGroup;
}

/** A stopped group leaves a gap, so that its number is not used again. */
const createGroups = (): (Group | undefined)[] => [];

function startGroup(engine: Engine, place: WorkerPlace): number {
  const { workers } = engine.host;
  if (workers === undefined) throw new SError("this host cannot start workers");
  return engine.state(createGroups).push({ place, workers: workers.start(place, () => engine.poll()) }) - 1;
}

function groupNumbered(engine: Engine, id: number): Group {
  const group = engine.state(createGroups)[id];
  if (group === undefined) throw new SError("the cluster has been stopped");
  return group;
}

function stopGroup(engine: Engine, id: number): null {
  const groups = engine.state(createGroups);
  groups[id]?.workers.stop();
  groups[id] = undefined;
  return null;
}

/** One pool is kept between calls, since threads take time to start and to warm up. */
function poolOf(engine: Engine, count: number): number {
  const groups = engine.state(createGroups);
  const id = groups.findIndex((group) => group?.place.kind === "pool");
  if (groups[id]?.workers.size === count) return id;
  if (id >= 0) stopGroup(engine, id);
  return startGroup(engine, { kind: "pool", count });
}

function settingsFor(engine: Engine, { kind }: WorkerPlace): WorkerSettings {
  const files = kind === "redis" ? undefined : engine.host.files;
  return {
    dialect: engine.dialect === S_DIALECT ? "s" : "r",
    optimize: engine.settings.optimize,
    directories: files && { working: files.workingDirectory(), temporary: files.temporaryDirectory() },
  };
}

/** For each input, a list with the `result` or else the `failure`. `show` is given what each task wrote. */
function runTasks(
  context: Context,
  id: number,
  shared: Value,
  inputs: Value,
  nodes: Int32Array,
  sizes: Int32Array,
  show: SFunction,
  isSetUp: boolean,
): Value {
  const { engine } = context;
  const { place, workers } = groupNumbered(engine, id);
  const tasks = asVector(inputs, "list").data.map((input, i) => ({
    input: pack(engine, input),
    node: nodes[i] === NA_INT ? undefined : nodes[i] - 1,
  }));
  const batch = { settings: settingsFor(engine, place), shared: pack(engine, shared), tasks, isSetUp };
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const progress = new Progress(engine, total);
  const outcomes: Value[] = tasks.map(() => null);
  const receive = (index: number, { result, failure, output, messages }: TaskOutcome) => {
    outcomes[index] = record({ result: result ? unpack(engine, result) : null, failure: failure ?? null });
    progress.advance(sizes[index]);
    if (output === "" && messages === "") return;
    progress.erase();
    context.apply(show, [output, messages]);
  };
  engine.host.flush();
  try {
    workers.run(batch, receive, () => {
      progress.draw();
      engine.poll();
    });
  } finally {
    progress.erase();
  }
  return list(outcomes);
}

const id = arg.integer("id");
const count = arg.integer("count");

export const definitions = [
  /** How many processors this process may use, or NA if the host has no workers. As in R on Linux, they are logical ones. */
  builtin("detectCores", [arg.flag("all.tests", false), arg.flag("logical", true)], {}, ({ engine }) =>
    integer(engine.host.workers?.processorCount() ?? NA_INT),
  ),
  builtin(".isWorker", [], {}, ({ engine }) => engine.state(createRole).isWorker),
  builtin(".threadPool", [count], {}, ({ engine }, size) => poolOf(engine, size)),
  builtin(".startNodes", [count], {}, ({ engine }, size) =>
    startGroup(engine, { kind: "nodes", count: size }),
  ),
  builtin(".joinQueue", [arg.string("url"), arg.string("queue")], {}, ({ engine }, url, queue) =>
    startGroup(engine, { kind: "redis", url, queue }),
  ),
  builtin(".groupSize", [id], {}, ({ engine }, group) => groupNumbered(engine, group).workers.size),
  builtin(".stopGroup", [id], {}, ({ engine }, group) => stopGroup(engine, group)),
  builtin(".forgetLastSetUp", [id], {}, ({ engine }, group) => {
    groupNumbered(engine, group).workers.forgetLastSetUp();
    return null;
  }),
  builtin(
    ".runTasks",
    [
      id,
      arg.value("shared"),
      arg.value("inputs"),
      arg.integers("nodes"),
      arg.integers("sizes"),
      arg.fn("show"),
      arg.flag("isSetUp", false),
    ],
    {},
    runTasks,
  ),
];
