import { builtin } from "../../../eval/index.ts";
import { Attributes, doubles, strings } from "../../../values/index.ts";

const TIME_NAMES = ["user.self", "sys.self", "elapsed", "user.child", "sys.child"];

const toMilliseconds = (seconds: number) => Math.round(seconds * 1000) / 1000;

export const definitions = [
  /** The processor time used so far and the time since the start, in seconds. */
  builtin("proc.time", [], { primitive: true }, ({ engine }) => {
    const elapsed = performance.now() / 1000;
    const { user, system } = engine.host.processorTime?.() ?? { user: elapsed, system: 0 };
    const attrs = new Attributes(["names", "class"], [strings(TIME_NAMES), strings(["proc_time"])]);
    return doubles([user, system, elapsed, 0, 0].map(toMilliseconds), attrs);
  }),
];
