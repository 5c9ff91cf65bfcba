import type { Attributes } from "./attributes.ts";
import type { Call, Sym } from "./language.ts";
import type { Vector } from "./vector.ts";

/** An unboxed integer. */
export class Int {
  constructor(readonly value: number) {}
}

/**
 * A vector of length one without attributes: a double, a logical, a string or an integer.
 * A scalar is never NA or NaN, because plain arrays and maps may lose the difference between the two.
 */
export type Scalar = number | boolean | string | Int;

/** A value whose meaning the evaluator supplies: a function, an environment or an object with slots. */
export abstract class Reference {
  // A field rather than a getter: V8 inlines the constructors of subclasses only if this one does something.
  constructor(readonly type: "closure" | "builtin" | "environment" | "S4") {}

  abstract readonly attrs: Attributes | null;
  /** A copy with other attributes; an environment changes itself instead. */
  abstract withAttrs(attrs: Attributes | null): Reference;

  /** The expression that stands for it in source text, if any does. */
  get source(): Call | null {
    return null;
  }
}

/** An instance of a formal class that has slots, kept as attributes, and no data part. */
export class S4Object extends Reference {
  declare readonly type: "S4";
  constructor(readonly attrs: Attributes | null) {
    super("S4");
  }
  withAttrs(attrs: Attributes | null): S4Object {
    return new S4Object(attrs);
  }
}

/** A value that can carry attributes, or `null` for S's NULL. */
export type Boxed = null | Vector | Sym | Call | Reference;

/** Any S value. The same vector may arrive as a `Scalar` or boxed; `box` removes the difference. */
export type Value = Scalar | Boxed;

export type Names = readonly (string | null)[];
