import { createRequire } from "node:module";

export const esjay = createRequire(import.meta.url)("../../dist/esjay.cjs");

/** Runs a program in a new engine, in this process, and gives what it wrote and its exit status. */
export function run(text, { dialect = "r", optimize = undefined, file = "test" } = {}) {
  const result = { stdout: "", stderr: "", status: 0 };
  const host = {
    writeOutput: (written) => {
      result.stdout += written;
    },
    writeError: (written) => {
      result.stderr += written;
    },
  };
  const engine = esjay.createNodeEngine({ dialect: esjay.dialectNamed(dialect), optimize, host });
  result.status = esjay.runProgram(engine, () => esjay.runSource(engine, { file, text }));
  return result;
}

function outputOf(text, dialect) {
  const { stdout, stderr, status } = run(text, { dialect });
  // Vitest would take a line that starts with "at" for part of a JavaScript stack.
  if (status !== 0) throw new Error(stderr.replaceAll("\n  at ", " at "));
  return stdout.replace(/ +$/gm, "").trimEnd();
}

/** What an R program prints, without trailing blanks. Throws if the program fails. */
export const r = (text) => outputOf(text, "r");

/** The same for the S dialect. */
export const s = (text) => outputOf(text, "s");
