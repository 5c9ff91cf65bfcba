import { catalogue } from "esjay:catalogue";
import { readFileSync } from "node:fs";
import path from "node:path";
import {
  browserLibrary,
  DATA_SET,
  type Inclusions,
  pageRuntime,
  unknownInclusion,
  wordsOf,
} from "../compiler/bundle/index.ts";
import type { Pieces } from "../compiler/bundle/pieces.ts";
import type { BundledProgram } from "../compiler/module/index.ts";

export type Target = "node" | "browser";

const ENTRY = "./parts/cli.bundle.js";
const LOADED_PART = /require\("(\.\/parts\/[^"]+)"\)/g;

/** The library files that a program can reach: the standard ones, and the libraries and data sets that it names. */
function chunksFor(words: ReadonlySet<string>): string[] {
  const libraries = new Set(
    Object.keys(catalogue).filter((name) => catalogue[name].standard || name === "splus" || words.has(name)),
  );
  for (const name of libraries) for (const dependency of catalogue[name].depends) libraries.add(dependency);
  return [...libraries].flatMap((name) =>
    catalogue[name].parts.flatMap(({ chunk, names }) =>
      !DATA_SET.test(chunk) || names.some((object) => words.has(object)) ? [chunk] : [],
    ),
  );
}

/** The text of some built files, and of those that they load, but for the parts of libraries that were not asked for. */
function gather(files: readonly string[]): Map<string, string> {
  const libraryParts = new Set(
    Object.values(catalogue).flatMap(({ parts }) => parts.map(({ chunk }) => chunk)),
  );
  const texts = new Map<string, string>();
  const include = (file: string) => {
    if (texts.has(file)) return;
    const text = readFileSync(path.join(__dirname, file), "utf8");
    texts.set(file, text);
    for (const [, part] of text.matchAll(LOADED_PART)) if (!libraryParts.has(part)) include(part);
  };
  for (const file of files) include(file);
  return texts;
}

function builtPieces(): Pieces {
  return JSON.parse(readFileSync(path.join(__dirname, "pieces.json"), "utf8"));
}

/** The package's module for browsers. */
export function browserModule(): string {
  return browserLibrary(catalogue, builtPieces());
}

/** Code that defines `esjay$runtime` from the installed files that a program needs. */
export function inlineRuntime(program: BundledProgram, target: Target, inclusions: Inclusions): string {
  if (target === "browser") return pageRuntime(catalogue, builtPieces(), program, inclusions);
  const { include = [], includeAll } = inclusions;
  const everyName = Object.entries(catalogue).flatMap(([library, { parts }]) => [
    library,
    ...parts.flatMap(({ names }) => names),
  ]);
  const unknown = include.find((name) => !everyName.includes(name));
  if (unknown !== undefined) throw unknownInclusion(unknown);
  const words = wordsOf(program.files.map(({ source }) => source));
  return nodeRuntime(chunksFor(new Set(includeAll ? everyName : [...words, ...include])));
}

function nodeRuntime(chunks: readonly string[]): string {
  const texts = gather([ENTRY, "./launch.cjs", "./tuning.cjs", ...chunks]);
  // As strings, so that Node parses only the files that a run comes to need.
  const entries = [...texts].map(([file, text]) => `${JSON.stringify(file)}: ${JSON.stringify(text)},\n`);
  return `import { createRequire as esjay$createRequire } from "node:module";
import { compileFunction as esjay$compile } from "node:vm";
const esjay$files = {
${entries.join("")}};
const esjay$loaded = new Map();
function esjay$load(file) {
  if (esjay$loaded.has(file)) return esjay$loaded.get(file);
  if (!file.startsWith("./")) return esjay$createRequire(import.meta.url)(file);
  if (!(file in esjay$files)) throw new Error(\`this bundle lacks \${file}: name its library or data set with --include, or use --include-all\`);
  const module = { exports: {} };
  esjay$compile(esjay$files[file], ["module", "exports", "require"], { filename: file })(module, module.exports, esjay$load);
  esjay$loaded.set(file, module.exports);
  return module.exports;
}
const esjay$runtime = esjay$load("${ENTRY}").runtime;
`;
}
