// The words of `data.dump`'s format. See docs/old-data.md.

export const VERSION_4_HEADER = "## Dump S Version 4 Dump ##";

/** The class of a function in R's dialect. */
export const R_FUNCTION = "R function";

/** R's missing string, which S does not have. */
export const MISSING_STRING = "\\N";

/** In S these are modes of their own, whose parts are the arguments alone. */
export const SYNTAX_MODES: ReadonlySet<string> = new Set(
  "{ <- <<- if for while repeat return break next".split(" "),
);
