import * as ir from "./typed.ts";

/** What an expression is surely held in; undefined for members and calls, which may be anything. */
function machineOf(expr: ir.Expr): ir.Machine | undefined {
  switch (expr.op) {
    case "register":
      return expr.machine === "object" ? undefined : expr.machine;
    case "literal":
      return typeof expr.value === "number"
        ? "number"
        : typeof expr.value === "boolean"
          ? "boolean"
          : "object";
    case "unary":
      return expr.operator === "!" ? "boolean" : expr.operator === "typeof" ? "object" : "number";
    case "binary":
      if (expr.operator === "??") return undefined;
      return /^[-+*/%|]$|>>>/.test(expr.operator) ? "number" : "boolean";
    case "select":
      return machineOf(expr.consequent);
    default:
      return undefined;
  }
}

function nestedCalls(expr: ir.Expr): ir.Expr[] {
  const children = Object.values(expr).flatMap((part) => (Array.isArray(part) ? part : [part]));
  const operands = children.filter(
    (part): part is ir.Expr => typeof part === "object" && part !== null && "op" in part,
  );
  return operands.flatMap((operand) => [
    ...(operand.op === "call" ? [operand] : []),
    ...nestedCalls(operand),
  ]);
}

class Verifier {
  readonly faults: string[] = [];
  private readonly everDefined = new Set<ir.Register>();

  /** Checks a list of statements, adding to `visible` the constants that it defines. */
  check(
    statements: readonly ir.Statement[],
    visible: Set<ir.Register>,
    labels: readonly ir.Label[],
    inKernel: boolean,
  ): void {
    for (const statement of statements) {
      for (const operand of ir.operandsOf(statement)) this.checkOperand(operand, visible);
      if (statement.op === "define" || statement.op === "set") this.checkAssignment(statement, visible);
      if ("test" in statement && (machineOf(statement.test) ?? "boolean") !== "boolean")
        this.faults.push("a test is not a boolean");
      if (statement.op === "return" && !inKernel) this.faults.push("a return is outside a kernel");
      if ((statement.op === "break" || statement.op === "continue") && !labels.includes(statement.label)) {
        this.faults.push(`a jump to ${statement.label.hint} is outside it`);
      }
      const inner =
        statement.op === "loop" || statement.op === "block" ? [...labels, statement.label] : labels;
      for (const block of ir.blocksOf(statement))
        this.check(block, statement.op === "group" ? visible : new Set(visible), inner, inKernel);
    }
  }

  private checkOperand(operand: ir.Expr, visible: ReadonlySet<ir.Register>): void {
    ir.eachRegister(operand, (register) => {
      if (register.isConstant && !visible.has(register))
        this.faults.push(`${register.hint} is used outside its scope`);
    });
    if (nestedCalls(operand).some(ir.hasEffects))
      this.faults.push("a call with effects is inside an expression");
  }

  private checkAssignment(
    { op, register, value }: Extract<ir.Statement, { register: ir.Register }>,
    visible: Set<ir.Register>,
  ): void {
    if (register.isConstant !== (op === "define") || this.everDefined.has(register))
      this.faults.push(`${register.hint} is assigned wrongly`);
    const given = machineOf(value) ?? register.machine;
    if (register.machine !== "object" && given !== register.machine)
      this.faults.push(`${register.hint} is a ${register.machine} but gets a ${given}`);
    if (op !== "define") return;
    visible.add(register);
    this.everDefined.add(register);
  }
}

/** The ways in which a unit breaks the typed IR's rules; none if it is sound. */
export function verify(unit: ir.TypedUnit): string[] {
  const verifier = new Verifier();
  const linked = new Set([unit.link]);
  verifier.check(unit.setup, linked, [], false);
  for (const kernel of unit.kernels) verifier.check(kernel.body, new Set(linked), [], true);
  const entered = new Set([...linked, unit.io]);
  verifier.check(unit.entry, entered, [], false);
  verifier.check(unit.body, new Set(entered), [], false);
  verifier.check(unit.exit, entered, [], false);
  return verifier.faults;
}

/** Throws if the specialiser has made unsound code. */
export function assertSound(unit: ir.TypedUnit): void {
  const faults = verify(unit);
  if (faults.length > 0) throw new Error(`the IR of ${unit.name} is unsound: ${faults[0]}`);
}
