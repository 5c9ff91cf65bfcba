// The lexical half of translating a regular expression: a cursor, escaped characters and brackets.
import { SError } from "../../../../values/index.ts";
import {
  type CharacterSet,
  literal,
  namedClass,
  propertyClass,
  shorthandClass,
  unionSource,
} from "./classes.ts";

const CONTROLS: Record<string, string> = { a: "\x07", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t" };

export function invalidPattern(pattern: string, reason: string): SError {
  return new SError(`invalid regular expression '${pattern}', reason '${reason}'`);
}

export class PatternReader {
  protected position = 0;

  constructor(
    protected readonly pattern: string,
    protected readonly perl: boolean,
    /** Whether named classes reach beyond ASCII. */
    protected unicode: boolean,
  ) {}

  protected fail(reason: string): never {
    throw invalidPattern(this.pattern, reason);
  }

  protected get atEnd(): boolean {
    return this.position >= this.pattern.length;
  }

  protected next(): string {
    const character = String.fromCodePoint(this.pattern.codePointAt(this.position) ?? 0);
    this.position += character.length;
    return character;
  }

  protected take(text: string): boolean {
    const found = this.pattern.startsWith(text, this.position);
    if (found) this.position += text.length;
    return found;
  }

  /** Consumes what an anchored expression matches. */
  protected match(expression: RegExp): RegExpExecArray | null {
    const found = expression.exec(this.pattern.slice(this.position));
    if (found !== null) this.position += found[0].length;
    return found;
  }

  /** What follows a backslash, if that is a character or a set of them. */
  protected escaped(): string | CharacterSet {
    if (this.atEnd) this.fail("Trailing backslash");
    const hexadecimal = this.match(/^x(?:\{([\da-f]{1,5})\}|([\da-f]{1,2}))/i);
    if (hexadecimal !== null)
      return String.fromCodePoint(Number.parseInt(hexadecimal[1] ?? hexadecimal[2], 16));
    const octal = this.perl ? this.match(/^(?:0[0-7]{0,2}|[1-3][0-7]{2})/) : null;
    if (octal !== null) return String.fromCharCode(Number.parseInt(octal[0], 8));
    const property = this.perl ? this.match(/^([pP])(?:\{(\^?)([^}]+)\}|(\w))/) : null;
    if (property !== null) {
      const negated = (property[1] === "P") !== (property[2] === "^");
      return { members: propertyClass(property[3] ?? property[4]), negated };
    }
    const character = this.next();
    if (this.perl && character === "c")
      return String.fromCharCode(this.next().toUpperCase().charCodeAt(0) ^ 64);
    const known = shorthandClass(character, this.unicode, this.perl) ?? CONTROLS[character];
    if (known === undefined && this.perl && /[a-z]/i.test(character))
      this.fail(`Unknown escape \\${character}`);
    return known ?? character;
  }

  private bracketItem(): string | CharacterSet {
    const named = this.match(/^\[:(\^?)(\w+):\]/);
    if (named !== null) {
      const members = namedClass(named[2], this.unicode) ?? this.fail("Unknown character class name");
      return { members, negated: named[1] === "^" };
    }
    if (this.perl && this.take("\\b")) return "\b";
    // In POSIX brackets a backslash is itself.
    return this.perl && this.take("\\") ? this.escaped() : this.next();
  }

  private range(low: string, high: string, ignoresCase: boolean): CharacterSet {
    if ((low.codePointAt(0) ?? 0) > (high.codePointAt(0) ?? 0)) this.fail("Invalid character range");
    const spell = (from: string, to: string) => `${literal(from)}-${literal(to)}`;
    let members = spell(low, high);
    if (ignoresCase && /^(\p{Ll}{2}|\p{Lu}{2})$/u.test(low + high)) {
      members = spell(low.toLowerCase(), high.toLowerCase()) + spell(low.toUpperCase(), high.toUpperCase());
    }
    return { members, negated: false };
  }

  /** Reads the rest of a bracket expression. */
  protected bracket(ignoresCase: boolean): string {
    const negated = this.take("^");
    const sets: CharacterSet[] = [];
    while (sets.length === 0 || !this.take("]")) {
      if (this.atEnd) this.fail("Missing ']'");
      const low = this.bracketItem();
      const high = typeof low === "string" && this.match(/^-(?=[^\]])/) ? this.bracketItem() : low;
      if (typeof low !== "string") sets.push(low);
      else if (typeof high === "string") sets.push(this.range(low, high, ignoresCase));
      else sets.push({ members: literal(low) + literal("-"), negated: false }, high);
    }
    return unionSource(sets, negated);
  }
}
