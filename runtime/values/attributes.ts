import type { Names, Value } from "./value.ts";
import type { IntegerVector, ListVector, StringVector } from "./vector.ts";

/**
 * An immutable, ordered set of attributes, freely shared between values. It checks nothing: `names` and
 * `class` must be boxed strings, `dim` boxed integers and `dimnames` a list. `setAttribute` sees to that.
 */
export class Attributes {
  readonly names: Names | null = null;
  readonly dim: Int32Array | null = null;
  readonly dimnames: ListVector | null = null;
  readonly classes: readonly string[] | null = null;
  /** The S3 classes that an instance of a formal class extends. */
  readonly extendedClasses: Names | null = null;

  constructor(
    readonly keys: readonly string[],
    readonly values: readonly Value[],
  ) {
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (key === "names") this.names = (values[i] as StringVector).data;
      else if (key === "dim") this.dim = (values[i] as IntegerVector).data;
      else if (key === "dimnames") this.dimnames = values[i] as ListVector;
      else if (key === "class") this.classes = (values[i] as StringVector).data as string[];
      else if (key === ".S3Class") this.extendedClasses = (values[i] as StringVector).data ?? null;
    }
  }

  get(key: string): Value {
    const index = this.keys.indexOf(key);
    return index < 0 ? null : this.values[index];
  }
}

/** `attrs` with one attribute replaced, appended, or removed if `value` is NULL. */
export function putAttribute(attrs: Attributes | null, key: string, value: Value): Attributes | null {
  if (value === null) return filterAttributes(attrs, (other) => other !== key);
  if (attrs === null) return new Attributes([key], [value]);
  const index = attrs.keys.indexOf(key);
  if (index < 0) return new Attributes([...attrs.keys, key], [...attrs.values, value]);
  const values = attrs.values.slice();
  values[index] = value;
  return new Attributes(attrs.keys, values);
}

export function filterAttributes(
  attrs: Attributes | null,
  keep: (key: string) => boolean,
): Attributes | null {
  if (attrs === null || attrs.keys.every(keep)) return attrs;
  const keys = attrs.keys.filter(keep);
  if (keys.length === 0) return null;
  return new Attributes(
    keys,
    keys.map((key) => attrs.get(key)),
  );
}

/** Whether an attribute describes the shape of a vector, and so cannot outlive a change of length. */
export function isShapeAttribute(key: string): boolean {
  return key === "names" || key === "dim" || key === "dimnames";
}

/** Only `names`, `dim` and `dimnames`. */
export function shapeAttributes(attrs: Attributes | null): Attributes | null {
  return filterAttributes(attrs, isShapeAttribute);
}
