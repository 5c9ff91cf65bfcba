import { ANY, canonical, DOUBLE, INTEGER, kindOf, LOGICAL } from "../../runtime/eval/observed.ts";
import { Refusal } from "../../runtime/eval/tiering/specialiser.ts";
import { Int } from "../../runtime/values/index.ts";
import { type Constant, type If, type Node, positionOf, type ShortCircuit } from "../ir/nodes.ts";
import * as ir from "../ir/typed.ts";
import { translateOperator, truthOf } from "./arithmetic.ts";
import { translateInvoke } from "./calls.ts";
import { translateFlow } from "./flow.ts";
import { EMPTY_SUBSCRIPT, isEmptyNode, translateSubscript } from "./subscripts.ts";
import { type Translation, Unsupported } from "./translation.ts";
import { type Abstract, asScalar, borrowed, expect, scalar, snapshot, unboxAs } from "./values.ts";
import { ABSENT, readVariable } from "./variables.ts";

/** The typed code for an expression that yields a value. */
export function translate(t: Translation, node: Node): Abstract {
  try {
    const value = translateKind(t, node);
    if (value === null) throw new Unsupported("it jumps from the middle of an expression");
    return value;
  } catch (error) {
    if (error instanceof Unsupported) error.position ??= positionOf(node);
    throw error;
  }
}

function translateKind(t: Translation, node: Node): Abstract | null {
  switch (node.op) {
    case "constant":
      return translateConstant(t, node);
    case "read":
      return readVariable(t, node.name);
    case "group":
      return translate(t, node.inner);
    case "operator":
      return translateOperator(t, node);
    case "shortCircuit":
      return translateShortCircuit(t, node);
    case "subscript":
      return translateSubscript(t, node);
    case "invoke":
      return translateInvoke(t, node, true);
    default:
      return translateFlow(t, node, true);
  }
}

function translateConstant(t: Translation, node: Constant): Abstract {
  const { value, parent, index } = node;
  if (typeof value === "number") return scalar(DOUBLE, ir.literal(value));
  if (typeof value === "boolean") return scalar(LOGICAL, ir.literal(value));
  if (value instanceof Int) return scalar(INTEGER, ir.literal(value.value));
  if (value === null || typeof value === "string")
    return { kind: "boxed", code: ir.literal(value), isFresh: true };
  if (isEmptyNode(node)) return EMPTY_SUBSCRIPT;
  if (!(index >= 0)) throw new Unsupported("it uses a default that is not a plain constant");
  const code = t.define("constant", ir.member(ir.member(t.at(parent), "args"), ir.literal(index)), "object");
  return unboxAs(t, { kind: "boxed", code }, canonical(kindOf(value)));
}

/** Operands, left to right: each keeps the value that it had, whatever the later ones assign. */
export function translateAll(t: Translation, nodes: readonly Node[], areSubscripts = false): Abstract[] {
  const values: Abstract[] = [];
  for (const node of nodes) {
    if (node.op === "constant" || node.op === "read") {
      const isAbsent =
        areSubscripts && values.length > 0 && node.op === "read" && t.scope.aliases.get(node.name) === ABSENT;
      values.push(isAbsent ? EMPTY_SUBSCRIPT : translate(t, node));
      continue;
    }
    const [statements, [effects, value]] = t.collect(() => t.observing(() => translate(t, node)));
    if (effects.writes.size > 0) pinAll(t, values, effects.writesVectors);
    t.emit({ op: "group", note: null, body: statements });
    values.push(value);
  }
  return values;
}

/** Fixes earlier operands before code that assigns variables. */
export function pinAll(t: Translation, values: Abstract[], writesVectors: boolean): void {
  values.forEach((value, i) => {
    if (value.kind === "scalar") values[i] = snapshot(t, value);
    else if (writesVectors && value.kind !== "function" && !("isFresh" in value && value.isFresh)) {
      throw new Unsupported("one operand changes a vector while another is in use");
    }
  });
}

export function assumeOperator(t: Translation, name: string): void {
  if (t.scope.locals.has(name)) throw new Unsupported(`it defines ${name}`);
  t.assumed.operators.add(name);
}

/**
 * A variable that holds different types in an outer loop has no useful type in an inner one. That loop does
 * better as a unit of its own, with the types that it meets, unless the variable is no number even now.
 */
export function refuseIfUntyped(t: Translation, value: Abstract): void {
  const isVariable = value.kind === "boxed" && value.slot?.type === ANY && value.code === value.slot.value;
  if (isVariable && t.loops.length > 1 && value.slot?.outer?.entryType !== ANY) {
    throw new Refusal(
      `${value.slot?.name} has no one type in an inner loop, which is specialised by itself`,
      null,
    );
  }
}

/** The test of an `if` or a `while`, as a JavaScript boolean. */
export function translateTest(t: Translation, test: Node, owner: Pick<If, "call">): ir.Expr {
  const value = translate(t, test);
  const single = asScalar(t, value);
  if (single !== undefined) return truthOf(t, single);
  return t.define(
    "test",
    ir.action(ir.support("isTrue"), t.rules, borrowed(t, value), t.at(owner.call)),
    "boolean",
  );
}

function translateSide(t: Translation, node: Node): ir.Expr {
  const value = translate(t, node);
  const single = asScalar(t, value.kind === "boxed" ? expect(t, value, kindOf(true)) : value);
  if (single === undefined) throw new Unsupported("it uses a function as a condition");
  return truthOf(t, single);
}

function translateShortCircuit(t: Translation, { operator, left, right }: ShortCircuit): Abstract {
  const first = translateSide(t, left);
  const result = new ir.Register("holds", "boolean");
  const [body, second] = t.branch(() => orExit(t, () => translateSide(t, right)));
  if (second !== null && isEmpty(body)) return scalar(LOGICAL, ir.binary(operator, first, second));
  t.set(result, first);
  if (second !== null) body.push({ op: "set", register: result, value: second });
  t.emit({ op: "if", test: operator === "&&" ? result : ir.not(result), consequent: body, alternative: [] });
  return scalar(LOGICAL, t.define("holds", result, "boolean"));
}

export function isEmpty(statements: readonly ir.Statement[]): boolean {
  return statements.every((statement) => statement.op === "group" && isEmpty(statement.body));
}

/** Translates code that may never run. If it has no specialised form, it leaves instead, and gives null. */
export function orExit<T>(t: Translation, produce: () => T): T | null {
  if (!t.isConditional) return produce();
  const { length } = t.out;
  try {
    return produce();
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    t.out.length = length;
    t.emit({ op: "leave", why: error.reason });
    return null;
  }
}
