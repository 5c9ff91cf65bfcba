import type * as js from "estree";
import type { Position } from "../../runtime/values/index.ts";

// Tiny ESTree constructors. All JavaScript is built with these, so users' text can only become literals.

type Expression = js.Expression;
type Statement = js.Statement;

export const id = (name: string): js.Identifier => ({ type: "Identifier", name });

export function literal(value: string | number | boolean | null | undefined): Expression {
  if (value === undefined) return id("undefined");
  if (typeof value !== "number") return { type: "Literal", value };
  if (value < 0 || Object.is(value, -0)) return unary("-", literal(-value));
  return Number.isFinite(value) ? { type: "Literal", value } : id(String(value));
}

export function member(object: Expression, key: string | Expression): js.MemberExpression {
  const computed = typeof key !== "string";
  return { type: "MemberExpression", object, property: computed ? key : id(key), computed, optional: false };
}

export function call(callee: Expression, ...args: Expression[]): Expression {
  return { type: "CallExpression", callee, arguments: args, optional: false };
}

export const method = (object: Expression, name: string, ...args: Expression[]) =>
  call(member(object, name), ...args);

export function unary(operator: js.UnaryOperator, argument: Expression): Expression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export function binary(
  operator: js.BinaryOperator | js.LogicalOperator,
  left: Expression,
  right: Expression,
): Expression {
  if (operator === "&&" || operator === "||" || operator === "??")
    return { type: "LogicalExpression", operator, left, right };
  return { type: "BinaryExpression", operator, left, right };
}

export function conditional(test: Expression, consequent: Expression, alternate: Expression): Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function assign(left: js.Identifier | js.MemberExpression, right: Expression): Expression {
  return { type: "AssignmentExpression", operator: "=", left, right };
}

export const sequence = (expressions: Expression[]): Expression =>
  expressions.length === 1 ? expressions[0] : { type: "SequenceExpression", expressions };

export const array = (elements: Expression[]): Expression => ({ type: "ArrayExpression", elements });

export function object(fields: Iterable<readonly [string, Expression]>): Expression {
  const properties = [...fields].map(([name, value]): js.Property => {
    // Written plainly, this one key would set the prototype.
    const computed = name === "__proto__";
    const key = !computed && /^[a-zA-Z_$][\w$]*$/.test(name) ? id(name) : literal(name);
    return { type: "Property", key, value, kind: "init", method: false, shorthand: false, computed };
  });
  return { type: "ObjectExpression", properties };
}

/** Plain data: numbers, strings, booleans, null, arrays and objects of these. */
export function data(value: unknown): Expression {
  if (Array.isArray(value)) return array(value.map(data));
  if (typeof value !== "object" || value === null) return literal(value as string | number | boolean | null);
  const defined = Object.entries(value).filter(([, field]) => field !== undefined);
  return object(defined.map(([name, field]) => [name, data(field)]));
}

export const block = (body: Statement[]): js.BlockStatement => ({ type: "BlockStatement", body });

export function arrow(params: js.Identifier[], body: Expression | Statement[]): Expression {
  const isBlock = Array.isArray(body);
  return {
    type: "ArrowFunctionExpression",
    params,
    body: isBlock ? block(body) : body,
    expression: !isBlock,
  };
}

export function functionExpression(
  name: string,
  params: js.Identifier[],
  body: Statement[],
): js.FunctionExpression {
  return { type: "FunctionExpression", id: id(name), params, body: block(body) };
}

export function functionDeclaration(
  name: string,
  params: js.Identifier[],
  body: Statement[],
): js.FunctionDeclaration {
  return { type: "FunctionDeclaration", id: id(name), params, body: block(body) };
}

export function declare(
  kind: "const" | "let",
  target: js.Pattern,
  init: Expression | null,
): js.VariableDeclaration {
  return {
    type: "VariableDeclaration",
    kind,
    declarations: [{ type: "VariableDeclarator", id: target, init }],
  };
}

export function declareAll(
  kind: "const" | "let",
  entries: [js.Identifier, Expression | null][],
): js.VariableDeclaration[] {
  if (entries.length === 0) return [];
  const declarations = entries.map(
    ([target, init]): js.VariableDeclarator => ({ type: "VariableDeclarator", id: target, init }),
  );
  return [{ type: "VariableDeclaration", kind, declarations }];
}

export const arrayPattern = (elements: js.Identifier[]): js.Pattern => ({ type: "ArrayPattern", elements });

export function objectPattern(names: readonly string[]): js.Pattern {
  const property = (name: string): js.AssignmentProperty => ({
    type: "Property",
    key: id(name),
    value: id(name),
    kind: "init",
    method: false,
    shorthand: true,
    computed: false,
  });
  return { type: "ObjectPattern", properties: names.map(property) };
}

export const statement = (expression: Expression): Statement => ({ type: "ExpressionStatement", expression });
export const returns = (argument: Expression): Statement => ({ type: "ReturnStatement", argument });
export const throws = (argument: Expression): Statement => ({ type: "ThrowStatement", argument });

export function ifElse(test: Expression, consequent: Statement[], alternate: Statement[] = []): Statement {
  const isChain = alternate.length === 1 && alternate[0].type === "IfStatement";
  const otherwise = isChain ? alternate[0] : alternate.length > 0 ? block(alternate) : null;
  return { type: "IfStatement", test, consequent: block(consequent), alternate: otherwise };
}

/** `if (test) consequent;` on one line. */
export const when = (test: Expression, consequent: Statement): Statement => ({
  type: "IfStatement",
  test,
  consequent,
});

export const whileLoop = (test: Expression, body: Statement[]): Statement => ({
  type: "WhileStatement",
  test,
  body: block(body),
});

export function forLoop(test: Expression | null, update: Expression | null, body: Statement[]): Statement {
  return { type: "ForStatement", init: null, test, update, body: block(body) };
}

export const labelled = (label: string, body: Statement): Statement => ({
  type: "LabeledStatement",
  label: id(label),
  body,
});

export function jump(kind: "break" | "continue", label: string | null): Statement {
  return {
    type: kind === "break" ? "BreakStatement" : "ContinueStatement",
    label: label === null ? null : id(label),
  };
}

export function tryCatch(body: Statement[], caught: js.Identifier, handler: Statement[]): Statement {
  return {
    type: "TryStatement",
    block: block(body),
    handler: { type: "CatchClause", param: caught, body: block(handler) },
  };
}

export function switchOn(discriminant: Expression, cases: [Expression | null, Statement[]][]): Statement {
  return {
    type: "SwitchStatement",
    discriminant,
    cases: cases.map(([test, body]) => ({ type: "SwitchCase", test, consequent: [block(body)] })),
  };
}

export interface SourcePlace extends js.Position {
  readonly file: string;
}

/** Marks a node for the source map. */
export function from<T extends js.Node>(position: Position | null, node: T): T {
  if (position === null) return node;
  const start: SourcePlace = { file: position.source.file, line: position.line, column: position.column - 1 };
  node.loc = { start, end: start };
  return node;
}

/** Puts a line comment above a statement. Only printable ASCII is kept, so no text can end the comment. */
export function commented<T extends js.Node>(text: string, node: T): T {
  return Object.assign(node, { comments: [{ type: "Line", value: text.replace(/[^\x20-\x7e]/g, "?") }] });
}

/** A name in an import or export, which may be any string. */
const outwardName = (name: string) =>
  /^[a-zA-Z_$][\w$]*$/.test(name) ? id(name) : (literal(name) as js.Literal);

export function importFrom(names: readonly string[], source: string): js.ImportDeclaration {
  const specifiers = names.map(
    (name): js.ImportSpecifier => ({ type: "ImportSpecifier", imported: id(name), local: id(name) }),
  );
  return {
    type: "ImportDeclaration",
    specifiers,
    source: { type: "Literal", value: source },
    attributes: [],
  };
}

export function exportAs(local: js.Identifier, names: readonly string[]): js.ExportNamedDeclaration {
  const specifiers = names.map(
    (name): js.ExportSpecifier => ({ type: "ExportSpecifier", local, exported: outwardName(name) }),
  );
  return { type: "ExportNamedDeclaration", declaration: null, specifiers, source: null, attributes: [] };
}
