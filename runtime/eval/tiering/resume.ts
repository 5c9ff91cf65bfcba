import { Call, type Value, type Vector } from "../../values/index.ts";
import { isBreak, isTrue } from "../control.ts";
import type { Environment } from "../environment.ts";
import { Loop, Steps } from "../loop.ts";
import { Range } from "../range.ts";
import type { ExitSpec } from "./specialiser.ts";

/** How a statement ended; a `return` carries its value. */
export type Completion = "normal" | "break" | "next" | { readonly value: Value };

/** Evaluates a statement, giving its jumps back rather than throwing them. */
function execute(expr: Value, env: Environment): Completion {
  if (!(expr instanceof Call)) {
    env.engine.evaluate(expr, env);
    return "normal";
  }
  const { head, args } = expr;
  if (head === "{") return executeFrom(expr, 0, env);
  if (head === "break" || head === "next") return head;
  if (head === "return" && args.length === 1) return { value: env.engine.evaluate(args[0], env) };
  if (head === "if" && args.length >= 2) {
    return execute((isTrue(env, env.engine.evaluate(args[0], env), expr) ? args[1] : args[2]) ?? null, env);
  }
  env.engine.evaluate(expr, env);
  return "normal";
}

function executeFrom(block: Call, first: number, env: Environment): Completion {
  for (let i = first; i < block.args.length; i++) {
    env.line = block.statementPositions?.[i].line ?? env.line;
    const completion = execute(block.args[i], env);
    if (completion !== "normal") return completion;
  }
  return "normal";
}

/** Finishes, in generic code, the step of a loop that specialised code has left. */
export class Resumption {
  private forsPassed = 0;

  constructor(
    private readonly exit: ExitSpec,
    private readonly states: readonly Value[],
    private readonly env: Environment,
  ) {}

  /** The rest of one step of `loop`, which is `depth` along the exit's path. */
  finishStep(loop: Call, depth: number): Completion {
    try {
      return this.finish(loop.args[this.exit.path[depth]], depth + 1);
    } catch (thrown) {
      return isBreak(this.env, thrown) ? "break" : "next";
    }
  }

  private finish(expr: Value, depth: number): Completion {
    const { path, stage } = this.exit;
    const isLast = depth === path.length;
    if (isLast && stage !== "step") return stage === "before" ? execute(expr, this.env) : "normal";
    const call = expr as Call;
    if (call.head !== "{" && call.head !== "if") return this.finishLoop(call, depth, isLast);
    const completion = this.finish(call.args[path[depth]], depth + 1);
    return completion === "normal" && call.head === "{"
      ? executeFrom(call, path[depth] + 1, this.env)
      : completion;
  }

  private finishLoop(call: Call, depth: number, isBetweenSteps: boolean): Completion {
    const loop = Loop.of(call, this.env, false);
    const steps = call.head === "for" ? this.restore(loop) : loop.start(this.env);
    let completion: Completion = "normal";
    if (!isBetweenSteps) {
      // An R index is an ordinary variable, which has been written back already.
      if (call.head === "for" && this.env.dialect.scopedLoops) steps.bindIndex(steps.position);
      steps.position++;
      completion = this.finishStep(call, depth);
    }
    if (typeof completion === "object") return completion;
    if (completion === "break") steps.finish();
    else loop.run(steps);
    return "normal";
  }

  private restore(loop: Loop): Steps {
    const first = this.exit.loops[this.forsPassed++];
    const [start, end, current] = this.states.slice(first, first + 3);
    const isRange = typeof start === "number";
    const steps = new Steps(loop, this.env, isRange ? new Range(start, end as number) : (start as Vector));
    steps.position = isRange ? Math.abs((current as number) - start) : (current as number);
    return steps;
  }
}
