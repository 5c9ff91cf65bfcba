import { generate } from "astring";
import type * as js from "estree";
import type { SyntaxTree } from "../runtime/eval/syntax-tree.ts";
import {
  Call,
  deparseLine,
  describePosition,
  Int,
  isCallTo,
  isList,
  R_DIALECT,
  SError,
  type Source,
  Sym,
  type Value,
} from "../runtime/values/index.ts";
import * as b from "./emit/builders.ts";
import { emitFunctionLinker } from "./emit/linkers.ts";
import { withSupport } from "./emit/load.ts";
import { Imports } from "./emit/names.ts";
import { type EmitOptions, UNIT } from "./emit/sites.ts";
import { lowerFunction } from "./ir/lower.ts";
import { parse } from "./parse/parser.ts";

export function treeOf(expr: Value): SyntaxTree {
  if (expr instanceof Sym) return expr.name;
  if (expr instanceof Call) {
    const [fn, args] = [treeOf(expr.fn), expr.args.map(treeOf)];
    return expr.names === null ? [fn, args] : [fn, args, [...expr.names]];
  }
  if (isList(expr)) return { formals: expr.attrs?.names as string[], defaults: expr.data.map(treeOf) };
  if (typeof expr === "string") return { string: expr };
  if (expr instanceof Int) return { integer: expr.value };
  if (expr === null || typeof expr === "boolean" || (typeof expr === "number" && Number.isFinite(expr)))
    return expr;
  // The constant `2i` is deparsed as a sum.
  return { literal: deparseLine(expr, { dialect: R_DIALECT }).replace(/^0\+/, "") };
}

/** The objects of a file of the library, which holds only assignments to names. */
export function objectsIn({ file, text }: Source): Map<string, { value: Value; text: string }> {
  const statements = [...parse({ file, text, isLibrary: true }, { dialect: R_DIALECT })];
  const lines = text.split("\n");
  const objects = new Map<string, { value: Value; text: string }>();
  for (const { expr, position, lastLine } of statements) {
    const [target, value] = isCallTo(expr, "<-") ? expr.args : [];
    const name = target instanceof Sym ? target.name : target;
    if (typeof name !== "string" || position.column !== 1 || objects.has(name)) {
      throw new SError(`${describePosition(position)}: expected a new name and <- at the start of a line`);
    }
    const whole = lines.slice(position.line - 1, lastLine).join("\n");
    const arrow = whole.indexOf("<-", /^[`"']/.test(whole) ? name.length + 2 : name.length);
    objects.set(name, { value, text: whole.slice(arrow + 2).trim() });
  }
  return objects;
}

/** Gives a CommonJS module: a function from the runtime's support to the file's definitions. */
export function compileLibraryFile(source: Source): string {
  const imports = new Imports();
  const nested = (definition: Call, name: string): js.Expression =>
    b.arrow([UNIT], emitFunctionLinker(lowerFunction(definition, R_DIALECT), name, options));
  const options: EmitOptions = { imports, nested, hoistsArguments: true };
  const definitions = new Map<string, js.Expression>();
  for (const [name, { value }] of objectsIn(source)) {
    const fields: [string, js.Expression][] = [["syntax", b.literal(JSON.stringify(treeOf(value)))]];
    if (isCallTo(value, "function")) fields.push(["linker", nested(value, name)]);
    definitions.set(name, b.object(fields));
  }
  const factory = b.arrow([b.id("support")], withSupport(imports, b.object(definitions)));
  const body = [
    b.statement(b.literal("use strict")),
    b.statement(b.assign(b.member(b.id("module"), "exports"), factory)),
  ];
  return generate({ type: "Program", body } as js.Program, { indent: "" });
}
