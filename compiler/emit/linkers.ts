import type * as js from "estree";
import type { Loop, LoweredUnit } from "../ir/nodes.ts";
import * as b from "./builders.ts";
import { type EmitOptions, FRAME, Sites, UNIT } from "./sites.ts";
import { Body, emitInto, emitSteps, emitThunk } from "./statements.ts";

// A linker is a function of a `Unit` that declares the sites and returns the code. These give its body.

export function emitFunctionLinker(unit: LoweredUnit, name: string, options: EmitOptions): js.Statement[] {
  const sites = new Sites(unit, options, true);
  const ownName = sites.namer.fresh(name);
  const body = new Body(sites, true, true);
  const defaults = unit.defaults.flatMap((node, i) =>
    node === null || node.op === "constant"
      ? []
      : [b.statement(b.method(UNIT, "fallback", b.literal(unit.formals[i]), emitThunk(node, body)))],
  );
  const statements = emitInto(unit.body, "return", body);
  const { position } = unit.root;
  if (unit.body.op !== "block" && position !== null && !position.source.isLibrary) {
    statements.unshift(b.statement(b.assign(b.member(FRAME, "line"), b.literal(position.line))));
  }
  const code = b.from(position, b.functionExpression(ownName, [FRAME], body.complete(statements)));
  return [...sites.prologue(), ...defaults, b.returns(code)];
}

/** For a loop that the evaluator has started. */
export function emitLoopLinker(unit: LoweredUnit, wantsValue: boolean, options: EmitOptions): js.Statement[] {
  const sites = new Sites(unit, options, false);
  const body = new Body(sites, false, false);
  const steps = b.id(sites.namer.fresh("steps"));
  const statements = [
    b.statement(b.assign(b.member(FRAME, "line"), b.literal(unit.root.position?.line ?? 0))),
    ...emitSteps(unit.body as Loop, steps, wantsValue, body),
    b.returns(b.method(steps, "finish")),
  ];
  const code = b.arrow([FRAME, steps], body.complete(statements));
  return [...sites.prologue(), b.returns(code)];
}

/** For a top-level expression. */
export function emitStatementLinker(unit: LoweredUnit, options: EmitOptions): js.Statement[] {
  const sites = new Sites(unit, options, false);
  const body = new Body(sites, false, false);
  // A top-level loop's value is never printed.
  const statements =
    unit.body.op === "loop"
      ? [
          ...emitInto(unit.body, "discard", body),
          b.returns(options.imports.call("invisible", FRAME, b.literal(null))),
        ]
      : emitInto(unit.body, "return", body);
  const line = b.statement(b.assign(b.member(FRAME, "line"), b.literal(unit.root.position?.line ?? 0)));
  const code = b.arrow([FRAME], body.complete([line, ...statements]));
  return [...sites.prologue(), b.returns(code)];
}
