import type { FunctionCode } from "../../../eval/function.ts";
import {
  ActiveBinding,
  Closure,
  Context,
  type Engine,
  Environment,
  makeClosure,
} from "../../../eval/index.ts";
import {
  Call,
  classOf,
  makeCall,
  putAttribute,
  R_DIALECT,
  SError,
  Sym,
  type Value,
} from "../../../values/index.ts";
import { classTable } from "../classes/class-table.ts";
import { classAttribute, metaObject, prototypeOf } from "../classes/instances.ts";

/** A field's class, or the function that reads and writes it. */
export type Field = string | Closure;

interface ReferenceMethod {
  readonly code: FunctionCode;
  readonly callsSuper: boolean;
}

const ACCESSOR_CALL = makeCall("accessor");

function mentions(expr: Value, name: string): boolean {
  if (expr instanceof Sym) return expr.name === name;
  return (
    expr instanceof Call &&
    (mentions(expr.fn, name) || expr.args.some((argument) => mentions(argument, name)))
  );
}

/** A class whose instances are environments that hold its fields and see its methods. */
export class ReferenceClass {
  readonly fields: Map<string, Field>;
  readonly lockedFields: Set<string>;
  generator: Value = null;
  private readonly methods = new Map<string, ReferenceMethod>();

  constructor(
    readonly name: string,
    readonly parents: readonly ReferenceClass[],
    /** What the methods see beyond the object. */
    private readonly scope: Environment,
  ) {
    this.fields = new Map();
    this.lockedFields = new Set(parents.flatMap((parent) => [...parent.lockedFields]));
    for (const parent of parents) for (const [field, type] of parent.fields) this.fields.set(field, type);
  }

  /** A method must see its object's fields, so it has R's scope rules whichever dialect it is written in. */
  addMethod(name: string, fn: Closure): void {
    const { formals, defaults, body, dialect } = fn.code;
    const { code } =
      dialect === R_DIALECT ? fn : makeClosure(formals.names, defaults, body, this.scope, R_DIALECT);
    this.methods.set(name, { code, callsSuper: mentions(body, "callSuper") });
  }

  methodNames(): string[] {
    return [...new Set(this.lineage().flatMap((owner) => [...owner.methods.keys()]))];
  }

  /** A new object, with each field at its class's prototype. */
  instantiate(): Environment {
    const object = new Environment(this.scope.engine, this.scope, R_DIALECT);
    object.attrs = putAttribute(null, "class", classAttribute(this.name));
    object.set(".self", object);
    for (const [name, field] of this.fields) object.set(name, this.bindingFor(name, field, object));
    object.layout.provider = { load: (name) => bindMethod(this.lineage(), name, object), names: () => [] };
    // Only an environment with a guard passes assignments to its active bindings.
    object.ensureGuard();
    return object;
  }

  ownMethod(name: string): ReferenceMethod | undefined {
    return this.methods.get(name);
  }

  /** The class and its superclasses, each before those that it extends. */
  private lineage(): ReferenceClass[] {
    const all = [this, ...this.parents.flatMap((parent) => parent.lineage())];
    return all.filter((owner, i) => all.lastIndexOf(owner) === i);
  }

  private bindingFor(name: string, field: Field, object: Environment): Value | ActiveBinding {
    const { engine } = object;
    if (field instanceof Closure) {
      const accessor = new Closure(field.code, object);
      const context = new Context(ACCESSOR_CALL, object);
      return new ActiveBinding(
        () => context.apply(accessor, []),
        (value) => context.apply(accessor, [value]),
      );
    }
    let current = initialValue(name, field, engine);
    const isLocked = this.lockedFields.has(name);
    if (field === "ANY" && !isLocked) return current;
    let isWritten = false;
    const write = (value: Value) => {
      if (isLocked && isWritten)
        throw new SError(`invalid assignment for reference class field ‘${name}’, which is locked`);
      if (!classTable(engine).isInstance(value, field) && classOf(value)[0] !== "uninitializedField") {
        throw new SError(
          `invalid assignment for reference class field ‘${name}’, should be from class “${field}” or a subclass ` +
            `(was class “${classOf(value)[0]}”)`,
        );
      }
      isWritten = true;
      current = value;
    };
    return new ActiveBinding(() => current, write);
  }
}

function initialValue(field: string, className: string, engine: Engine): Value {
  const definition = classTable(engine).find(className);
  if (definition?.kind === "union" && classTable(engine).extends("NULL", className)) return null;
  const hasPrototype =
    definition !== undefined && !definition.isVirtual && definition.instantiate === undefined;
  return hasPrototype
    ? prototypeOf(definition, engine)
    : metaObject("uninitializedField", { field, className });
}

/** The first method of a name in `lineage`, for one object. Its `callSuper` is the next one. */
function bindMethod(
  lineage: readonly ReferenceClass[],
  name: string,
  object: Environment,
): Closure | undefined {
  const index = lineage.findIndex((owner) => owner.ownMethod(name) !== undefined);
  const method = lineage[index]?.ownMethod(name);
  if (method === undefined) return undefined;
  if (!method.callsSuper) return new Closure(method.code, object);
  const scope = new Environment(object.engine, object, R_DIALECT);
  scope.set(
    "callSuper",
    bindMethod(lineage.slice(index + 1), name, object) ?? makeClosure(["..."], [], null, object),
  );
  return new Closure(method.code, scope);
}
