import * as ir from "../ir/typed.ts";

// Translation emits every part of every value: whether a number is an integer, its name, a matrix's extents.
// This pass keeps the parts that something reads, starting from guards, stores, calls and jumps.

function liveRegisters(blocks: readonly ir.Statement[][]): Set<ir.Register> {
  const sources = new Map<ir.Register, ir.Expr[]>();
  const live = new Set<ir.Register>();
  const pending: ir.Register[] = [];
  const need = (register: ir.Register) => {
    if (live.has(register)) return;
    live.add(register);
    pending.push(register);
  };
  const visit = (statement: ir.Statement) => {
    if ((statement.op === "define" || statement.op === "set") && !ir.hasEffects(statement.value)) {
      const known = sources.get(statement.register);
      if (known === undefined) sources.set(statement.register, [statement.value]);
      else known.push(statement.value);
    } else for (const operand of ir.operandsOf(statement)) ir.eachRegister(operand, need);
  };
  for (const block of blocks) ir.eachStatement(block, visit);
  for (let register = pending.pop(); register !== undefined; register = pending.pop()) {
    for (const source of sources.get(register) ?? []) ir.eachRegister(source, need);
  }
  return live;
}

function sweep(
  statements: readonly ir.Statement[],
  live: ReadonlySet<ir.Register>,
  kept: ir.Statement[] = [],
): ir.Statement[] {
  for (const statement of statements) {
    if (statement.op === "define" || statement.op === "set") {
      if (live.has(statement.register)) kept.push(statement);
      else if (ir.hasEffects(statement.value)) kept.push({ op: "effect", value: statement.value });
    } else if (statement.op === "if") {
      const consequent = sweep(statement.consequent, live);
      const alternative = sweep(statement.alternative, live);
      if (consequent.length + alternative.length > 0) kept.push({ ...statement, consequent, alternative });
    } else if (statement.op === "group" && statement.note === null) sweep(statement.body, live, kept);
    else kept.push("body" in statement ? { ...statement, body: sweep(statement.body, live) } : statement);
  }
  return kept;
}

export function removeDeadCode(unit: ir.TypedUnit): void {
  const live = liveRegisters([
    unit.setup,
    unit.entry,
    unit.body,
    unit.exit,
    ...unit.kernels.map(({ body }) => body),
  ]);
  unit.setup = sweep(unit.setup, live);
  unit.entry = sweep(unit.entry, live);
  unit.body = sweep(unit.body, live);
  unit.exit = sweep(unit.exit, live);
  for (const kernel of unit.kernels) kernel.body = sweep(kernel.body, live);
}
