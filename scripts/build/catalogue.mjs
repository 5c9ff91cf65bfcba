// Finds the objects of each library, so that an engine can load any one without loading the rest.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { bundle } from "./bundle.mjs";
import { describeModule, describeSFile, withCommentMarkers } from "./help.mjs";

const ROOT = "runtime/library";
const read = (file) => readFileSync(file, "utf8");
const digest = (text) => createHash("sha256").update(text).digest("hex");

function filesUnder(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return names.map((name) => `${folder}/${name.replaceAll(path.sep, "/")}`).sort();
}

/** Runs the compiler and the modules that declare builtins, since some declare them from tables. */
async function loadTools(modules) {
  const contents = [
    'export { compileLibraryFile, objectsIn } from "./compiler/library.ts";',
    `export const modules = { ${modules.map((file) => `"${file}": () => require("./${file}")`).join(",")} };`,
  ].join("\n");
  const outfile = path.resolve("dist/inventory.cjs");
  const declaring = new Set(modules.map((file) => path.resolve(file)));
  const marked = ({ path: file }) =>
    declaring.has(file) ? { contents: withCommentMarkers(read(file)), loader: "ts" } : undefined;
  const markers = { name: "markers", setup: (builder) => builder.onLoad({ filter: /\.ts$/ }, marked) };
  await bundle({ stdin: { contents, resolveDir: process.cwd() }, outfile, plugins: [markers] });
  const tools = createRequire(import.meta.url)(outfile);
  rmSync(outfile);
  return tools;
}

/** Compiles a file of S unless neither it nor the compiler has changed. */
function compilePart(file, tools, compilerDigest) {
  const text = read(file);
  const chunk = `library/${path.relative(ROOT, file).replace(/\.R$/, "").replaceAll(path.sep, ".")}.cjs`;
  const key = digest(`${compilerDigest}\n${text}`);
  const header = existsSync(`dist/${chunk}`) ? read(`dist/${chunk}`).split("\n", 1)[0] : "";
  if (header !== `// ${key}`)
    writeFileSync(`dist/${chunk}`, `// ${key}\n${tools.compileLibraryFile({ file, text })}`);
  const sources = [...tools.objectsIn({ file, text })].map(([name, object]) => [name, object.text]);
  return { file, chunk, names: sources.map(([name]) => name), sources };
}

function modulePart(file, tools) {
  const described = describeModule(file, tools.modules[file]().definitions);
  return { file, names: described.map(({ name }) => name), described };
}

function checkUnique(libraries) {
  const owners = new Map();
  for (const [library, { standard, parts }] of Object.entries(libraries)) {
    for (const { file, names } of parts) {
      for (const name of names) {
        const key = `${standard ? "" : library}::${name}`;
        if (owners.has(key)) throw new Error(`${name} is defined in both ${owners.get(key)} and ${file}`);
        owners.set(key, file);
      }
    }
  }
}

/** Each library with its parts: the TypeScript modules that export `definitions`, and the files of S. */
export async function takeInventory() {
  const files = filesUnder(ROOT);
  const modules = files.filter(
    (file) => file.endsWith(".ts") && read(file).includes("export const definitions"),
  );
  const tools = await loadTools(modules);
  const compilerSources = filesUnder("compiler").filter(
    (file) => file.endsWith(".ts") && !file.includes("/specialize/"),
  );
  const compilerDigest = digest(compilerSources.map(read).join(""));
  const libraries = JSON.parse(read(`${ROOT}/libraries.json`));
  for (const [name, library] of Object.entries(libraries)) {
    const isOwn = (file) => file.startsWith(`${ROOT}/${name}/`);
    library.parts = [
      ...modules.filter(isOwn).map((file) => modulePart(file, tools)),
      ...files
        .filter((file) => isOwn(file) && file.endsWith(".R"))
        .map((file) => ({ ...compilePart(file, tools, compilerDigest), described: describeSFile(file) })),
    ];
  }
  checkUnique(libraries);
  return libraries;
}

/** The text of the module that gives an engine its `Catalogue`. */
export function catalogueModule(libraries) {
  const partText = ({ file, chunk, names }) => {
    const load = chunk ? `chunk("./${chunk}")` : `() => require("./${file}").definitions`;
    const built = chunk ? `./${chunk}` : `./parts/${file.replace(/\.ts$/, "").replaceAll("/", ".")}.js`;
    return `{ names: ${JSON.stringify(names)}, load: ${load}, chunk: "${built}" }`;
  };
  const entries = Object.entries(libraries).map(
    ([name, { standard, depends, parts }]) =>
      `${name}: { standard: ${standard}, depends: ${JSON.stringify(depends)}, help: help("./help.json", "${name}"), parts: [${parts.map(partText).join(",\n")}] }`,
  );
  return `import * as support from "./runtime/support.ts";
const chunk = (file, loaded) => () => (loaded ??= require(file)(support));
const help = (file, library, loaded) => () => (loaded ??= require(file)[library]);
export const catalogue = {${entries.join(",\n")}};`;
}
