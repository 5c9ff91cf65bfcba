import * as ir from "../ir/typed.ts";

// Each loop over a vector's elements becomes a function of its own. V8 then optimises that small function
// once; inside the unit it would compile the whole unit again on reaching each such loop.

type Loop = Extract<ir.Statement, { op: "loop" }>;
type Rename = (register: ir.Register) => ir.Register;

function renamed(expr: ir.Expr, rename: Rename): ir.Expr {
  const inner = (operand: ir.Expr) => renamed(operand, rename);
  switch (expr.op) {
    case "register":
      return rename(expr);
    case "binary":
      return { ...expr, left: inner(expr.left), right: inner(expr.right) };
    case "unary":
      return { ...expr, operand: inner(expr.operand) };
    case "select":
      return {
        ...expr,
        test: inner(expr.test),
        consequent: inner(expr.consequent),
        alternative: inner(expr.alternative),
      };
    case "member":
      return {
        ...expr,
        object: inner(expr.object),
        key: typeof expr.key === "string" ? expr.key : inner(expr.key),
      };
    case "array":
      return { ...expr, elements: expr.elements.map(inner) };
    case "call":
      return { ...expr, callee: inner(expr.callee), args: expr.args.map(inner) };
    default:
      return expr;
  }
}

function renamedAll(statements: readonly ir.Statement[], rename: Rename): ir.Statement[] {
  const inner = (expr: ir.Expr) => renamed(expr, rename);
  return statements.map((statement) => {
    switch (statement.op) {
      case "define":
      case "set":
        return { ...statement, value: inner(statement.value), register: rename(statement.register) };
      case "store": {
        const { object, key, value } = statement;
        return {
          op: "store",
          object: inner(object),
          key: typeof key === "string" ? key : inner(key),
          value: inner(value),
        };
      }
      case "effect":
        return { op: "effect", value: inner(statement.value) };
      case "guard":
        return { op: "guard", test: inner(statement.test) };
      case "loop":
        return {
          ...statement,
          test: inner(statement.test),
          body: renamedAll(statement.body, rename),
          step: renamedAll(statement.step, rename),
        };
      default:
        throw new Error(`a fused loop holds a ${statement.op}`);
    }
  });
}

/** The statements that stand in a loop's place, once it is a routine. */
function outline(loop: Loop, routines: ir.Routine[], linked: ReadonlySet<ir.Register>): ir.Statement[] {
  const counter = (loop.step[0] as Extract<ir.Statement, { op: "set" }>).register;
  const defined = new Set<ir.Register>();
  const totals = new Set<ir.Register>();
  ir.eachStatement(loop.body, (statement) => {
    if (statement.op === "define") defined.add(statement.register);
    else if (statement.op === "set") totals.add(statement.register);
  });
  const copies = new Map<ir.Register, ir.Register>();
  const rename: Rename = (register) => {
    if (defined.has(register) || linked.has(register)) return register;
    if (!copies.has(register)) copies.set(register, new ir.Register(register.hint, register.machine));
    return copies.get(register) as ir.Register;
  };
  const body: ir.Statement[] = [
    { op: "set", register: rename(counter), value: ir.ZERO },
    ...renamedAll([loop], rename),
  ];
  const inputs = [...copies.keys()].filter((register) => register !== counter);
  const routine: ir.Routine = { name: "fused", params: inputs.map(rename), body };
  routines.push(routine);
  const value = ir.action({ op: "kernel", kernel: routine }, ...inputs);
  const [first, ...others] = totals;
  if (first === undefined) return [{ op: "effect", value }];
  const carried = others.map((total): ir.Statement => {
    const carrier = new ir.Register(`${total.hint}$carried`, total.machine);
    body.push({ op: "set", register: carrier, value: rename(total) });
    return { op: "set", register: total, value: carrier };
  });
  body.push({ op: "return", value: rename(first) });
  return [{ op: "set", register: first, value }, ...carried];
}

export function outlineFusedLoops(unit: ir.TypedUnit): void {
  const linked = new Set(
    unit.setup.flatMap((statement) => (statement.op === "define" ? statement.register : [])),
  );
  const visit = (statements: readonly ir.Statement[]): ir.Statement[] =>
    statements.flatMap((statement): ir.Statement | ir.Statement[] => {
      if (statement.op === "loop" && statement.isFused) return outline(statement, unit.kernels, linked);
      if (statement.op === "if")
        return {
          ...statement,
          consequent: visit(statement.consequent),
          alternative: visit(statement.alternative),
        };
      return "body" in statement ? { ...statement, body: visit(statement.body) } : statement;
    });
  for (const routine of [unit, ...unit.kernels]) routine.body = visit(routine.body);
}
