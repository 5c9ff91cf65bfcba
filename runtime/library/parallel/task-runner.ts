// A worker's side of a task. A batch shares `run`, a function of one input, and perhaps a `workspace`.
import type { TaskOutcome } from "../../eval/host-workers.ts";
import { Context, type Engine, type SFunction } from "../../eval/index.ts";
import { Abort, Quit, Signal } from "../../eval/signals.ts";
import { asTopLevel } from "../../eval/top-level.ts";
import { fieldOf, makeCall, type Value } from "../../values/index.ts";
import { seal, unsealBytes } from "../base/io/serialize/envelope.ts";
import { decodeValue } from "../base/io/serialize/read.ts";
import { encodeValue } from "../base/io/serialize/write.ts";

export const pack = (engine: Engine, value: Value) => seal(encodeValue(engine, value), "object", false);
export const unpack = (engine: Engine, bytes: Uint8Array) =>
  decodeValue(engine, unsealBytes(bytes, "object"));

export const createRole = () => ({ isWorker: false });

function reasonFor(signal: Signal): string {
  if (signal instanceof Abort) return signal.message;
  return signal instanceof Quit ? "the task called quit()" : "the task was interrupted";
}

export class TaskRunner {
  private readonly context: Context;
  private prepared: { readonly batch: string; readonly run: SFunction } | undefined;

  constructor(private readonly engine: Engine) {
    this.context = new Context(makeCall("task"), engine.topLevel);
    engine.state(createRole).isWorker = true;
  }

  run(batch: string, shared: Uint8Array, input: Uint8Array): Pick<TaskOutcome, "result" | "failure"> {
    const { engine, context } = this;
    try {
      if (this.prepared?.batch !== batch)
        this.prepared = { batch, run: asTopLevel(engine, null, () => this.prepare(shared)) };
      const { run } = this.prepared;
      return {
        result: asTopLevel(engine, null, () => pack(engine, context.apply(run, [unpack(engine, input)]))),
      };
    } catch (signal) {
      if (!(signal instanceof Signal)) throw signal;
      return { failure: reasonFor(signal) };
    } finally {
      engine.warnings.flush();
    }
  }

  private prepare(shared: Uint8Array): SFunction {
    const parts = unpack(this.engine, shared);
    const workspace = fieldOf(parts, "workspace");
    const adopt = this.engine.libraries.namespace("parallel").get(".adoptWorkspace") as SFunction;
    if (workspace !== null) this.context.apply(adopt, [workspace]);
    return fieldOf(parts, "run") as SFunction;
  }
}
