// Assembles functions into a WebAssembly module that imports one shared memory.
import {
  type Code,
  encode,
  instruction,
  int,
  type Operand,
  type Statement,
  unsigned,
  whileTrue,
} from "./instructions.ts";

const TYPE_CODES = { int: 0x7f, double: 0x7c, pair: 0x7b };
type ValueType = keyof typeof TYPE_CODES;

export const PAGE_BYTES = 65536;
/** Two gigabytes, so that every address is a positive i32. */
export const MAXIMUM_PAGES = 32767;

/** A parameter or local; as an operand it reads its value. */
export class Variable implements Code {
  readonly operands = [];
  readonly opcode: readonly number[];

  constructor(private readonly index: number) {
    this.opcode = [0x20, ...unsigned(index)];
  }

  set(value: Operand): Code {
    return instruction([value], 0x21, ...unsigned(this.index));
  }

  advance(step: Operand): Code {
    return this.set(int.add(this, step));
  }
}

/** Runs `body` with the counter at first, first + step, … while it is below `end`. */
export function countUp(
  counter: Variable,
  first: Operand,
  end: Operand,
  step: Operand,
  body: Statement,
): Code {
  return instruction([counter.set(first), whileTrue(int.less(counter, end), [body, counter.advance(step)])]);
}

export type DeclareLocal = (type?: ValueType) => Variable;
export type Call = (...operands: Operand[]) => Code;

function list(items: readonly (readonly number[])[]): number[] {
  return unsigned(items.length).concat(...items);
}

function sized(bytes: readonly number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}

function text(name: string): number[] {
  return sized(Array.from(name, (character) => character.charCodeAt(0)));
}

export class ModuleBuilder {
  private readonly signatures: number[][] = [];
  private readonly bodies: number[][] = [];
  private readonly exports: number[][] = [];

  /** Defines and exports a function without a result. A parameter named `factor` is a double, others are i32. */
  define<Name extends string>(
    name: string,
    parameters: readonly Name[],
    body: (values: Record<Name, Variable>, local: DeclareLocal) => Statement,
  ): Call {
    const index = this.bodies.length;
    const values = Object.fromEntries(
      parameters.map((parameter, position) => [parameter, new Variable(position)]),
    );
    const locals: number[][] = [];
    const local: DeclareLocal = (type = "int") =>
      new Variable(parameters.length + locals.push([1, TYPE_CODES[type]]) - 1);
    const bytes: number[] = [];
    encode(body(values as Record<Name, Variable>, local), bytes);
    const parameterTypes = parameters.map((parameter) => [
      TYPE_CODES[parameter === "factor" ? "double" : "int"],
    ]);
    this.signatures.push([0x60, ...list(parameterTypes), 0]);
    this.bodies.push(sized(list(locals).concat(bytes, 0x0b)));
    this.exports.push([...text(name), 0x00, ...unsigned(index)]);
    return (...operands) => instruction(operands, 0x10, ...unsigned(index));
  }

  assemble(): Uint8Array<ArrayBuffer> {
    const sharedMemory = [...text("kernels"), ...text("memory"), 0x02, 0x03, 1, ...unsigned(MAXIMUM_PAGES)];
    const section = (id: number, items: number[][]) => [id].concat(sized(list(items)));
    const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
    return new Uint8Array(
      header.concat(
        section(1, this.signatures),
        section(2, [sharedMemory]),
        section(
          3,
          this.bodies.map((_, index) => unsigned(index)),
        ),
        section(7, this.exports),
        section(10, this.bodies),
      ),
    );
  }
}
