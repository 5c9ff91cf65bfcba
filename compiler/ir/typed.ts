import type { SupportName } from "../emit/names.ts";

// The typed IR: unboxed numbers, typed-array accesses and guards, with structured control flow.

export type Machine = "number" | "boolean" | "object";

/** A JavaScript variable. One that is `define`d never changes; the others are `set`. */
export class Register {
  readonly op = "register";
  constructor(
    readonly hint: string,
    readonly machine: Machine,
    /** A shared register lasts from one call of the code to the next. */
    readonly lifetime: "constant" | "variable" | "shared" = "variable",
  ) {}

  get isConstant(): boolean {
    return this.lifetime === "constant";
  }
}

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "|" | ">>>";
type Comparison = "<" | "<=" | ">" | ">=" | "===" | "!==";
export type BinaryOperator = Arithmetic | Comparison | "&&" | "||" | "??";
export type Literal = number | boolean | string | null | undefined;

/** Expressions have no effect, and may be dropped or moved past anything that leaves their registers alone. */
export type Expr =
  | Register
  | { readonly op: "literal"; readonly value: Literal }
  | { readonly op: "binary"; readonly operator: BinaryOperator; readonly left: Expr; readonly right: Expr }
  | { readonly op: "unary"; readonly operator: "!" | "-" | "+" | "typeof"; readonly operand: Expr }
  | { readonly op: "select"; readonly test: Expr; readonly consequent: Expr; readonly alternative: Expr }
  | { readonly op: "member"; readonly object: Expr; readonly key: string | Expr }
  | { readonly op: "array"; readonly elements: readonly Expr[] }
  | { readonly op: "support"; readonly name: SupportName }
  | { readonly op: "math"; readonly name: string }
  | { readonly op: "kernel"; readonly kernel: Routine }
  /** A call that has effects, or may throw, is only ever the whole value of a `define`, `set` or `effect`. */
  | {
      readonly op: "call";
      readonly callee: Expr;
      readonly args: readonly Expr[];
      readonly hasEffects: boolean;
    };

/** What a `break` or `continue` refers to. */
export class Label {
  constructor(readonly hint: string) {}
}

/** The values that a loop's counter takes, if guards on it may be checked before the loop. */
export interface CountedRange {
  readonly counter: Register;
  readonly from: Expr;
  readonly to: Expr;
  readonly isEmpty: Expr;
}

export type Statement =
  | { readonly op: "define"; readonly register: Register; readonly value: Expr }
  | { readonly op: "set"; readonly register: Register; readonly value: Expr }
  | { readonly op: "store"; readonly object: Expr; readonly key: string | Expr; readonly value: Expr }
  | { readonly op: "effect"; readonly value: Expr }
  /** Leaves to generic code unless the test holds. */
  | { readonly op: "guard"; readonly test: Expr }
  | { readonly op: "leave"; readonly why: string }
  | {
      readonly op: "if";
      readonly test: Expr;
      readonly consequent: Statement[];
      readonly alternative: Statement[];
    }
  | {
      readonly op: "loop";
      readonly label: Label;
      readonly test: Expr;
      readonly step: Statement[];
      readonly range?: CountedRange;
      /** It runs from 0 over the elements of vectors, in a straight line. */
      readonly isFused?: boolean;
      readonly body: Statement[];
    }
  | { readonly op: "block"; readonly label: Label; readonly body: Statement[] }
  | { readonly op: "break" | "continue"; readonly label: Label }
  | { readonly op: "return"; readonly value: Expr }
  /** Statements that belong together, such as those of one line of S; it opens no scope. */
  | { readonly op: "group"; readonly note: string | null; body: Statement[] };

/** A called function that was not inlined. A failed guard in it throws. */
export interface Routine {
  readonly name: string;
  readonly params: Register[];
  body: Statement[];
}

/** A specialised loop or function. */
export interface TypedUnit {
  readonly name: string;
  /** The parameters of the linker and of the code. */
  readonly link: Register;
  readonly io: Register;
  /** Runs once, when the code is linked. */
  setup: Statement[];
  readonly kernels: Routine[];
  /** Loads the variables; then the work, which a failed guard leaves; then what undoes and writes back. */
  entry: Statement[];
  body: Statement[];
  exit: Statement[];
}

export const literal = (value: Literal): Expr => ({ op: "literal", value });
export const TRUE = literal(true);
export const FALSE = literal(false);
export const NULL = literal(null);
export const ZERO = literal(0);
export const ONE = literal(1);

export function numberIn(expr: Expr): number | undefined {
  return expr.op === "literal" && typeof expr.value === "number" ? expr.value : undefined;
}

export function isLiteral(expr: Expr, value: Literal): boolean {
  return expr.op === "literal" && expr.value === value;
}

const FOLDERS: Partial<Record<BinaryOperator, (a: number, b: number) => Literal>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "|": (a, b) => a | b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
};

export function binary(operator: BinaryOperator, left: Expr, right: Expr): Expr {
  const a = numberIn(left);
  const b = numberIn(right);
  const folded = a !== undefined && b !== undefined ? FOLDERS[operator]?.(a, b) : undefined;
  return folded === undefined ? { op: "binary", operator, left, right } : literal(folded);
}

export function all(...tests: Expr[]): Expr {
  if (tests.some((test) => isLiteral(test, false))) return FALSE;
  const open = tests.filter((test) => !isLiteral(test, true));
  return open.length === 0 ? TRUE : open.reduce((left, right) => binary("&&", left, right));
}

export function either(left: Expr, right: Expr): Expr {
  if (isLiteral(left, true) || isLiteral(right, false)) return left;
  return isLiteral(left, false) || isLiteral(right, true) ? right : binary("||", left, right);
}

export function not(operand: Expr): Expr {
  if (operand.op === "literal") return literal(!operand.value);
  return operand.op === "unary" && operand.operator === "!"
    ? operand.operand
    : { op: "unary", operator: "!", operand };
}

export function unary(operator: "-" | "+", operand: Expr): Expr {
  if (operand.op !== "literal") return { op: "unary", operator, operand };
  return literal(operator === "-" ? -Number(operand.value) : Number(operand.value));
}

export function select(test: Expr, consequent: Expr, alternative: Expr): Expr {
  if (test.op === "literal") return test.value ? consequent : alternative;
  return { op: "select", test, consequent, alternative };
}

export const member = (object: Expr, key: string | Expr): Expr => ({ op: "member", object, key });
export const array = (elements: readonly Expr[]): Expr => ({ op: "array", elements });
export const call = (callee: Expr, ...args: Expr[]): Expr => ({
  op: "call",
  callee,
  args,
  hasEffects: false,
});
export const action = (callee: Expr, ...args: Expr[]): Expr => ({
  op: "call",
  callee,
  args,
  hasEffects: true,
});
export const support = (name: SupportName): Expr => ({ op: "support", name });
export const helper = (name: SupportName, ...args: Expr[]): Expr => call(support(name), ...args);
export const math = (name: string, ...args: Expr[]): Expr => call({ op: "math", name }, ...args);

export function eachRegister(expr: Expr, visit: (register: Register) => void): void {
  switch (expr.op) {
    case "register":
      visit(expr);
      break;
    case "binary":
      eachRegister(expr.left, visit);
      eachRegister(expr.right, visit);
      break;
    case "unary":
      eachRegister(expr.operand, visit);
      break;
    case "select":
      eachRegister(expr.test, visit);
      eachRegister(expr.consequent, visit);
      eachRegister(expr.alternative, visit);
      break;
    case "member":
      eachRegister(expr.object, visit);
      if (typeof expr.key !== "string") eachRegister(expr.key, visit);
      break;
    case "array":
      for (const element of expr.elements) eachRegister(element, visit);
      break;
    case "call":
      eachRegister(expr.callee, visit);
      for (const argument of expr.args) eachRegister(argument, visit);
      break;
  }
}

/** The expressions that a statement evaluates itself. */
export function operandsOf(statement: Statement): Expr[] {
  if (statement.op === "store") {
    const { object, key, value } = statement;
    return typeof key === "string" ? [object, value] : [object, key, value];
  }
  if ("value" in statement) return [statement.value];
  return "test" in statement ? [statement.test] : [];
}

export function blocksOf(statement: Statement): Statement[][] {
  if (statement.op === "if") return [statement.consequent, statement.alternative];
  if (statement.op === "loop") return [statement.body, statement.step];
  return "body" in statement ? [statement.body] : [];
}

export function eachStatement(statements: readonly Statement[], visit: (statement: Statement) => void): void {
  for (const statement of statements) {
    visit(statement);
    if (statement.op === "if") {
      eachStatement(statement.consequent, visit);
      eachStatement(statement.alternative, visit);
    } else if ("body" in statement) {
      eachStatement(statement.body, visit);
      if (statement.op === "loop") eachStatement(statement.step, visit);
    }
  }
}

export function hasEffects(expr: Expr): boolean {
  return expr.op === "call" && expr.hasEffects;
}
