// What `lapply` and its family put on the call stack. A function that looks at its caller, as model-fitting
// functions do with `match.call` and `eval`, finds the variables that its call mentions.
import { type Binding, Layout } from "../../../eval/environment.ts";
import {
  applyFunction,
  Closure,
  type Context,
  type Dots,
  type Engine,
  Environment,
  NO_DOTS,
  type SFunction,
  SPromise,
  withActivation,
} from "../../../eval/index.ts";
import {
  Call,
  DOTS,
  elementAt,
  makeCall,
  share,
  sym,
  type Value,
  type Vector,
} from "../../../values/index.ts";

const VARIABLES = ["X", "FUN", "...", "i"];
const INDEX_SLOT = 3;

const ELEMENT = makeCall("[[", sym("X"), sym("i"));
const CALL = new Call(sym("FUN"), [ELEMENT, DOTS]);

function sharedParts(engine: Engine) {
  const layout = new Layout();
  for (const name of VARIABLES) layout.add(name, engine);
  return { layout, scopes: { r: {}, s: {} } };
}

export class LoopFrame extends Environment {
  constructor(
    private readonly context: Context,
    x: Value,
    private readonly fn: SFunction,
    private readonly dots: Dots = NO_DOTS,
  ) {
    const { engine, dialect } = context.env;
    const { layout, scopes } = engine.state(sharedParts);
    const slots: Binding[] = [x, fn, dots, null];
    super(
      engine,
      dialect.lexicalScope ? engine.global : engine.frameOne,
      dialect,
      layout,
      slots,
      scopes[dialect.name],
    );
  }

  override get isFrame(): boolean {
    return true;
  }

  /** The results of `step` for each index from 0, computed with this frame on the stack. */
  collect(count: number, step: (index: number) => Value): Value[] {
    const results = new Array<Value>(count).fill(null);
    withActivation(this.context.call, this.context.env, this, () => {
      for (let i = 0; i < count; i++) {
        this.slots[INDEX_SLOT] = i + 1;
        results[i] = share(step(i));
      }
      return null;
    });
    return results;
  }

  /** `FUN(X[[i]], ...)` for each element. */
  mapOver(elements: Vector): Value[] {
    const { fn } = this;
    const wantsPromises = fn instanceof Closure || fn.isLazy;
    const { values } = this.dots;
    const names = this.dots.names && ["", ...this.dots.names];
    return this.collect(elements.length, (i) => {
      const value = elementAt(elements, i);
      const element = wantsPromises ? SPromise.resolved(ELEMENT, value) : value;
      return applyFunction(fn, values.length === 0 ? [element] : [element, ...values], names, CALL, this);
    });
  }
}
