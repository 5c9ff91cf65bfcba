// Diverting output and messages.
import { arg, builtin, type Context, type Engine } from "../../../eval/index.ts";
import { integer, SError, type Value } from "../../../values/index.ts";
import type { Connection } from "./connections/connection.ts";
import { connectionTable, numberedConnection, resolveConnection, STDERR } from "./connections/registry.ts";
import { TerminalOutput } from "./connections/text-connections.ts";

type Writer = (text: string) => void;

interface Diversion {
  readonly connection: Connection;
  /** Whether the diversion opened the connection, and so closes it. */
  readonly owns: boolean;
  readonly previous: Writer;
}

export type Stream = "write" | "writeError";

class Diversions {
  readonly stacks: Record<Stream, Diversion[]> = { write: [], writeError: [] };

  constructor(private readonly engine: Engine) {}

  begin(context: Context, stream: Stream, connection: Connection, append: boolean, split: boolean): void {
    const { engine } = this;
    const owns = !connection.isOpen;
    if (owns) connection.open(append ? "a" : "w", context.warn);
    if (!connection.canWrite) throw new SError("cannot write to the connection");
    const previous = engine[stream];
    // A terminal means its present destination: its later ones could lead back here.
    const write: Writer =
      connection instanceof TerminalOutput ? engine[connection.stream] : (text) => connection.write(text);
    const writeBoth: Writer = (text) => {
      write(text);
      previous(text);
    };
    this.stacks[stream].push({ connection, owns, previous });
    engine[stream] = split ? writeBoth : write;
  }

  /** Ends diversions until `depth` are left. */
  unwind(stream: Stream, depth: number): void {
    for (const { connection, owns, previous } of this.stacks[stream].splice(depth).reverse()) {
      this.engine[stream] = previous;
      if (owns) connection.close();
    }
  }

  endAll(): void {
    this.unwind("write", 0);
    this.unwind("writeError", 0);
  }

  uses(connection: Connection): boolean {
    return Object.values(this.stacks).some((stack) => stack.some((entry) => entry.connection === connection));
  }
}

const createDiversions = (engine: Engine) => new Diversions(engine);

export const diversions = (engine: Engine) => engine.state(createDiversions);

export const streamParam = arg.choice("type", ["output", "message"]);

function sink(
  context: Context,
  file: Value,
  append: boolean,
  type: "output" | "message",
  split: boolean,
): Value {
  const { engine } = context;
  const active = diversions(engine);
  const connection = file === null ? null : resolveConnection(engine, file, "w");
  if (type === "message") {
    if (split) throw new SError("cannot split the message connection");
    active.unwind("writeError", 0);
    if (connection !== null) active.begin(context, "writeError", connection, append, false);
  } else if (connection !== null) active.begin(context, "write", connection, append, split);
  else if (active.stacks.write.length === 0) context.warn("no sink to remove");
  else active.unwind("write", active.stacks.write.length - 1);
  return null;
}

export const definitions = [
  /** Sends output, or messages, to a file or connection; without one, ends the last diversion. */
  builtin(
    "sink",
    [arg.value("file", null), arg.flag("append", false), streamParam, arg.flag("split", false)],
    { invisible: true },
    sink,
  ),

  /** How many diversions of output there are, or the number of the connection that gets messages. */
  builtin("sink.number", [streamParam], {}, ({ engine }, type) => {
    const { stacks } = diversions(engine);
    if (type === "output") return integer(stacks.write.length);
    const connection = stacks.writeError.at(-1)?.connection ?? numberedConnection(engine, STDERR);
    return integer(connectionTable(engine).indexOf(connection));
  }),
];
