import {
  allocate,
  type Call,
  firstDouble,
  Int,
  isFactor,
  lengthOf,
  MAX_INT,
  SError,
  type Value,
} from "../values/index.ts";
import { signalWarning } from "./conditions.ts";
import { Context } from "./context.ts";
import type { Environment } from "./environment.ts";

/** `from:to`, not yet written out. */
export class Range {
  readonly step: 1 | -1;
  readonly length: number;
  readonly isInteger: boolean;

  constructor(
    readonly from: number,
    to: number,
  ) {
    this.step = from <= to ? 1 : -1;
    this.length = Math.floor(Math.abs(to - from) + 1e-10) + 1;
    const last = from + this.step * (this.length - 1);
    this.isInteger = Number.isInteger(from) && Math.abs(from) <= MAX_INT && Math.abs(last) <= MAX_INT;
  }

  at(index: number): Value {
    const value = this.from + this.step * index;
    return this.isInteger ? new Int(value | 0) : value;
  }

  toValue(): Value {
    const { from, step, length } = this;
    if (length === 1) return this.at(0);
    const result = allocate(this.isInteger ? "integer" : "double", length);
    const { data } = result;
    for (let i = 0; i < length; i++) data[i] = from + step * i;
    return result;
  }
}

function endpoint(value: Value, call: Call, env: Environment): number {
  const length = lengthOf(value);
  if (length === 0) throw new SError("argument of length 0");
  if (length > 1) {
    const subject = env.dialect.name === "s" ? "Numerical" : "numerical";
    signalWarning(`${subject} expression has ${length} elements: only the first used`, call, env);
  }
  const number = firstDouble(value);
  if (number !== number) throw new SError("NA/NaN argument");
  if (!Number.isFinite(number)) throw new SError("result would be too long a vector");
  return number;
}

export function rangeOf(from: Value, to: Value, call: Call, env: Environment): Range {
  return new Range(endpoint(from, call, env), endpoint(to, call, env));
}

/** The value of `from:to`, which for two factors is their interaction. */
export function sequenceOrInteraction(from: Value, to: Value, call: Call, env: Environment): Value {
  if (!isFactor(from) || !isFactor(to)) return rangeOf(from, to, call, env).toValue();
  if (lengthOf(from) !== lengthOf(to)) throw new SError("unequal factor lengths");
  return new Context(call, env).callStandard(
    "interaction",
    [from, to, ":", true],
    ["", "", "sep", "lex.order"],
  );
}
