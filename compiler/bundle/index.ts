// Puts together the runtime of a browser bundle from what its program can reach.
import type { Catalogue } from "../../runtime/eval/libraries.ts";
import { R_DIALECT, S_DIALECT, SError } from "../../runtime/values/index.ts";
import type { BundledProgram } from "../module/index.ts";
import { MentionFinder } from "./mentions.ts";
import type { Pieces } from "./pieces.ts";
import { type LibraryObject, Reach } from "./reach.ts";

export interface Inclusions {
  /** Objects and libraries that the program reaches without naming them. */
  readonly include?: readonly string[];
  readonly includeAll?: boolean;
}

export const DATA_SET = /^\.\/library\/(datasets|\w+\.data)\./;

/** The compiler adds about a fifth to a bundle with this many characters, whose library code is worth compiling. */
const LARGE_BUNDLE = 1_000_000;

const isDataSet = (object: LibraryObject) => "part" in object && DATA_SET.test(object.part.chunk);

export function unknownInclusion(name: string): SError {
  return new SError(`cannot include '${name}': no library or object has that name`);
}

class Linker {
  readonly reach: Reach;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly built: Pieces,
    dialect = R_DIALECT,
  ) {
    this.reach = new Reach(catalogue, built, dialect);
  }

  /** The variable that holds one of the runtime's exports, which is now needed. */
  use(name: string): string {
    const { variable, piece } = this.built.exports[name];
    this.reach.addPiece(piece);
    return variable;
  }

  fields(names: readonly string[]): string {
    return names.map((name) => `${name}:${this.use(name)}`).join(",");
  }

  addEverything(): void {
    for (const name of Object.keys(this.catalogue)) this.reach.openLibrary(name);
    for (const object of this.reach.all) {
      this.reach.objects.add(object);
      if ("piece" in object) this.reach.addPiece(object.piece);
    }
  }

  addLibrary(name: string): void {
    this.reach.openLibrary(name);
    for (const object of this.reach.all)
      if (object.library === name && !isDataSet(object)) this.reach.addObject(object);
  }

  addNamed(name: string): void {
    const owners = this.reach.all.filter((object) => object.name === name).map(({ library }) => library);
    if (Object.hasOwn(this.catalogue, name)) this.addLibrary(name);
    else if (owners.length === 0) throw unknownInclusion(name);
    else if (!owners.some((owner) => this.reach.libraries.has(owner))) this.reach.openLibrary(owners[0]);
    this.reach.addNames([name]);
  }

  /** The pieces that have been reached, and an expression for the catalogue of the objects. */
  link(): { code: string; libraries: string } {
    const indices = [...this.reach.pieceIndices].sort((a, b) => a - b);
    const hasLayer = this.reach.libraries.has("splus");
    const libraries = Object.keys(this.catalogue)
      .filter((name) => hasLayer || name !== "splus")
      .map((name) => `${name}:${this.describe(name)}`);
    return {
      code: indices.map((index) => this.built.pieces[index].code).join(""),
      libraries: `{${libraries.join(",\n")}}`,
    };
  }

  /** The text of a `HeldLibrary`. */
  private describe(library: string): string {
    const { standard, depends } = this.catalogue[library];
    const header = `standard:${standard},depends:${JSON.stringify(depends)}`;
    if (!this.reach.libraries.has(library)) return `{${header}}`;
    const lists = new Set<string>();
    const texts: Record<string, string> = {};
    const absent: string[] = [];
    for (const object of this.reach.all.filter((candidate) => candidate.library === library)) {
      if (!this.reach.objects.has(object)) absent.push(object.name);
      else if ("part" in object) texts[object.name] = object.text;
      else lists.add(`...${this.built.pieces[object.piece].defines?.variable}`);
    }
    const others = `texts:${JSON.stringify(texts)},absent:${JSON.stringify(absent.sort().join(" "))}`;
    return `{${header},objects:{builtins:[${[...lists]}],${others}}}`;
  }
}

/** Every word of the sources, in strings too, since text may be parsed as the program runs. */
export function wordsOf(sources: readonly { readonly text: string }[]): Set<string> {
  const text = sources.map((source) => source.text).join("\n");
  return new Set([
    ...(text.match(/[\p{L}.][\p{L}\d._]*/gu) ?? []),
    ...(text.match(/[\p{L}.][\p{L}\d.]*/gu) ?? []),
  ]);
}

/** Adds what a program's text leads to. Returns whether it may also run code that the text does not show. */
function addProgram(linker: Linker, { files }: BundledProgram): boolean {
  const { reach } = linker;
  const finder = new MentionFinder();
  for (const expr of files.flatMap(({ exprs }) => exprs)) finder.visit(expr);
  reach.addProgram(finder);
  if (files.some(({ source }) => source.dialect === S_DIALECT)) reach.openLibrary("splus");
  if (!finder.isOpenEnded) return false;
  reach.addNames(wordsOf(files.map(({ source }) => source)));
  reach.close();
  for (const library of reach.libraries) linker.addLibrary(library);
  return true;
}

/** Code that defines `esjay$runtime` for a program in a page. */
export function pageRuntime(
  catalogue: Catalogue,
  built: Pieces,
  program: BundledProgram,
  { include = [], includeAll = false }: Inclusions,
): string {
  const linker = new Linker(catalogue, built, program.files[0].source.dialect);
  const support = linker.fields(program.supportNames);
  const isOpenEnded = addProgram(linker, program);
  const start = linker.use("startOnPage");
  for (const name of include) linker.addNamed(name);
  if (includeAll) linker.addEverything();
  linker.reach.close();
  const { code: codeSoFar, libraries: librariesSoFar } = linker.link();
  const needsCompiler =
    isOpenEnded ||
    program.hasUntypedLoop ||
    linker.reach.libraries.has("compiler") ||
    codeSoFar.length + librariesSoFar.length > LARGE_BUNDLE;
  const compiler = linker.use(needsCompiler ? "compiler" : "parserAlone");
  linker.reach.close();
  const { code, libraries } = linker.link();
  const startModule = `startModule:esjay$module=>${start}(esjay$module,${libraries},${compiler})`;
  return `const esjay$runtime = (() => {${code}\nreturn {${startModule},${support}};\n})();\n`;
}

/** The package's module for browsers, with every library. */
export function browserLibrary(catalogue: Catalogue, built: Pieces): string {
  const linker = new Linker(catalogue, built);
  const exported = ["compile", "createEngine", "named", "SError"].map(
    (name) => `${linker.use(name)} as ${name}`,
  );
  const [shared, catalogueOf] = [linker.use("catalogue"), linker.use("catalogueOf")];
  linker.addEverything();
  const { code, libraries } = linker.link();
  return `${code}\nObject.assign(${shared},${catalogueOf}(${libraries}));\nexport {${exported}};\n`;
}
