// Makes what browser bundles are put together from: the TypeScript, minified, in its smallest pieces, each with
// what it can reach. compiler/bundle/pieces.ts describes the result.
import { readFileSync } from "node:fs";
import path from "node:path";
import { transform } from "esbuild";
import { bundle } from "./bundle.mjs";
import { LATE_IMPORT } from "./parts.mjs";
import { KNOWN_FUNCTIONS, mentionsInPieces } from "./pieces/names.mjs";
import { splitModule } from "./pieces/split.mjs";

const ENTRY = [
  'export * from "./runtime/support.ts";',
  'export * from "./compiler/entry/browser.ts";',
  'export { catalogueOf, parserAlone, startOnPage } from "./compiler/entry/page.ts";',
  'export { compiler } from "./compiler/index.ts";',
  'export { catalogue } from "esjay:catalogue";',
  ...Object.entries(KNOWN_FUNCTIONS).map(([file, names]) => `export { ${names} } from "./${file}";`),
];

/** A bundle has nothing to load late, and esbuild would wrap such modules in functions that cannot be cut up. */
const earlyImportPlugin = {
  name: "early imports",
  setup(builder) {
    builder.onLoad({ filter: /[\\/](compiler|runtime)[\\/].*\.ts$/ }, ({ path: file }) => {
      const imports = [];
      const text = readFileSync(file, "utf8").replace(LATE_IMPORT, (_, target) => {
        imports.push(`import * as late${imports.length} from "${target}";`);
        return `late${imports.length - 1}`;
      });
      return { contents: [text, ...imports].join("\n"), loader: "ts", resolveDir: path.dirname(file) };
    });
  },
};

/** One module with all the code, and the library that each of its exported lists of definitions belongs to. */
async function flatModule(libraries) {
  const lists = Object.entries(libraries).flatMap(([library, { parts }]) =>
    parts.filter(({ file }) => file.endsWith(".ts")).map(({ file }) => ({ library, file })),
  );
  const exports = lists.map(({ file }, i) => `export { definitions as list${i} } from "./${file}";`);
  const options = {
    stdin: { contents: [...ENTRY, ...exports].join("\n"), resolveDir: process.cwd() },
    platform: "browser",
    format: "esm",
    target: "es2022",
    // The source-map package asks for it only where there is no global URL.
    external: ["url"],
    minifyIdentifiers: true,
    minifySyntax: true,
    legalComments: "none",
    write: false,
    plugins: [earlyImportPlugin],
  };
  const { outputFiles } = await bundle(options, "export const catalogue = {};");
  const libraryOfExport = new Map(lists.map(({ library }, i) => [`list${i}`, library]));
  return { text: outputFiles[0].text, libraryOfExport };
}

async function withoutSpaces(codes) {
  const separator = "/*!*/";
  const options = { minifyWhitespace: true, minifyIdentifiers: true, legalComments: "inline" };
  const { code } = await transform(codes.join(`\n${separator}\n`), options);
  return code.split(separator).map((piece) => piece.trim());
}

/** The names that a builtin's methods go by. */
function genericsOf({ name, builtin }) {
  const { dispatch, methodsOf = [builtin?.name ?? name] } = builtin?.traits ?? {};
  if (!dispatch) return [];
  return dispatch === true ? methodsOf : [...methodsOf, dispatch];
}

/** Runs the code to learn what each piece defines, since some declare their builtins from tables. */
function definitionsIn(pieces, codes) {
  const lists = pieces.map(({ library, declares }) => (library ? declares[0] : "null"));
  return new Function(`"use strict";${codes.join("\n")};return [${lists}];`)();
}

export async function buildPieces(libraries) {
  const { text, libraryOfExport } = await flatModule(libraries);
  const { pieces, exported, declarers } = splitModule(text, libraryOfExport);
  const codes = await withoutSpaces(pieces.map(({ code }) => code));
  const mentions = mentionsInPieces(pieces, exported);
  const definitions = definitionsIn(pieces, codes);
  const described = pieces.map(({ uses, library, declares }, index) => ({
    code: codes[index],
    uses,
    ...mentions[index],
    defines: library && {
      library,
      variable: declares[0],
      objects: definitions[index].map((object) => ({ name: object.name, generics: genericsOf(object) })),
    },
  }));
  const exports = [...exported]
    .filter(([name]) => !libraryOfExport.has(name))
    .map(([name, variable]) => [name, { variable, piece: declarers.get(variable) }]);
  const sources = Object.entries(libraries).map(([library, { parts }]) => [
    library,
    Object.fromEntries(parts.flatMap((part) => part.sources ?? [])),
  ]);
  return { pieces: described, sources: Object.fromEntries(sources), exports: Object.fromEntries(exports) };
}
