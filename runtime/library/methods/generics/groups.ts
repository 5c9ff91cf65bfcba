/** The builtin groups: a method for a group serves each of its members. */
export const GROUP_MEMBERS: Readonly<Record<string, readonly string[]>> = {
  Ops: ["Arith", "Compare", "Logic"],
  Arith: ["+", "-", "*", "^", "%%", "%/%", "/"],
  Compare: ["==", ">", "<", "!=", "<=", ">="],
  Logic: ["&", "|"],
  Math: (
    "abs sign sqrt ceiling floor trunc cummax cummin cumprod cumsum log log10 log2 log1p acos acosh asin asinh " +
    "atan atanh exp expm1 cos cosh cospi sin sinh sinpi tan tanh tanpi gamma lgamma digamma trigamma"
  ).split(" "),
  Math2: ["round", "signif"],
  Summary: ["max", "min", "range", "prod", "sum", "any", "all"],
  Complex: ["Arg", "Conj", "Im", "Mod", "Re"],
};

export function groupOf(name: string): string | null {
  return Object.keys(GROUP_MEMBERS).find((group) => GROUP_MEMBERS[group].includes(name)) ?? null;
}

const FORMALS = new Map(
  Object.entries({
    Ops: "e1 e2",
    Math: "x ...",
    Math2: "x digits ...",
    Summary: "x ... na.rm",
    Complex: "z",
    "!": "x",
    "[": "x i j ... drop",
    "[[": "x i j ...",
    $: "x name",
    "[<-": "x i j ... value",
    "[[<-": "x i j ... value",
    "$<-": "x name value",
    c: "x ...",
  }),
);

/** The arguments by which an operator, a group or a group's member chooses its methods. */
export function internalFormals(name: string): string[] | undefined {
  const group = groupOf(name);
  return FORMALS.get(name)?.split(" ") ?? (group === null ? undefined : internalFormals(group));
}
