import type { SubscriptKind } from "../../runtime/eval/subscripts.ts";
import type { Call, Dialect, Position, Value } from "../../runtime/values/index.ts";

// The generic IR: S's semantics made explicit, with structured control flow, before any type is known.
// Every node is an expression. `call` is the source it came from.

export interface Constant {
  readonly op: "constant";
  readonly value: Value;
  /** Where the value is in the source: an argument of this call, or its function if the index is -1. */
  readonly parent: Call;
  readonly index: number;
}

export interface Read {
  readonly op: "read";
  readonly name: string;
  /** A formal may hold a promise, which the read forces, or be missing. */
  readonly isFormal: boolean;
}

export interface Assign {
  readonly op: "assign";
  readonly call: Call;
  readonly name: string;
  readonly isOuter: boolean;
  readonly value: Node;
}

/** An argument that the callee evaluates if and when it likes; null for `...`, quoted code and empty ones. */
export type Promised = Node | null;

export interface ReplaceStep {
  readonly call: Call;
  /** Null for a replacement function, whose arguments are promises. */
  readonly kind: SubscriptKind | null;
  readonly args: readonly Promised[];
  readonly hasDots: boolean;
}

/** An assignment to part of a variable. It copies whatever the variable does not own. */
export interface Replace {
  readonly op: "replace";
  readonly call: Call;
  readonly name: string;
  readonly isOuter: boolean;
  readonly steps: readonly ReplaceStep[];
  readonly value: Node;
}

/** Arithmetic, comparison, element-wise logic or `:`. It dispatches if an operand has a class. */
export interface Operator {
  readonly op: "operator";
  readonly call: Call;
  readonly operator: string;
  readonly operands: readonly Node[];
}

export interface ShortCircuit {
  readonly op: "shortCircuit";
  readonly call: Call;
  readonly operator: "&&" | "||";
  readonly left: Node;
  readonly right: Node;
}

export interface Subscript {
  readonly op: "subscript";
  readonly call: Call;
  readonly kind: SubscriptKind;
  readonly object: Node;
  readonly args: readonly Node[];
  readonly names: readonly string[] | null;
}

export interface Invoke {
  readonly op: "invoke";
  readonly call: Call;
  readonly callee: string | Node;
  readonly args: readonly Promised[];
}

export interface Block {
  readonly op: "block";
  readonly call: Call;
  readonly statements: readonly Node[];
}

export interface If {
  readonly op: "if";
  readonly call: Call;
  readonly test: Node;
  readonly consequent: Node;
  readonly alternative: Node | null;
}

export interface Loop {
  readonly op: "loop";
  readonly call: Call;
  /** For a `for`: its variable and what it runs over. */
  readonly index: string | null;
  readonly sequence: Node | null;
  /** For a `while`. */
  readonly test: Node | null;
  readonly body: Node;
}

export interface Switch {
  readonly op: "switch";
  readonly call: Call;
  readonly selector: Node;
  /** By argument of the call; null for the selector and for those that fall through. */
  readonly cases: readonly (Node | null)[];
}

export type Node =
  | Constant
  | Read
  | Assign
  | Replace
  | Operator
  | ShortCircuit
  | Subscript
  | Invoke
  | Block
  | If
  | Loop
  | Switch
  | { readonly op: "group"; readonly call: Call; readonly inner: Node }
  | { readonly op: "break" | "next"; readonly call: Call }
  | { readonly op: "return"; readonly call: Call; readonly values: readonly Node[] }
  | { readonly op: "closure"; readonly call: Call }
  /** `UseMethod`, which also returns. */
  | { readonly op: "dispatch"; readonly call: Call; readonly generic: string; readonly object: Node | null }
  /** Left to the evaluator: malformed syntax, which is an error only if it is reached, and rare forms. */
  | { readonly op: "evaluate"; readonly call: Call };

/** A function, a loop or a top-level expression, lowered. */
export interface LoweredUnit {
  readonly root: Call;
  readonly dialect: Dialect;
  readonly formals: readonly string[];
  /** By formal; null where the default is absent. */
  readonly defaults: readonly (Node | null)[];
  readonly body: Node;
}

export function childrenOf(node: Node): readonly (Node | null)[] {
  switch (node.op) {
    case "assign":
      return [node.value];
    case "replace":
      return [node.value, ...node.steps.flatMap((step) => step.args)];
    case "operator":
      return node.operands;
    case "shortCircuit":
      return [node.left, node.right];
    case "subscript":
      return [node.object, ...node.args];
    case "invoke":
      return typeof node.callee === "string" ? node.args : [node.callee, ...node.args];
    case "block":
      return node.statements;
    case "if":
      return [node.test, node.consequent, node.alternative];
    case "loop":
      return [node.sequence, node.test, node.body];
    case "switch":
      return [node.selector, ...node.cases];
    case "group":
      return [node.inner];
    case "return":
      return node.values;
    case "dispatch":
      return [node.object];
    default:
      return [];
  }
}

/** Whether the node, or any inside it, passes the test. Nested functions are not entered. */
export function someNode(node: Node | null, test: (node: Node) => boolean): boolean {
  return node !== null && (test(node) || childrenOf(node).some((child) => someNode(child, test)));
}

export function eachNode(node: Node | null, visit: (node: Node) => void): void {
  if (node === null) return;
  visit(node);
  for (const child of childrenOf(node)) eachNode(child, visit);
}

export function positionOf(node: Node): Position | null {
  return "call" in node ? node.call.position : null;
}
