import { describePosition, isCallTo, R_DIALECT, SError, type Source, Sym } from "../runtime/values/index.ts";
import { parse } from "./parse/parser.ts";

export interface CompiledLibraryFile {
  readonly names: readonly string[];
  /** A CommonJS module: a function from the runtime's support to the file's definitions. */
  readonly code: string;
}

/** Compiles a file of the library, which holds only assignments to names. */
export function compileLibraryFile(source: Source): CompiledLibraryFile {
  const statements = [...parse(source, { dialect: R_DIALECT })];
  const lines = source.text.split("\n");
  const definitions: Record<string, { text: string }> = {};
  statements.forEach(({ expr, position }, i) => {
    const target = isCallTo(expr, "<-") ? expr.args[0] : null;
    const name = target instanceof Sym ? target.name : target;
    if (typeof name !== "string" || position.column !== 1 || Object.hasOwn(definitions, name)) {
      throw new SError(`${describePosition(position)}: expected a new name and <- at the start of a line`);
    }
    const text = lines
      .slice(position.line - 1, (statements[i + 1]?.position.line ?? Infinity) - 1)
      .join("\n");
    definitions[name] = {
      text: text.slice(text.indexOf("<-", /^[`"]/.test(text) ? name.length + 2 : name.length) + 2),
    };
  });
  return {
    names: Object.keys(definitions),
    code: `module.exports = () => (${JSON.stringify(definitions)});`,
  };
}
