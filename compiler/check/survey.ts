// Walks code in the order of its evaluation, and notes what it defines and what it looks for.
import { parseTarget } from "../../runtime/eval/target.ts";
import {
  Call,
  isCallTo,
  isList,
  MISSING,
  namesOf,
  type Position,
  Sym,
  unbox,
  type Value,
} from "../../runtime/values/index.ts";

/** The variables of one function. */
export class Scope {
  /** Those bound so far; once the walk is over, all of them. */
  readonly bound = new Set<string>();
  /** Those that it assigns a `function` expression to. */
  readonly functions = new Set<string>();
  /** Those that it also puts where every function sees them, as with `assign(frame = 1)`. */
  readonly published = new Set<string>();

  constructor(
    readonly name: string,
    readonly outer: Scope | null,
  ) {}
}

/** A name that its own function had not bound when it was used. */
export interface Use {
  readonly name: string;
  readonly role: "call" | "variable" | "superassignment";
  /** Null at top level. */
  readonly scope: Scope | null;
  /** The start of the innermost call around it. */
  readonly near: Position;
}

export interface LibraryUse {
  readonly library: string;
  /** The object in `library::name`; null if the library is attached. */
  readonly name: string | null;
  readonly position: Position;
}

/** Their arguments are code that is not evaluated here. */
const QUOTING = new Set([
  "quote",
  "Quote",
  "bquote",
  "substitute",
  "expression",
  "alist",
  "~",
  ".Internal",
  "?",
]);
const ATTACHING = new Set(["library", "require", "module"]);
/** Their first argument names a function that they define. */
const DEFINING = new Set(["setGeneric", "setGroupGeneric"]);
/** The position of the argument that is a function or its name. */
const FUNCTION_ARGUMENT = new Map(
  Object.entries({
    lapply: 1,
    sapply: 1,
    vapply: 1,
    apply: 2,
    tapply: 2,
    outer: 2,
    by: 2,
    mapply: 0,
    "do.call": 0,
  }),
);

function nameIn(expr: Value | undefined): string | undefined {
  const plain = unbox(expr ?? null);
  return plain instanceof Sym ? plain.name : typeof plain === "string" ? plain : undefined;
}

function namedArgument(call: Call, name: string): Value | undefined {
  return call.args[call.names?.indexOf(name) ?? -1];
}

export class Survey {
  readonly globals = new Set<string>();
  readonly uses: Use[] = [];
  readonly libraries: LibraryUse[] = [];

  visit(expr: Value, scope: Scope | null, near: Position, label = "an unnamed function"): void {
    if (expr instanceof Sym && expr !== MISSING) this.use(expr.name, "variable", scope, near);
    if (!(expr instanceof Call) || QUOTING.has(expr.head ?? "")) return;
    const position = expr.position ?? near;
    const [first, second] = expr.args;
    if (expr.head === "function") this.visitFunction(expr, new Scope(label, scope), position);
    else if (expr.head === "<-" || expr.head === "=" || expr.head === "<<-")
      this.visitAssignment(expr, scope, position);
    else if (expr.head === "$" || expr.head === "@") this.visit(first, scope, position);
    else if (expr.head === "::" || expr.head === ":::") {
      this.libraries.push({ library: nameIn(first) ?? "", name: nameIn(second) ?? "", position });
    } else if (expr.head === "for") {
      this.visit(second, scope, position);
      this.bind(nameIn(first), scope);
      this.visit(expr.args[2], scope, position);
    } else this.visitCall(expr, scope, position);
  }

  private use(name: string, role: Use["role"], scope: Scope | null, near: Position): void {
    if (role === "superassignment" || !scope?.bound.has(name)) this.uses.push({ name, role, scope, near });
  }

  private bind(name: string | undefined, scope: Scope | null): void {
    if (name !== undefined) (scope?.bound ?? this.globals).add(name);
  }

  private visitFunction({ args: [formals, body] }: Call, scope: Scope, position: Position): void {
    for (const name of namesOf(formals) ?? []) this.bind(name ?? undefined, scope);
    this.visit(body, scope, position);
    // Defaults are lazy, so they see whatever the body binds.
    for (const fallback of isList(formals) ? formals.data : []) this.visit(fallback, scope, position);
  }

  private visitAssignment(
    { head, args: [written, value] }: Call,
    scope: Scope | null,
    position: Position,
  ): void {
    const target = parseTarget(written);
    this.visit(value, scope, position, nameIn(written));
    if (typeof target === "string") return;
    for (const [level, { expr, kind, args }] of target.steps.entries()) {
      for (const argument of args) this.visit(argument, scope, position);
      if (kind !== null || expr.head === undefined) continue;
      this.use(`${expr.head}<-`, "call", scope, expr.position ?? position);
      if (level < target.steps.length - 1) this.use(expr.head, "call", scope, expr.position ?? position);
    }
    if (head === "<<-") this.use(target.name, "superassignment", scope, position);
    else if (target.steps.length > 0) this.use(target.name, "variable", scope, position);
    if (head !== "<<-" && isCallTo(value, "function")) scope?.functions.add(target.name);
    this.bind(target.name, head === "<<-" ? null : scope);
  }

  private visitCall(call: Call, scope: Scope | null, position: Position): void {
    const { head = "", args } = call;
    if (call.head === undefined) this.visit(call.fn, scope, position);
    else this.use(head, "call", scope, position);
    const first = nameIn(args[0]);
    if (ATTACHING.has(head)) {
      const isComputed = args[0] instanceof Sym && namedArgument(call, "character.only") !== undefined;
      if (first !== undefined && !isComputed) this.libraries.push({ library: first, name: null, position });
      return;
    }
    if (DEFINING.has(head) && typeof args[0] === "string") this.bind(first, null);
    if (head === "assign" && typeof args[0] === "string") this.noteAssign(args[0], args.length > 2, scope);
    if (head === "setRefClass" || (isCallTo(call.fn, "$") && nameIn(call.fn.args[1]) === "methods"))
      this.noteMethods(call);
    const applied = namedArgument(call, "FUN") ?? this.positionalFunction(call);
    for (const argument of args) {
      const name = argument === applied && FUNCTION_ARGUMENT.has(head) ? nameIn(argument) : undefined;
      if (name) this.use(name, "call", scope, position);
      else this.visit(argument, scope, position);
    }
  }

  private positionalFunction({ head, args, names }: Call): Value | undefined {
    const index = FUNCTION_ARGUMENT.get(head ?? "") ?? -1;
    const isPositional = args
      .slice(0, index + 1)
      .every((argument, i) => !names?.[i] && nameIn(argument) !== "...");
    return isPositional ? args[index] : undefined;
  }

  private noteAssign(name: string, hasPlace: boolean, scope: Scope | null): void {
    this.bind(name, hasPlace ? null : scope);
    if (hasPlace) scope?.published.add(name);
  }

  /** The methods of a reference class call each other by their bare names. */
  private noteMethods(call: Call): void {
    for (const name of ["callSuper", "initFields", "copy", "field", "getRefClass"]) this.bind(name, null);
    for (const part of [call, ...call.args]) {
      for (const name of part instanceof Call ? (part.names ?? []) : []) this.bind(name, null);
    }
  }
}
