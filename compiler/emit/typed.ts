import type * as js from "estree";
import * as ir from "../ir/typed.ts";
import * as b from "./builders.ts";
import { type Imports, Namer } from "./names.ts";

const LEAVE = "specialised";
const INITIAL = { number: 0, boolean: false, object: null } as const;

/** Emits a typed unit as a linker: a function of a `Link` that returns a function of an `Io`. */
class TypedEmitter {
  private readonly namer: Namer;
  private readonly names = new Map<object, js.Identifier>();
  /** For each variable, the one function that uses it; null if several do, which then share it. */
  private readonly users = new Map<ir.Register, object | null>();
  private readonly usedLabels = new Set<ir.Label>();
  private current: ir.Routine | ir.TypedUnit;
  private mayThrow = false;

  constructor(
    private readonly unit: ir.TypedUnit,
    private readonly imports: Imports,
    outer: Namer | null,
  ) {
    this.namer = new Namer(outer);
    this.current = unit;
    this.names.set(unit.link, b.id("link")).set(unit.io, b.id("io"));
    this.namer.fresh(LEAVE);
  }

  linker(): js.Expression {
    const { unit } = this;
    const setup = this.block(unit.setup);
    const entry = this.block(unit.entry);
    this.mayThrow = false;
    let work = this.block(unit.body);
    if (this.mayThrow) {
      const thrown = b.id(this.namer.fresh("thrown"));
      work = [b.tryCatch(work, thrown, [b.statement(b.assign(b.member(b.id("io"), "thrown"), thrown))])];
    }
    const main = [...entry, b.labelled(LEAVE, b.block(work)), ...this.block(unit.exit)];
    const bodies = unit.kernels.map((kernel) => {
      this.current = kernel;
      return this.block(kernel.body);
    });
    const kernels = unit.kernels.map((kernel, i) => {
      const params = kernel.params.map((param) => this.nameOf(param, param.hint));
      return b.functionDeclaration(this.nameOf(kernel, kernel.name).name, params, [
        ...this.declarations(kernel),
        ...bodies[i],
      ]);
    });
    const code = b.functionExpression(
      this.namer.fresh(unit.name),
      [b.id("io")],
      [...this.declarations(unit), ...main],
    );
    return b.arrow([b.id("link")], [...setup, ...this.declarations(null), ...kernels, b.returns(code)]);
  }

  private declarations(user: ir.Routine | ir.TypedUnit | null): js.Statement[] {
    const params = user !== null && "params" in user ? user.params : [];
    const registers = [...this.users].filter(([register, by]) => by === user && !params.includes(register));
    return b.declareAll(
      "let",
      registers.map(([register]) => [
        this.nameOf(register, register.hint),
        b.literal(INITIAL[register.machine]),
      ]),
    );
  }

  private nameOf(thing: object, hint: string): js.Identifier {
    let name = this.names.get(thing);
    if (name === undefined) {
      name = b.id(this.namer.fresh(hint));
      this.names.set(thing, name);
    }
    return name;
  }

  private register(register: ir.Register): js.Identifier {
    if (!register.isConstant) {
      const user = this.users.get(register);
      this.users.set(register, user === undefined || user === this.current ? this.current : null);
    }
    return this.nameOf(register, register.hint);
  }

  private expression(expr: ir.Expr): js.Expression {
    switch (expr.op) {
      case "register":
        return this.register(expr);
      case "literal":
        return b.literal(expr.value);
      case "binary":
        return b.binary(expr.operator, this.expression(expr.left), this.expression(expr.right));
      case "unary":
        return b.unary(expr.operator, this.expression(expr.operand));
      case "select":
        return b.conditional(
          this.expression(expr.test),
          this.expression(expr.consequent),
          this.expression(expr.alternative),
        );
      case "member":
        return this.member(expr.object, expr.key);
      case "array":
        return b.array(expr.elements.map((element) => this.expression(element)));
      case "support":
        return this.imports.use(expr.name);
      case "math":
        return b.member(b.id("Math"), expr.name);
      case "kernel":
        return this.nameOf(expr.kernel, expr.kernel.name);
      case "call":
        this.mayThrow ||= expr.hasEffects;
        return b.call(
          this.expression(expr.callee),
          ...expr.args.map((argument) => this.expression(argument)),
        );
    }
  }

  private member(object: ir.Expr, key: string | ir.Expr): js.MemberExpression {
    return b.member(this.expression(object), typeof key === "string" ? key : this.expression(key));
  }

  private leave(): js.Statement {
    return this.current === this.unit ? b.jump("break", LEAVE) : b.throws(this.imports.use("RETREAT"));
  }

  private block(statements: readonly ir.Statement[], emitted: js.Statement[] = []): js.Statement[] {
    for (const statement of statements) {
      if (statement.op !== "group") emitted.push(this.statement(statement));
      else {
        const first = emitted.length;
        this.block(statement.body, emitted);
        if (statement.note !== null && emitted.length > first) b.commented(statement.note, emitted[first]);
      }
    }
    return emitted;
  }

  private labelled(label: ir.Label, statement: js.Statement): js.Statement {
    return this.usedLabels.has(label)
      ? b.labelled(this.nameOf(label, label.hint).name, statement)
      : statement;
  }

  private statement(statement: Exclude<ir.Statement, { op: "group" }>): js.Statement {
    switch (statement.op) {
      case "define":
        return b.declare("const", this.register(statement.register), this.expression(statement.value));
      case "set":
        return b.statement(b.assign(this.register(statement.register), this.expression(statement.value)));
      case "store":
        return b.statement(
          b.assign(this.member(statement.object, statement.key), this.expression(statement.value)),
        );
      case "effect":
        return b.statement(this.expression(statement.value));
      case "guard":
        return b.when(this.expression(ir.not(statement.test)), this.leave());
      case "leave":
        return b.commented(`to generic code: ${statement.why}`, this.leave());
      case "if":
        return b.ifElse(
          this.expression(statement.test),
          this.block(statement.consequent),
          this.block(statement.alternative),
        );
      case "loop": {
        const test = ir.isLiteral(statement.test, true) ? null : this.expression(statement.test);
        const steps = this.block(statement.step).map((step) => (step as js.ExpressionStatement).expression);
        return this.labelled(
          statement.label,
          b.forLoop(test, steps.length === 0 ? null : b.sequence(steps), this.block(statement.body)),
        );
      }
      case "block":
        return this.labelled(statement.label, b.block(this.block(statement.body)));
      case "break":
      case "continue":
        this.usedLabels.add(statement.label);
        return b.jump(statement.op, this.nameOf(statement.label, statement.label.hint).name);
      case "return":
        return b.returns(this.expression(statement.value));
    }
  }
}

export function emitTypedLinker(
  unit: ir.TypedUnit,
  imports: Imports,
  outer: Namer | null = null,
): js.Expression {
  return new TypedEmitter(unit, imports, outer).linker();
}
