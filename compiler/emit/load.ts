import { generate } from "astring";
import type * as js from "estree";
import * as support from "../../runtime/support.ts";
import * as b from "./builders.ts";
import type { Imports } from "./names.ts";

/** Statements that bind the runtime's functions from a variable `support`, and return `value`. */
export function withSupport(imports: Imports, value: js.Expression): js.Statement[] {
  return [b.declare("const", b.objectPattern([...imports.names]), b.id("support")), b.returns(value)];
}

let isAllowed = true;

export const mayGenerateCode = (): boolean => isAllowed;

/** The value of emitted code; null where generating code is forbidden, as under a content security policy. */
export function load<T>(emit: () => { imports: Imports; value: js.Expression }): T | null {
  if (!isAllowed) return null;
  const { imports, value } = emit();
  const body = [b.statement(b.literal("use strict")), ...withSupport(imports, value)];
  try {
    return new Function("support", generate({ type: "Program", body } as js.Program, { indent: "" }))(
      support,
    ) as T;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    isAllowed = false;
    return null;
  }
}
