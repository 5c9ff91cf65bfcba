// Threads share work through a queue at the start of the kernels' memory. A thread claims a task by
// decrementing the count of unclaimed ones, so a thread that is slow to start or to wake holds nobody up.
import type { Call, ModuleBuilder } from "./assembler.ts";
import { atomic, type Code, double, doWhile, int, when, whileTrue } from "./instructions.ts";
import { PRODUCT_PARAMETERS } from "./product-kernel.ts";
import { SUBSTITUTION_PARAMETERS } from "./substitution-kernel.ts";

/** Byte addresses of the counters, each on a cache line of its own. */
export const UNCLAIMED = 0;
export const UNFINISHED = 64;
/** A task is its kind and then the arguments of its kernel after `scratch`, in slots of eight bytes. */
export const FIRST_TASK = 256;
export const TASK_BYTES = 128;
export const QUEUE_CAPACITY = 500;
export const PRODUCT_TASK = 0;
export const SUBSTITUTION_TASK = 1;

// About a fifth of a millisecond: a factorisation posts its next tasks sooner than a sleeper would wake.
const POLLS_BEFORE_SLEEP = 200_000;

function argumentsOf(task: Code, parameters: readonly string[]): Code[] {
  return parameters
    .map((name, slot) => (name === "factor" ? double.load : int.load)(task, 8 * slot))
    .slice(1);
}

export function defineTaskRunners(module: ModuleBuilder, addProduct: Call, substitute: Call): void {
  const runTask = module.define("runTask", ["scratch", "task"], ({ scratch, task }) =>
    when(
      int.equal(int.load(task), PRODUCT_TASK),
      addProduct(scratch, ...argumentsOf(task, PRODUCT_PARAMETERS)),
      substitute(scratch, ...argumentsOf(task, SUBSTITUTION_PARAMETERS)),
    ),
  );
  const runTasks = module.define("runTasks", ["scratch"], ({ scratch }, local) => {
    const ticket = local();
    const claim = ticket.set(atomic.add(UNCLAIMED, -1));
    return [
      claim,
      whileTrue(int.less(0, ticket), [
        runTask(scratch, int.offset(FIRST_TASK - TASK_BYTES, ticket, TASK_BYTES)),
        when(int.equal(atomic.add(UNFINISHED, -1), 1), atomic.notify(UNFINISHED)),
        claim,
      ]),
    ];
  });
  const awaitTasks = module.define("awaitTasks", [], (_, local) => {
    const [polls, seen] = [local(), local()];
    return [
      doWhile(
        [seen.set(atomic.load(UNCLAIMED)), polls.advance(1)],
        int.and(int.atMost(seen, 0), int.less(polls, POLLS_BEFORE_SLEEP)),
      ),
      when(int.atMost(seen, 0), atomic.wait(UNCLAIMED, seen)),
    ];
  });
  module.define("serve", ["scratch"], ({ scratch }) => doWhile([runTasks(scratch), awaitTasks()], 1));
}
