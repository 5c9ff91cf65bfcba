import type { Host } from "../../../runtime/eval/host.ts";
import { UncaughtSError } from "../../../runtime/eval/interop.ts";
import { dialectNamed, dialectOfFile, SError } from "../../../runtime/values/index.ts";
import { compileProgram } from "../compile.ts";
import { checkOptions, checkText } from "./options.ts";
import type { CompiledModule, CompileOptions } from "./public.d.ts";

export function compileText(host: Host, text: string, options: CompileOptions): CompiledModule {
  checkText("the text to compile", text);
  checkOptions(options, ["dialect", "file", "optimize"]);
  const { file = "<text>", optimize = "default" } = options;
  const dialect = options.dialect ? dialectNamed(options.dialect) : dialectOfFile(file);
  try {
    const { code, sourceMap, declarations } = compileProgram(host, [{ file, text, dialect }], {
      optimize,
      outputName: `${file}.mjs`,
      pathOf: (source) => source,
    });
    return { code, sourceMap, declarations };
  } catch (error) {
    throw error instanceof SError ? new UncaughtSError(error.message, null, []) : error;
  }
}
