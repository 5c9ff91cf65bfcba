import {
  allocate,
  dimAttributes,
  list,
  makeCall,
  setAttributes,
  strings,
  sym,
  type Value,
} from "../../../values/index.ts";
import type { ClassDefinition } from "./class-table.ts";

const NO_SLOTS: ReadonlyMap<string, string> = new Map();

/** A class without slots. It is virtual if it has no prototype. */
export function slotlessClass(
  name: string,
  kind: ClassDefinition["kind"],
  parents: readonly string[],
  prototype?: Value,
): ClassDefinition {
  const hasData = kind === "old" || (kind === "basic" && prototype !== undefined);
  return {
    name,
    kind,
    parents: [...parents],
    isVirtual: prototype === undefined,
    slots: NO_SLOTS,
    dataClass: hasData ? name : null,
    prototype: prototype ?? null,
    validity: null,
  };
}

/** The S3 classes that need no `setOldClass`, each before its superclasses. */
const OLD_CLASSES = [
  "ordered factor",
  "mts ts",
  "POSIXct POSIXt",
  "POSIXlt POSIXt",
  "glm lm",
  "aov lm",
  "mlm lm",
  "anova",
  "Date",
  "difftime",
  "density",
  "formula",
  "logLik",
  "table",
  "summaryDefault table",
];

function oldClasses(): ClassDefinition[] {
  const emptyFactor = setAttributes(allocate("integer", 0), { levels: strings([]), class: "factor" });
  const emptyFrame = setAttributes(list([], []), {
    "row.names": allocate("integer", 0),
    class: "data.frame",
  });
  return [
    ...["POSIXt", "lm", "ts"].map((name) => slotlessClass(name, "old", ["oldClass"])),
    ...OLD_CLASSES.map((chain) => {
      const [name, parent = "oldClass"] = chain.split(" ");
      return slotlessClass(name, "old", [parent]);
    }),
    slotlessClass("factor", "old", ["integer", "oldClass"], emptyFactor),
    slotlessClass("data.frame", "old", ["list", "oldClass"], emptyFrame),
  ];
}

/** The classes that every program has. */
export function basicClasses(): ClassDefinition[] {
  const basic = (name: string, parents: string[], prototype?: Value) =>
    slotlessClass(name, "basic", parents, prototype);
  const vectors = ["logical", "character", "complex", "raw", "list", "expression"] as const;
  return [
    ...["ANY", "missing", "vector", "language", "oldClass"].map((name) => basic(name, [])),
    ...vectors.map((type) => basic(type, ["vector"], allocate(type, 0))),
    basic("numeric", ["vector"], allocate("double", 0)),
    basic("double", ["numeric"], allocate("double", 0)),
    basic("integer", ["double", "numeric", "vector"], allocate("integer", 0)),
    basic("single", ["numeric"]),
    basic("structure", ["vector"]),
    basic("array", ["structure"], allocate("double", 0, dimAttributes([0]))),
    basic("matrix", ["array"], allocate("logical", 0, dimAttributes([0, 0]))),
    basic("NULL", [], null),
    // The prototypes of these two belong to an engine: see `prototypeOf`.
    basic("function", [], null),
    basic("environment", [], null),
    basic("name", ["language"], sym("<UNDEFINED>")),
    basic("call", ["language"], makeCall("<undef>")),
    ...["{", "if", "<-", "for", "while", "repeat", "("].map((name) =>
      basic(name, ["language"], makeCall(name)),
    ),
    ...["standardGeneric", "MethodDefinition", "classGeneratorFunction", "refObjectGenerator"].map((name) =>
      basic(name, ["function"]),
    ),
    basic("envRefClass", ["environment"]),
    ...oldClasses(),
  ];
}
