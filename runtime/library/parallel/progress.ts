import type { Engine } from "../../eval/index.ts";
import { firstString } from "../../values/index.ts";
import { createRole } from "./task-runner.ts";

const QUIET_MILLISECONDS = 2000;
const REDRAW_MILLISECONDS = 200;
const BAR_WIDTH = 30;

/** When the line first appears: after a while on a terminal, unless `options(parallel.progress)` decides. */
function delayFor(engine: Engine): number {
  if (engine.state(createRole).isWorker) return Infinity;
  const choice = engine.option("parallel.progress");
  if (choice !== null) return firstString(choice) === "TRUE" ? 0 : Infinity;
  return engine.host.workers?.hasTerminal() ? QUIET_MILLISECONDS : Infinity;
}

/** One line that says how many elements are done. */
export class Progress {
  private readonly start = performance.now();
  private nextDraw: number;
  private shownWidth = 0;
  private done = 0;

  constructor(
    private readonly engine: Engine,
    private readonly total: number,
  ) {
    this.nextDraw = this.start + delayFor(engine);
  }

  advance(count: number): void {
    this.done += count;
  }

  draw(): void {
    const now = performance.now();
    if (now < this.nextDraw) return;
    this.nextDraw = now + REDRAW_MILLISECONDS;
    const bar = "=".repeat(Math.floor((BAR_WIDTH * this.done) / this.total)).padEnd(BAR_WIDTH);
    const line = `[${bar}] ${this.done} of ${this.total}, ${Math.round((now - this.start) / 1000)} s`;
    this.shownWidth = line.length;
    this.engine.host.writeError(`\r${line}`);
  }

  erase(): void {
    if (this.shownWidth > 0) this.engine.host.writeError(`\r${" ".repeat(this.shownWidth)}\r`);
    this.shownWidth = 0;
  }
}
