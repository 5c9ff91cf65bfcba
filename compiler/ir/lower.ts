import { parseTarget } from "../../runtime/eval/target.ts";
import { Call, type Dialect, DOTS, isList, MISSING, Sym, type Value } from "../../runtime/values/index.ts";
import type { LoweredUnit, Node, Promised, ReplaceStep } from "./nodes.ts";

const BINARY = new Set("+ - * / ^ %% %/% == != < > <= >= & | :".split(" "));
const UNARY = new Set(["+", "-", "!"]);

/** Functions that almost never evaluate their arguments, which are therefore not worth compiling. */
const QUOTING = new Set([
  "quote",
  "substitute",
  "bquote",
  "expression",
  "alist",
  "~",
  "missing",
  "on.exit",
  "local",
  "::",
  ":::",
]);

/** Turns language objects into the generic IR. */
class Lowering {
  constructor(
    private readonly dialect: Dialect,
    private readonly formals: readonly string[],
  ) {}

  value(expr: Value, parent: Call, index: number): Node {
    if (expr instanceof Call) return this.syntax(expr) ?? this.invoke(expr);
    if (!(expr instanceof Sym) || expr === MISSING) return { op: "constant", value: expr, parent, index };
    return { op: "read", name: expr.name, isFormal: this.formals.includes(expr.name) };
  }

  private argument(call: Call, index: number): Node {
    return this.value(call.args[index], call, index);
  }

  private promised(call: Call, index: number): Promised {
    return call.args[index] === DOTS || call.args[index] === MISSING ? null : this.argument(call, index);
  }

  private all(call: Call, from = 0): Node[] {
    return call.args.slice(from).map((_, i) => this.argument(call, from + i));
  }

  private invoke(call: Call): Node {
    const callee = typeof call.fn === "string" ? call.fn : (call.head ?? this.value(call.fn, call, -1));
    const isQuoting = typeof callee === "string" && QUOTING.has(callee);
    return {
      op: "invoke",
      call,
      callee,
      args: call.args.map((_, i) => (isQuoting ? null : this.promised(call, i))),
    };
  }

  /** The node for a piece of syntax; undefined for an ordinary call. */
  private syntax(call: Call): Node | undefined {
    const { head = "", args } = call;
    const count = args.length;
    if (args.includes(DOTS) && head !== "$") return undefined;
    if (head === "[" || head === "[[")
      return count > 0 && args[0] !== MISSING ? this.subscript(call, head) : undefined;
    if (head === "switch") return count > 0 && args[0] !== MISSING ? this.switch(call) : undefined;
    if (args.includes(MISSING)) return undefined;
    if ((count === 2 && BINARY.has(head)) || (count === 1 && UNARY.has(head))) {
      return { op: "operator", call, operator: head, operands: this.all(call) };
    }
    switch (head) {
      case "{":
        return { op: "block", call, statements: this.all(call) };
      case "(":
        return count === 1 ? { op: "group", call, inner: this.argument(call, 0) } : undefined;
      case "<-":
      case "=":
      case "<<-":
        return count === 2 ? this.assignment(call) : undefined;
      case "&&":
      case "||":
        return count === 2
          ? {
              op: "shortCircuit",
              call,
              operator: head,
              left: this.argument(call, 0),
              right: this.argument(call, 1),
            }
          : undefined;
      case "$":
        return count === 2 ? this.member(call) : undefined;
      case "if": {
        if (count !== 2 && count !== 3) return undefined;
        const [test, consequent, alternative = null] = this.all(call);
        return { op: "if", call, test, consequent, alternative };
      }
      case "for":
      case "while":
      case "repeat":
        return this.loop(call, head);
      case "break":
      case "next":
        return { op: head, call };
      case "return":
        return count <= 1 || this.dialect.returnsLists
          ? { op: "return", call, values: this.all(call) }
          : undefined;
      case "function":
        return isDefinition(call) ? { op: "closure", call } : { op: "evaluate", call };
      case "UseMethod":
        if (typeof args[0] !== "string" || count > 2) return undefined;
        return {
          op: "dispatch",
          call,
          generic: args[0],
          object: count === 2 ? this.argument(call, 1) : null,
        };
      default:
        return undefined;
    }
  }

  private subscript(call: Call, kind: "[" | "[["): Node {
    const names = call.names?.slice(1) ?? null;
    return { op: "subscript", call, kind, object: this.argument(call, 0), args: this.all(call, 1), names };
  }

  private memberName(call: Call): Node | undefined {
    const name = call.args[1] instanceof Sym ? call.args[1].name : call.args[1];
    return typeof name === "string" ? { op: "constant", value: name, parent: call, index: 1 } : undefined;
  }

  private member(call: Call): Node | undefined {
    const name = this.memberName(call);
    return (
      name && { op: "subscript", call, kind: "$", object: this.argument(call, 0), args: [name], names: null }
    );
  }

  private switch(call: Call): Node {
    const cases = call.args.map((_, i) => (i === 0 ? null : this.promised(call, i)));
    return { op: "switch", call, selector: this.argument(call, 0), cases };
  }

  private loop(call: Call, kind: "for" | "while" | "repeat"): Node | undefined {
    const { args } = call;
    if (args.length !== { for: 3, while: 2, repeat: 1 }[kind]) return undefined;
    const body = this.argument(call, args.length - 1);
    if (kind !== "for") {
      return {
        op: "loop",
        call,
        index: null,
        sequence: null,
        test: kind === "while" ? this.argument(call, 0) : null,
        body,
      };
    }
    if (!(args[0] instanceof Sym)) return undefined;
    return { op: "loop", call, index: args[0].name, sequence: this.argument(call, 1), test: null, body };
  }

  private assignment(call: Call): Node {
    const target = parseTarget(call.args[0]);
    if (typeof target === "string") return { op: "evaluate", call };
    const common = { call, name: target.name, isOuter: call.head === "<<-", value: this.argument(call, 1) };
    if (target.steps.length === 0) return { op: "assign", ...common };
    const steps = target.steps.map(({ expr, kind, args, hasDots }): ReplaceStep => {
      const lowerArgument = (_: Value, i: number): Promised => {
        if (kind === "$" || expr.head === "@") return this.memberName(expr) ?? this.argument(expr, 1);
        return kind === null || hasDots ? this.promised(expr, i + 1) : this.argument(expr, i + 1);
      };
      return { call: expr, kind, args: args.map(lowerArgument), hasDots };
    });
    return { op: "replace", ...common, steps };
  }
}

function isDefinition({ args }: Call): boolean {
  const [formals] = args;
  if (args.length < 2) return false;
  return formals === null || (isList(formals) && formals.attrs?.names?.every(Boolean) === true);
}

export function lowerFunction(definition: Call, dialect: Dialect): LoweredUnit {
  const [parameters, body] = definition.args;
  const formals = (isList(parameters) ? (parameters.attrs?.names ?? []) : []) as readonly string[];
  const lowering = new Lowering(dialect, formals);
  const defaults = (isList(parameters) ? parameters.data : []).map((expr) =>
    expr === MISSING ? null : lowering.value(expr, definition, Number.NaN),
  );
  return { root: definition, dialect, formals, defaults, body: lowering.value(body, definition, 1) };
}

/** A loop or a top-level expression. */
export function lowerExpression(root: Call, dialect: Dialect): LoweredUnit {
  return { root, dialect, formals: [], defaults: [], body: new Lowering(dialect, []).value(root, root, -1) };
}
