// A thread for asynchronous work, whose replies the evaluator can sleep for.
import { existsSync } from "node:fs";
import path from "node:path";
import type { MessagePort, Worker } from "node:worker_threads";
import { HostError } from "../eval/host-services.ts";
import { builtinModule } from "./builtin-module.ts";
import { installedFolder } from "./packages.ts";

const WAIT_MILLISECONDS = 20;

const threading = () => builtinModule<typeof import("node:worker_threads")>("node:worker_threads");

/** The `workerData` of a helper thread. */
export interface HelperData {
  readonly port: MessagePort;
  /** Its one element counts the replies, so that the evaluator can sleep until the next. */
  readonly replyCount: Int32Array;
}

/** Called in the helper thread. */
export function sendReply({ port, replyCount }: HelperData, reply: unknown): void {
  port.postMessage(reply);
  Atomics.add(replyCount, 0, 1);
  Atomics.notify(replyCount, 0);
}

/** The path of a script beside the bundle. `users` names what needs it, in the plural. */
export function installedScript(name: string, users: string): string {
  const folder = installedFolder();
  const file = folder && path.join(folder, name);
  if (file && existsSync(file)) return file;
  throw new HostError(`${users} need the esjay package: a standalone module does not include them`);
}

export class HelperThread<Request, Reply extends { readonly id: number }> {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly replyCount = new Int32Array(new SharedArrayBuffer(4));
  private lastId = 0;

  constructor(script: string) {
    const { MessageChannel, Worker } = threading();
    const { port1, port2 } = new MessageChannel();
    const workerData: HelperData = { port: port2, replyCount: this.replyCount };
    this.port = port1;
    this.worker = new Worker(script, { workerData, transferList: [port2], execArgv: [] });
    this.worker.unref();
  }

  newId(): number {
    return ++this.lastId;
  }

  post(request: Request): void {
    this.port.postMessage(request);
  }

  /** Replies to requests that were given up are passed over. */
  waitFor(id: number, whileWaiting: () => void): Reply {
    const { receiveMessageOnPort } = threading();
    for (;;) {
      const seen = Atomics.load(this.replyCount, 0);
      const reply: Reply | undefined = receiveMessageOnPort(this.port)?.message;
      if (reply?.id === id) return reply;
      if (reply !== undefined) continue;
      if (Atomics.wait(this.replyCount, 0, seen, WAIT_MILLISECONDS) === "timed-out") whileWaiting();
    }
  }

  stop(): void {
    void this.worker.terminate();
  }
}
