// The closure of what a program can reach: pieces of JavaScript, objects of the libraries, and their methods.
import type { Catalogue, LibraryPart } from "../../runtime/eval/libraries.ts";
import { defaultOptions } from "../../runtime/eval/options.ts";
import { asStrings, type Dialect, R_DIALECT, typeOf } from "../../runtime/values/index.ts";
import { parse } from "../parse/parser.ts";
import { MentionFinder } from "./mentions.ts";
import type { Mentions, Piece, Pieces } from "./pieces.ts";

/** An object of a library: a builtin with the index of its piece, or one in S with its part and source. */
export type LibraryObject = { readonly library: string; readonly name: string } & (
  | { readonly piece: number; readonly generics: readonly string[] }
  | { readonly part: LibraryPart; readonly text: string }
);

/** Classes that values have without anything giving them one. */
const IMPLICIT_CLASSES = (
  "default numeric double integer logical character complex raw list matrix array function NULL " +
  "name call expression environment"
).split(" ");

const STEPPERS = ["browser", "debug", "debugonce", "inspect", "trace"];

const IS_WRITTEN_IN_S = /^\.\/library\//;

function objectsOf(catalogue: Catalogue, { pieces, sources }: Pieces): LibraryObject[] {
  const builtins = pieces.flatMap(
    ({ defines }, piece) =>
      defines?.objects.map((object) => ({ ...object, library: defines.library, piece })) ?? [],
  );
  const inS = Object.entries(catalogue).flatMap(([library, { parts }]) =>
    parts
      .filter(({ chunk }) => IS_WRITTEN_IN_S.test(chunk))
      .flatMap((part) => part.names.map((name) => ({ library, name, part, text: sources[library][name] }))),
  );
  return [...builtins, ...inS];
}

function filledIn(patterns: Iterable<string>, parts: Iterable<string>): string[] {
  return [...patterns].flatMap((pattern) => [...parts].map((part) => pattern.replace("*", () => part)));
}

export class Reach {
  readonly all: readonly LibraryObject[];
  readonly libraries = new Set<string>();
  readonly objects = new Set<LibraryObject>();
  readonly pieceIndices = new Set<number>();
  private readonly pieces: readonly Piece[];
  private readonly names = new Set<string>();
  /** Those of the names that may be looked up through the S-PLUS layer, which other libraries' code does not see. */
  private readonly layerNames = new Set<string>();
  private readonly programStrings = new Set<string>();
  private readonly classes = new Set(IMPLICIT_CLASSES);
  private readonly guarded: Piece["guarded"][number][] = [["factor", "interaction"]];
  /** What code pastes in front of a class to make another, such as "summary.". */
  private readonly classPrefixes = new Set<string>();
  private readonly generics = new Set<string>();

  constructor(
    private readonly catalogue: Catalogue,
    built: Pieces,
    private readonly dialect: Dialect,
  ) {
    this.pieces = built.pieces;
    this.all = objectsOf(catalogue, built);
    for (const [name, { standard }] of Object.entries(catalogue)) if (standard) this.openLibrary(name);
  }

  openLibrary(name: string): void {
    this.libraries.add(name);
    for (const dependency of this.catalogue[name].depends) this.openLibrary(dependency);
  }

  addProgram(finder: MentionFinder): void {
    for (const text of finder.strings) this.programStrings.add(text);
    this.addMentions(finder);
  }

  addNames(names: Iterable<string>, inLayer = names): void {
    for (const name of names) this.names.add(name);
    for (const name of inLayer) this.layerNames.add(name);
  }

  private addMentions({ names, patterns, generics, strings }: Mentions, inLayer = names): void {
    this.addNames(names, inLayer);
    this.addNames(filledIn(patterns, this.programStrings));
    for (const pattern of patterns) if (pattern.endsWith(".*")) this.classPrefixes.add(pattern.slice(0, -1));
    for (const text of strings) this.classes.add(text);
    for (const generic of generics) this.generics.add(generic);
  }

  addPiece(start: number): void {
    const waiting = [start];
    for (const index of waiting) {
      if (this.pieceIndices.has(index)) continue;
      this.pieceIndices.add(index);
      const piece = this.pieces[index];
      this.addMentions(piece);
      this.guarded.push(...piece.guarded);
      waiting.push(...piece.uses);
    }
  }

  addObject(object: LibraryObject): void {
    if (this.objects.has(object)) return;
    this.objects.add(object);
    // What the S-PLUS layer defines often passes its work on to R's object of that name.
    this.names.add(object.name);
    if ("piece" in object) {
      this.addPiece(object.piece);
      for (const generic of object.generics) this.generics.add(generic);
      return;
    }
    const finder = new MentionFinder();
    const source = { file: object.name, text: object.text, isLibrary: true };
    for (const { expr } of parse(source, { dialect: R_DIALECT })) finder.visit(expr);
    this.addMentions(finder, object.library === "splus" ? finder.names : finder.portable);
    this.addNames(filledIn(finder.patterns, finder.strings));
  }

  /** Adds objects until none that is left can be reached. */
  close(): void {
    let before: number;
    do {
      before = this.objects.size;
      this.addOptionValues();
      this.addConditionalCalls();
      for (const name of Object.keys(this.catalogue)) if (this.names.has(name)) this.openLibrary(name);
      for (const object of this.all) {
        if (this.libraries.has(object.library) && !this.objects.has(object) && this.isReached(object))
          this.addObject(object);
      }
    } while (this.objects.size > before);
  }

  /** Some functions are called only for values or states that others must first make. */
  private addConditionalCalls(): void {
    for (const [className, name] of this.guarded) if (this.classes.has(className)) this.addNames([name]);
    if ([...this.objects].some(({ library }) => library === "methods")) this.addNames(["show"]);
    if (STEPPERS.some((name) => this.names.has(name))) this.addNames([".beforeStep"]);
  }

  /** Options such as `contrasts` name functions from the start. */
  private addOptionValues(): void {
    for (const [option, value] of defaultOptions(this.dialect)) {
      if (!this.names.has(option) || typeOf(value) !== "character") continue;
      this.addNames(asStrings(value).map(String));
    }
  }

  private isReached({ library, name }: LibraryObject): boolean {
    return (library === "splus" ? this.layerNames : this.names).has(name) || this.isPossibleMethod(name);
  }

  private canArise(className: string): boolean {
    const prefix = className.slice(0, className.indexOf(".") + 1);
    return (
      this.classes.has(className) ||
      (this.classPrefixes.has(prefix) && this.classes.has(className.slice(prefix.length)))
    );
  }

  private isPossibleMethod(name: string): boolean {
    for (let dot = name.indexOf(".", 1); dot > 0; dot = name.indexOf(".", dot + 1)) {
      if (this.generics.has(name.slice(0, dot)) && this.canArise(name.slice(dot + 1))) return true;
    }
    return false;
  }
}
