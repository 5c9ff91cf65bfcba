import { SError, type Value } from "../../../values/index.ts";
import { labelledClasses } from "../classes/define.ts";
import type { Generic } from "./generic.ts";

/** The classes of a signature in the generic's order, as far as the last one that is given. */
export function matchSignature(generic: Generic, given: Value): string[] {
  const entries = labelledClasses(given);
  const classes: string[] = [];
  for (const [label, className] of entries.filter(([label]) => label !== "")) {
    const position = generic.signature.indexOf(label);
    if (position < 0) {
      throw new SError(
        `there are named arguments (‘${label}’) in the method signature that are missing from the generic signature, ` +
          `for function ‘${generic.name}’`,
      );
    }
    classes[position] = className;
  }
  let position = 0;
  for (const [, className] of entries.filter(([label]) => label === "")) {
    while (classes[position] !== undefined) position++;
    classes[position] = className;
  }
  if (classes.length > generic.signature.length) {
    throw new SError(
      `more elements in the method signature (${entries.length}) than in the generic signature ` +
        `(${generic.signature.length}) for function ‘${generic.name}’`,
    );
  }
  return Array.from(classes, (className) => className ?? "ANY");
}
