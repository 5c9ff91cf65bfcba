import type * as js from "estree";
import * as ir from "../ir/typed.ts";
import * as b from "./builders.ts";
import { type Imports, Namer } from "./names.ts";

const LEAVE = "specialised";
const IO = b.id("io");
const INITIAL = { number: 0, boolean: false, object: null } as const;

/** Emits a typed unit as a linker: a function of a `Link` that returns a function of an `Io`. */
class TypedEmitter {
  private readonly namer: Namer;
  private readonly names = new Map<object, js.Identifier>();
  /** For each variable, the one function that uses it; null if several do, which then share it. */
  private readonly users = new Map<ir.Register, object | null>();
  private readonly usedLabels = new Set<ir.Label>();
  private current: ir.Routine | ir.TypedUnit;
  private mentioned = new Set<ir.Register>();
  private mayThrow = false;

  constructor(
    private readonly unit: ir.TypedUnit,
    private readonly imports: Imports,
    outer: Namer | null,
  ) {
    this.namer = new Namer(outer);
    this.current = unit;
    this.names.set(unit.link, b.id("link")).set(unit.io, IO);
    this.namer.fresh(LEAVE);
  }

  linker(): js.Expression {
    const { unit } = this;
    const setup = this.block(unit.setup);
    const [entry, loaded] = this.noting(() => this.block(unit.entry));
    const [exit, stored] = this.noting(() => this.block(unit.exit));
    const [body, used] = this.noting(() => this.work());
    const bodies = unit.kernels.map((kernel) => {
      this.current = kernel;
      return this.block(kernel.body);
    });
    const kernels = unit.kernels.map((kernel, i) => {
      const locals = this.declare(
        this.ownedBy(kernel).filter((register) => !kernel.params.includes(register)),
      );
      return b.functionDeclaration(this.nameOf(kernel, kernel.name).name, this.namesOf(kernel.params), [
        ...locals,
        ...bodies[i],
      ]);
    });
    // The work is a function apart from the boxing and unboxing around it. That runs too seldom for V8 to know
    // its types, and would have the optimised loop thrown away each time it met a new one.
    const own = this.ownedBy(unit);
    const inputs = own.filter((register) => loaded.has(register) && used.has(register));
    const outputs = own.filter((register) => stored.has(register) && used.has(register));
    const numbers = this.namesOf(inputs.filter(({ machine }) => machine === "number"));
    const work = b.functionDeclaration(
      this.namer.fresh(unit.name),
      [IO, ...this.namesOf(inputs)],
      [
        ...this.declare(own.filter((register) => used.has(register) && !inputs.includes(register))),
        // Arithmetic makes V8 unbox a parameter once, rather than at each use.
        ...numbers.map((name) => b.statement(b.assign(name, b.binary("-", name, b.literal(0))))),
        ...body,
        // The null keeps V8 from storing raw doubles, which would turn NA into NaN.
        b.returns(b.array([...this.namesOf(outputs), b.literal(null)])),
      ],
    );
    const results = b.id(this.namer.fresh("results"));
    const enter = b.arrow(
      [IO],
      [
        ...this.declare(own.filter((register) => loaded.has(register) || stored.has(register))),
        ...entry,
        b.declare("const", results, b.call(work.id, IO, ...this.namesOf(inputs))),
        ...this.namesOf(outputs).map((name, i) =>
          b.statement(b.assign(name, b.member(results, b.literal(i)))),
        ),
        ...exit,
      ],
    );
    return b.arrow(
      [b.id("link")],
      [...setup, ...this.declare(this.ownedBy(null)), ...kernels, work, b.returns(enter)],
    );
  }

  private work(): js.Statement[] {
    this.mayThrow = false;
    const body = this.block(this.unit.body);
    if (!this.mayThrow) return [b.labelled(LEAVE, b.block(body))];
    const thrown = b.id(this.namer.fresh("thrown"));
    return [
      b.labelled(LEAVE, b.tryCatch(body, thrown, [b.statement(b.assign(b.member(IO, "thrown"), thrown))])),
    ];
  }

  /** Some statements, and the variables that they mention. */
  private noting(emit: () => js.Statement[]): [js.Statement[], Set<ir.Register>] {
    this.mentioned = new Set();
    const statements = emit();
    const { mentioned } = this;
    this.mentioned = new Set();
    return [statements, mentioned];
  }

  private ownedBy(user: ir.Routine | ir.TypedUnit | null): ir.Register[] {
    return [...this.users.keys()].filter((register) => this.users.get(register) === user);
  }

  private namesOf(registers: readonly ir.Register[]): js.Identifier[] {
    return registers.map((register) => this.nameOf(register, register.hint));
  }

  private declare(registers: readonly ir.Register[]): js.Statement[] {
    return b.declareAll(
      "let",
      registers.map((register) => [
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
      const isOwn = register.lifetime !== "shared" && (user === undefined || user === this.current);
      this.users.set(register, isOwn ? this.current : null);
      this.mentioned.add(register);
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

  /**
   * V8 compiles a store that has never run as a point of deoptimisation. So until a guard fails, it costs
   * optimised code one test, and no edge that carries every variable to the exit.
   */
  private guard(fails: js.Expression): js.Statement {
    if (this.current !== this.unit) return b.when(fails, this.leave());
    return b.when(
      fails,
      b.block([b.statement(b.assign(b.member(IO, "hasFailed"), b.literal(true))), this.leave()]),
    );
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
        return this.guard(this.expression(ir.not(statement.test)));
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
