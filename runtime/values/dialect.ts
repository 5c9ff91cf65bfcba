/** The rules of the core on which S-PLUS and R differ. The library's differences are in `library/splus`. */
export interface Dialect {
  readonly name: "s" | "r";
  /** Whether a function sees the variables of the function that made it. */
  readonly lexicalScope: boolean;
  /** Integer overflow gives a double rather than NA. */
  readonly widensIntegers: boolean;
  /** `x %/% 0` is 0 and `x %% 0` is `x`. */
  readonly dividesByZero: boolean;
  /** Subscripts match names partially, run past the end quietly, and `x[i] <- NULL` does nothing. */
  readonly lenientSubscripts: boolean;
  /** A condition with several elements uses the first, with a warning. */
  readonly lenientConditions: boolean;
  /** A `for` index gives way to its earlier value, and a loop's value is that of its last body. */
  readonly scopedLoops: boolean;
  /** `missing` and `substitute` look at the call even after the argument was assigned. */
  readonly remembersArguments: boolean;
  /** `return(a, b)` makes a list. */
  readonly returnsLists: boolean;
  /** A replacement function gets the new value by position, not as `value`. */
  readonly positionalReplacement: boolean;
  /** An empty argument that falls into `...` is dropped. */
  readonly dropsEmptyDots: boolean;
  /** A function can be subscripted as the list of its arguments and its body. */
  readonly functionsAreLists: boolean;
  /** A missing string compares as the text "NA". */
  readonly spellsMissingStrings: boolean;
  /** `T` and `F` are constants. */
  readonly reservesLogicals: boolean;
}

function dialect(name: "s" | "r"): Dialect {
  const isS = name === "s";
  return {
    name,
    lexicalScope: !isS,
    widensIntegers: isS,
    dividesByZero: isS,
    lenientSubscripts: isS,
    lenientConditions: isS,
    scopedLoops: isS,
    remembersArguments: isS,
    returnsLists: isS,
    positionalReplacement: isS,
    dropsEmptyDots: isS,
    functionsAreLists: isS,
    spellsMissingStrings: isS,
    reservesLogicals: isS,
  };
}

export const S_DIALECT = dialect("s");
export const R_DIALECT = dialect("r");

export type DialectName = Dialect["name"];

export function dialectNamed(name: DialectName): Dialect {
  return name === "s" ? S_DIALECT : R_DIALECT;
}

/** The dialect that a file's suffix implies. */
export function dialectOfFile(file: string): Dialect {
  return /\.r$/i.test(file) ? R_DIALECT : S_DIALECT;
}
