import type { Engine } from "../../../runtime/eval/engine.ts";
import type { Host } from "../../../runtime/eval/host.ts";
import { forCaller, UncaughtSError } from "../../../runtime/eval/interop.ts";
import { Interrupt } from "../../../runtime/eval/signals.ts";
import { asTopLevel } from "../../../runtime/eval/top-level.ts";
import { type Position, SError } from "../../../runtime/values/index.ts";
import { Notifications } from "./notifications.ts";

/** Runs S for an application: under a time limit, with notifications, and with errors that JavaScript can catch. */
export class Runner {
  readonly notifications = new Notifications();
  readonly engine: Engine;
  private isRunning = false;
  private isInExpression = false;
  private deadline = Infinity;
  /** The pages that this run drew on, by page, each with the way to render it. */
  private readonly drawn = new Map<unknown, () => string>();

  constructor(
    host: Host,
    makeEngine: (host: Host) => Engine,
    private readonly timeLimit = Infinity,
  ) {
    const { notifications } = this;
    const replaced = {
      writeOutput: (text: string) => void (notifications.emit("output", text) || host.writeOutput(text)),
      writeError: (text: string) => void (notifications.emit("message", text) || host.writeError(text)),
      isInterrupted: () => host.isInterrupted() || performance.now() > this.deadline,
      showPlot: (svg: () => string, page: unknown) => void this.drawn.set(page, svg),
    };
    this.engine = makeEngine({ ...host, ...replaced });
    this.engine.warnings.intercept = (message) => notifications.emit("warning", message);
  }

  /** Runs an action that is made of top-level expressions. */
  run<T>(action: () => T, timeLimit = this.timeLimit): T {
    // JavaScript that S has called is inside a run already.
    if (this.isRunning) return action();
    const announceChanges = this.notifications.watch(this.engine);
    this.isRunning = true;
    this.deadline = performance.now() + timeLimit;
    try {
      return forCaller(this.engine, () => this.explainingFailures(action, timeLimit));
    } finally {
      this.isRunning = false;
      this.deadline = Infinity;
      announceChanges();
      this.announcePlots();
    }
  }

  /** Runs an action as one top-level expression. */
  expression<T>(action: () => T, position: Position | null = null): T {
    if (this.isInExpression) return action();
    return this.run(() => {
      this.isInExpression = true;
      try {
        return asTopLevel(this.engine, position, action);
      } finally {
        this.isInExpression = false;
      }
    });
  }

  private explainingFailures<T>(action: () => T, timeLimit: number): T {
    try {
      return action();
    } catch (thrown) {
      if (thrown instanceof SError) throw new UncaughtSError(thrown.message, null, []);
      if (thrown instanceof Interrupt)
        throw new UncaughtSError(`the time limit of ${timeLimit} ms was reached`, null, []);
      throw thrown;
    }
  }

  private announcePlots(): void {
    const pages = [...this.drawn.values()];
    this.drawn.clear();
    if (this.notifications.isHeard("plot")) for (const svg of pages) this.notifications.emit("plot", svg());
  }
}
