import { Call, deparseLine, isList, MISSING, Sym, typeOf, type Value } from "../../runtime/values/index.ts";
import { indent } from "../ir/print.ts";

/** A language object as a tree, one node to a line. */
export function printSyntax(expr: Value, label = ""): string {
  const prefix = label === "" ? "" : `${label} = `;
  const children = (values: readonly Value[], names: readonly (string | null)[] | null | undefined) =>
    values.map((value, i) => `\n${indent(printSyntax(value, names?.[i] ?? ""))}`).join("");
  if (expr instanceof Sym) return prefix + (expr === MISSING ? "empty" : `name ${expr.name}`);
  if (isList(expr)) return `${prefix}formals${children(expr.data, expr.attrs?.names)}`;
  if (!(expr instanceof Call)) return `${prefix}${typeOf(expr)} ${deparseLine(expr)}`;
  const place = expr.position === null ? "" : ` @${expr.position.line}:${expr.position.column}`;
  const callee = expr.head === undefined ? children([expr.fn], ["function"]) : "";
  return `${prefix}call${expr.head === undefined ? "" : ` ${expr.head}`}${place}${callee}${children(expr.args, expr.names)}`;
}
