// Reads what `data.dump` writes, in either style.
import { type Engine, makeClosure } from "../../../eval/index.ts";
import {
  allocate,
  Call,
  type Complex,
  complexes,
  doubles,
  list,
  MAX_INT,
  MISSING,
  makeCall,
  NA_COMPLEX,
  NA_INT,
  NA_REAL,
  parseComplex,
  parseNumber,
  R_DIALECT,
  raws,
  S_DIALECT,
  SError,
  Sym,
  strings,
  sym,
  type Value,
} from "../../../values/index.ts";
import { MISSING_STRING, R_FUNCTION, SYNTAX_MODES, VERSION_4_HEADER } from "./dump-format.ts";
import { unescaped } from "./escapes.ts";
import { fromStructure, type Part, singles } from "./structure.ts";

const SPECIAL_NUMBERS = new Map([
  ["I", "Inf"],
  ["J", "-Inf"],
  ["N", "NA"],
]);

const valuesOf = (parts: readonly Part[]) => parts.map(({ value }) => value);

function namesIn(parts: readonly Part[]): string[] | null {
  return parts.some(({ name }) => name !== "") ? parts.map(({ name }) => name) : null;
}

class DumpReader {
  /** The number of the last line that was taken. */
  private line = 0;
  private readonly hasClasses: boolean;

  constructor(
    private readonly engine: Engine,
    private readonly lines: readonly string[],
    private readonly file: string,
  ) {
    this.hasClasses = lines[0]?.trim() === VERSION_4_HEADER;
    if (this.hasClasses) this.line++;
  }

  objects(): Part[] {
    const end = this.lines.findLastIndex((line) => line.trim() !== "") + 1;
    if (end === 0) throw new SError(`${this.file} is empty`);
    const objects: Part[] = [];
    try {
      while (this.line < end) {
        if (this.lines[this.line].trim() === "") this.line++;
        else objects.push(this.part(false));
      }
    } catch (error) {
      if (error instanceof SError) throw new SError(`${this.file}, line ${this.line}: ${error.message}`);
      throw error;
    }
    return objects;
  }

  private next(): string {
    if (this.line >= this.lines.length) throw new SError("the file ends in the middle of an object");
    return this.lines[this.line++];
  }

  private length(): number {
    const text = this.next().trim();
    if (!/^\d+$/.test(text))
      throw new SError(`expected a length, not "${text}"; a file that dump() wrote is read with source()`);
    return Number(text);
  }

  /** Within code, a function is still the expression that makes it. */
  private part(isInCode: boolean): Part {
    const name = unescaped(this.next().trim());
    const className = this.hasClasses ? unescaped(this.next().trim()) : "";
    const mode = this.next().trim();
    const length = this.length();
    if (length > this.lines.length - this.line)
      throw new SError(`the file ends before the ${length} values of "${name}"`);
    return { name, value: this.body(mode, length, className, isInCode) };
  }

  private parts(count: number, isInCode: boolean): Part[] {
    return Array.from({ length: count }, () => this.part(isInCode));
  }

  private reals(length: number): Float64Array {
    const data = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      const text = this.next().trim();
      const value = text === "" ? undefined : parseNumber(SPECIAL_NUMBERS.get(text) ?? text);
      if (value === undefined) throw new SError(`expected a number, not "${text}"`);
      data[i] = value;
    }
    return data;
  }

  private wholeNumbers(type: "integer" | "logical", length: number): Value {
    const result = allocate(type, length);
    for (let i = 0; i < length; i++) {
      const text = this.next().trim();
      const value = /^[-+]?\d+$/.test(text) ? Number(text) : Number.NaN;
      if (text === "N" || text === "NA") result.data[i] = NA_INT;
      else if (!(Math.abs(value) <= MAX_INT)) throw new SError(`expected a whole number, not "${text}"`);
      else result.data[i] = type === "logical" ? Number(value !== 0) : value;
    }
    return result;
  }

  private complex(): Complex {
    const text = this.next().trim();
    const value = text === "N" ? NA_COMPLEX : parseComplex(text);
    if (value === undefined) throw new SError(`expected a complex number, not "${text}"`);
    return value;
  }

  private strings(length: number): (string | null)[] {
    return Array.from({ length }, () => this.next()).map((text) =>
      text === MISSING_STRING ? null : unescaped(text),
    );
  }

  private body(mode: string, length: number, className: string, isInCode: boolean): Value {
    switch (mode) {
      case "NULL":
        return null;
      case "logical":
      case "integer":
        return this.wholeNumbers(mode, length);
      case "numeric":
      case "double":
        return doubles(this.reals(length));
      case "single":
        return singles(this.reals(length).map((x) => (x === x ? Math.fround(x) : NA_REAL)));
      case "complex":
        return complexes(Array.from({ length }, () => this.complex()));
      case "raw":
        return raws(Uint8Array.from(this.reals(length)));
      case "character":
        return strings(this.strings(length));
      case "list":
      case "pairlist":
      case "expression": {
        const parts = this.parts(length, mode !== "list");
        return list(valuesOf(parts), namesIn(parts), mode);
      }
      case "structure":
        return fromStructure(this.parts(length, isInCode), className);
      default:
        return this.language(mode, length, className, isInCode);
    }
  }

  private language(mode: string, length: number, className: string, isInCode: boolean): Value {
    if (mode === "missing") return MISSING;
    if (mode === "name") return sym(unescaped(this.next().trim()));
    if (mode === "comment") return strings(this.strings(length));
    if (mode === "primitive") return this.primitive(this.strings(length));
    if (
      !SYNTAX_MODES.has(mode) &&
      !["function", "call", "(", "internal", "comment.expression"].includes(mode)
    ) {
      this.line--;
      throw new SError(`"${mode}" is not a mode`);
    }
    const parts = this.parts(length, true);
    if (mode === "comment.expression") return parts.at(-1)?.value ?? null;
    if (mode === "function") return this.function(parts, className, isInCode);
    if (mode === "internal") return new Call(sym(".Internal"), valuesOf(parts));
    if (mode === "(") return makeCall("(", parts.at(-1)?.value ?? null);
    if (mode !== "call") return new Call(sym(mode), this.syntaxParts(mode, parts), namesIn(parts));
    if (parts.length === 0) throw new SError("a call has no function");
    const [head, ...args] = parts;
    return new Call(head.value, valuesOf(args), namesIn(args));
  }

  /** An absent `else` may be there as a missing part. */
  private syntaxParts(mode: string, parts: readonly Part[]): Value[] {
    const values = valuesOf(parts).filter((value) => mode !== "if" || value !== MISSING);
    if (mode === "for" && !(values[0] instanceof Sym)) throw new SError("a loop's index is not a name");
    return values;
  }

  private primitive([library, name]: readonly (string | null)[]): Value {
    const found = this.engine.libraries.namespace(library ?? "").get(name ?? "");
    if (found === undefined) throw new SError(`there is no function "${name}"`);
    return found;
  }

  private function(parts: readonly Part[], className: string, isInCode: boolean): Value {
    const formals = parts.slice(0, -1);
    const names = formals.map(({ name }) => name);
    const body = parts.at(-1)?.value ?? null;
    const dialect = className === R_FUNCTION ? R_DIALECT : S_DIALECT;
    const closure = makeClosure(names, valuesOf(formals), body, this.engine.global, dialect);
    return isInCode ? closure.code.definition : closure;
  }
}

/** The objects of a dump, all read before any is assigned. */
export function readDump(engine: Engine, lines: readonly string[], file: string): Part[] {
  return new DumpReader(engine, lines, file).objects();
}
