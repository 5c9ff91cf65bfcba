// What the build records of the TypeScript and the S, for browser bundles.

/** What some code can reach, apart from JavaScript. */
export interface Mentions {
  /** The objects and libraries that it may look up. */
  readonly names: Iterable<string>;
  /** Names that it puts together, with `*` for a part that the program may supply. */
  readonly patterns: Iterable<string>;
  /** The generics that it dispatches. */
  readonly generics: Iterable<string>;
  /** Strings that may become a class. */
  readonly strings: Iterable<string>;
}

/** One top-level declaration, or one element of a module's `definitions`. */
export interface Piece extends Mentions {
  readonly code: string;
  /** The indices of the pieces that it refers to. */
  readonly uses: readonly number[];
  /** Names that it looks up only for an object of some class. */
  readonly guarded: readonly (readonly [className: string, name: string])[];
  readonly defines?: {
    readonly library: string;
    /** What holds the array of its definitions. */
    readonly variable: string;
    readonly objects: readonly { readonly name: string; readonly generics: readonly string[] }[];
  };
}

export interface Pieces {
  /** In the order in which they must run. */
  readonly pieces: readonly Piece[];
  /** The source of each object that is written in S, by library and name. */
  readonly sources: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The runtime's support for compiled code, and the entry points. */
  readonly exports: Readonly<Record<string, { readonly variable: string; readonly piece: number }>>;
}
