// Writes objects as `data.dump` does: one item a line.
import { Builtin, Closure, closureParts, type Engine } from "../../../eval/index.ts";
import {
  type AtomicVector,
  attrsOf,
  box,
  Call,
  classOf,
  filterAttributes,
  isList,
  isNAReal,
  isVector,
  MISSING,
  modeOf,
  NA_INT,
  S4Object,
  SError,
  Sym,
  typeOf,
  type Value,
  withAttrs,
} from "../../../values/index.ts";
import { libraryOf } from "../../base/io/serialize/write.ts";
import { prefixingErrors } from "../../base/io/services.ts";
import { isSingle } from "../data/classes.ts";
import { MISSING_STRING, R_FUNCTION, SYNTAX_MODES, VERSION_4_HEADER } from "./dump-format.ts";
import { escaped, escapedName } from "./escapes.ts";
import { type Part, storedName } from "./structure.ts";

/** The fewest digits that read back exactly. */
function numberText(x: number): string {
  if (isNAReal(x)) return "N";
  return Object.is(x, -0) ? "-0" : String(x).replace("Infinity", "Inf");
}

function elementTexts(vector: AtomicVector, missingString: string): string[] {
  switch (vector.type) {
    case "character":
      return vector.data.map((text) => (text === null ? missingString : escaped(text)));
    case "double":
      return Array.from({ length: vector.length }, (_, i) => numberText(vector.data[i]));
    case "complex":
      return vector.data.map(({ re, im }) =>
        isNAReal(re) || isNAReal(im)
          ? "N"
          : `${numberText(re)}${im < 0 ? "-" : "+"}${numberText(Math.abs(im))}i`,
      );
    default:
      return Array.from(vector.data, (x) => (x === NA_INT ? "N" : String(x)));
  }
}

function partsOf(values: readonly Value[], names: readonly (string | null)[] | null | undefined): Part[] {
  return values.map((value, i) => ({ name: names?.[i] ?? "", value }));
}

class DumpWriter {
  readonly lines: string[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly isOldStyle: boolean,
  ) {
    if (!isOldStyle) this.lines.push(VERSION_4_HEADER);
  }

  part({ name, value }: Part): void {
    this.lines.push(escapedName(name));
    const isSinglePrecision = isSingle(value);
    const attrs = filterAttributes(attrsOf(value), (key) => !isSinglePrecision || key !== "class");
    if (attrs === null) {
      this.bare(value);
      return;
    }
    const attributes = partsOf(attrs.values, attrs.keys.map(storedName));
    const className = attrs.classes?.[0] ?? (attrs.dim ? classOf(value)[0] : "structure");
    if (value instanceof S4Object) {
      if (this.isOldStyle) throw new SError("an object with slots cannot be written in the old style");
      this.compound(className, "structure", attributes);
      return;
    }
    const data = withAttrs(
      value,
      filterAttributes(attrsOf(value), (key) => isSinglePrecision && key === "class"),
    );
    this.compound(className, "structure", [{ name: ".Data", value: data }, ...attributes]);
  }

  private heading(className: string, mode: string, length: number): void {
    if (!this.isOldStyle) this.lines.push(escaped(className));
    this.lines.push(mode, String(length));
  }

  private simple(mode: string, texts: readonly string[]): void {
    this.heading(mode, mode, texts.length);
    for (const text of texts) this.lines.push(text);
  }

  private compound(className: string, mode: string, parts: readonly Part[]): void {
    this.heading(className, mode, parts.length);
    for (const part of parts) this.part(part);
  }

  private bare(given: Value): void {
    const value = box(given);
    if (value === null) this.simple("NULL", []);
    else if (value === MISSING) this.simple("missing", []);
    else if (value instanceof Sym) this.simple("name", [escapedName(value.name)]);
    else if (value instanceof Call) this.call(value);
    else if (value instanceof Closure) this.closure(value);
    else if (value instanceof Builtin) this.simple("primitive", [libraryOf(this.engine, value), value.name]);
    else if (isList(value)) this.compound(value.type, value.type, partsOf(value.data, null));
    else if (isVector(value)) {
      const mode = isSingle(value) ? "single" : value.type === "double" ? modeOf(value) : value.type;
      this.simple(mode, elementTexts(value, this.isOldStyle ? "NA" : MISSING_STRING));
    } else throw new SError(`an object of type ${typeOf(value)} cannot be dumped; use save()`);
  }

  private call({ fn, head = "", args, names }: Call): void {
    const [formals, body = null] = args;
    if (head === "function") {
      const parts = isList(formals) ? partsOf(formals.data, formals.attrs?.names) : [];
      this.compound("function", "function", [...parts, { name: "", value: body }]);
    } else if (SYNTAX_MODES.has(head)) this.compound(head, head, partsOf(args, names));
    else this.compound("call", "call", [{ name: "", value: fn }, ...partsOf(args, names)]);
  }

  private closure(closure: Closure): void {
    const { data, attrs } = closureParts(closure);
    const isR = closure.code.dialect.lexicalScope;
    if (isR && closure.env !== this.engine.global)
      throw new SError("a function with an environment of its own cannot be dumped; use save()");
    this.compound(isR ? R_FUNCTION : "function", "function", partsOf(data, attrs?.names));
  }
}

export function writeDump(engine: Engine, objects: readonly Part[], isOldStyle: boolean): string {
  const writer = new DumpWriter(engine, isOldStyle);
  for (const object of objects) {
    prefixingErrors(`cannot dump "${object.name}"`, () => writer.part(object));
  }
  return writer.lines.map((line) => `${line}\n`).join("");
}
