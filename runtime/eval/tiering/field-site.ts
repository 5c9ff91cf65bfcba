import { type Attributes, isVector, type ListVector, type Value, type Vector } from "../../values/index.ts";
import { own } from "../../values/subscript/write.ts";
import { Environment } from "../environment.ts";
import { RETREAT } from "../signals.ts";
import { settledValue } from "./live-oracle.ts";
import { ownValue } from "./primitives.ts";

function isOpenTable(env: Environment, x: Value): x is Environment {
  if (!(x instanceof Environment) || !x.isMereTable) return false;
  const classes = x.attrs?.classes;
  return !classes || !env.engine.methods.maySubscript(classes, env);
}

/** `x$name` in specialised code. It remembers where the name was in the last attributes that it saw. */
class FieldSite {
  private attrs: Attributes | null = null;
  private position = -1;

  constructor(private readonly name: string) {}

  /** The element of a plain list, or the variable of a table, with exactly this name; undefined if there is none. */
  read(env: Environment, x: Value): Value | undefined {
    const position = this.positionIn(env, x);
    if (position >= 0) return (x as ListVector).data[position];
    return isOpenTable(env, x) ? settledValue(x.binding(this.name)) : undefined;
  }

  /** The element of an owned list, which that list then owns. */
  own(env: Environment, list: Vector): Vector {
    const position = this.positionIn(env, list);
    if (position < 0) throw RETREAT;
    const { data } = list as ListVector;
    const field = ownValue(data[position], list);
    if (field !== data[position]) data[position] = field;
    return field;
  }

  /** As `own`, where the container and the element may also be tables. A store into one cannot be taken back. */
  reach(env: Environment, container: Vector | Environment): Vector | Environment {
    const current = this.read(env, container);
    if (current === undefined) throw RETREAT;
    if (current instanceof Environment) return current;
    if (!(container instanceof Environment)) return this.own(env, container);
    const field = ownValue(current, container);
    if (field !== current) container.set(this.name, field);
    return field;
  }

  /** Replaces an existing element of an owned list, or a variable of a table that `reach` gave. */
  store(env: Environment, container: Vector | Environment, value: Value): void {
    const position = value === null ? -1 : this.positionIn(env, container);
    if (position >= 0) (container as ListVector).data[position] = value;
    else if (isOpenTable(env, container)) container.set(this.name, value);
    else throw RETREAT;
  }

  /** The list with an existing element replaced; undefined if there is more to it than that. */
  replace(env: Environment, x: Value, value: Value, holder: object): Value | undefined {
    const position = value === null ? -1 : this.positionIn(env, x);
    if (position < 0) return undefined;
    const list = own(x as ListVector, holder);
    list.data[position] = value;
    return list;
  }

  /** As `replace`, for a statement's last act, which may also change a table. */
  replaceForGood(env: Environment, x: Value, value: Value, holder: object): Value | undefined {
    if (!isOpenTable(env, x)) return this.replace(env, x, value, holder);
    x.set(this.name, value);
    return x;
  }

  private positionIn(env: Environment, x: Value): number {
    if (!isVector(x) || x.type !== "list") return -1;
    return x.attrs === this.attrs ? this.position : this.search(env, x.attrs);
  }

  private search(env: Environment, attrs: Attributes | null): number {
    const position = attrs?.names?.indexOf(this.name) ?? -1;
    // Methods come and go, so nothing is remembered of an object.
    if (attrs?.classes) return env.engine.methods.maySubscript(attrs.classes, env) ? -1 : position;
    this.attrs = attrs;
    this.position = position;
    return position;
  }
}

export function fieldSite(name: string): FieldSite {
  return new FieldSite(name);
}
