import { catalogue } from "esjay:catalogue";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Source } from "../runtime/values/index.ts";

/** Every word of the sources, in strings too, since `data` and `library` take names as strings. */
function wordsOf(sources: readonly Source[]): Set<string> {
  const text = sources.map((source) => source.text).join("\n");
  return new Set([
    ...(text.match(/[\p{L}.][\p{L}\d._]*/gu) ?? []),
    ...(text.match(/[\p{L}.][\p{L}\d.]*/gu) ?? []),
  ]);
}

/** The compiled S files that a program can reach: the standard ones, and the libraries and data sets that it names. */
function chunksFor(words: ReadonlySet<string>): string[] {
  const libraries = new Set(
    Object.keys(catalogue).filter((name) => catalogue[name].standard || name === "splus" || words.has(name)),
  );
  for (const name of libraries) for (const dependency of catalogue[name].depends) libraries.add(dependency);
  return [...libraries].flatMap((name) =>
    catalogue[name].parts.flatMap(({ chunk, names }) =>
      chunk !== undefined && (name !== "datasets" || names.some((object) => words.has(object)))
        ? [chunk]
        : [],
    ),
  );
}

/** Code that defines `esjay$runtime` from the installed bundle and the library files that the sources need. */
export function inlineRuntime(sources: readonly Source[]): string {
  const wrapped = (file: string) =>
    `(module, exports, require) => {\n${readFileSync(path.join(__dirname, file), "utf8")}\n}`;
  const entries = ["./esjay.cjs", "./launch.cjs", ...chunksFor(wordsOf(sources))].map(
    (file) => `${JSON.stringify(file)}: ${wrapped(file)},\n`,
  );
  return `import { createRequire as esjay$createRequire } from "node:module";
const esjay$files = {
${entries.join("")}};
function esjay$load(file) {
  if (!file.startsWith("./")) return esjay$createRequire(import.meta.url)(file);
  if (!(file in esjay$files)) throw new Error(\`this bundle lacks \${file}: name its library or data set in the source\`);
  const module = { exports: {} };
  esjay$files[file](module, module.exports, esjay$load);
  return module.exports;
}
const esjay$runtime = esjay$load("./esjay.cjs").runtime;
`;
}
