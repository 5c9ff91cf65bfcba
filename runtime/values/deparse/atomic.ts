// Writes the elements of an atomic vector.
import { isNAReal, NA_INT } from "../../numerics/missing.ts";
import { generalDigits, hexadecimalDigits } from "../decimal-text.ts";
import { escapeText } from "../display-text.ts";
import { numberToString } from "../number-text.ts";
import type { Names } from "../value.ts";
import type { AtomicVector } from "../vector.ts";
import type { SourceWriter } from "./writer.ts";

const TYPED_NA: Partial<Record<AtomicVector["type"], string>> = {
  integer: "NA_integer_",
  double: "NA_real_",
  complex: "NA_complex_",
  character: "NA_character_",
};

function isMissingAt(vector: AtomicVector, i: number): boolean {
  if (vector.type === "double") return isNAReal(vector.data[i]);
  if (vector.type === "complex") return isNAReal(vector.data[i].re) || isNAReal(vector.data[i].im);
  return vector.data[i] === NA_INT || vector.data[i] === null;
}

function isAllMissing(vector: AtomicVector): boolean {
  for (let i = 0; i < vector.length; i++) if (!isMissingAt(vector, i)) return false;
  return true;
}

function numberText(out: SourceWriter, x: number): string {
  if (!Number.isFinite(x)) return numberToString(x);
  const sign = x < 0 ? "-" : "";
  if (out.control.has("hexNumeric")) return sign + hexadecimalDigits(x);
  return out.control.has("digits17") ? sign + generalDigits(x, 17, false) : numberToString(x);
}

function doubleText(out: SourceWriter, x: number): string {
  const text = numberText(out, x);
  if (!out.control.has("keepInteger")) return text;
  const suffix = out.control.has("S_compatible") ? "." : out.style.wholeDoubleSuffix;
  return suffix !== "" && /^-?\d+$/.test(text) ? text + suffix : text;
}

function elementText(out: SourceWriter, vector: AtomicVector, i: number): string {
  switch (vector.type) {
    case "logical":
      return out.style.logicals[vector.data[i] === 0 ? 0 : 1];
    case "integer": {
      const isMarked = out.control.has("keepInteger") && !out.control.has("S_compatible");
      return vector.data[i] + (isMarked ? out.style.integerSuffix : "");
    }
    case "double":
      return doubleText(out, vector.data[i]);
    case "complex": {
      const { re, im } = vector.data[i];
      if (!Number.isFinite(im) && out.control.has("keepNA")) {
        return `complex(real=${numberText(out, re)}, imaginary=${numberText(out, im)})`;
      }
      return `${numberText(out, re)}${im < 0 ? "-" : "+"}${numberText(out, Math.abs(im))}i`;
    }
    case "character":
      return escapeText(vector.data[i] as string, '"', out.style.octalLatin1);
    default:
      return `0x${vector.data[i].toString(16).padStart(2, "0")}`;
  }
}

/** Whether a vector is written as `from:to`. */
export function isRange(out: SourceWriter, vector: AtomicVector): boolean {
  if (vector.type !== "integer" || vector.length < 2 || !out.style.hasShortForms) return false;
  const { data } = vector;
  const step = data[1] - data[0];
  return Math.abs(step) === 1 && data.every((x, i) => x !== NA_INT && x === data[0] + i * step);
}

/** How missing elements are spelt, and the function that must then restore the vector's type. */
function missingSpelling(out: SourceWriter, vector: AtomicVector): { text: string; cast?: string } {
  if (vector.type === "raw") return { text: "", cast: "as.raw" };
  if (vector.type === "character" && !out.style.hasShortForms) return { text: out.style.missingString };
  const typed = TYPED_NA[vector.type];
  const cast = `as.${vector.type}`;
  if (typed === undefined || !out.control.has("keepNA")) return { text: "NA" };
  const isCompatible = out.control.has("S_compatible");
  if (isCompatible && vector.type === "integer" && out.control.has("keepInteger"))
    return { text: "NA", cast };
  if (!isAllMissing(vector)) return { text: "NA" };
  return isCompatible || !out.style.hasShortForms ? { text: "NA", cast } : { text: typed };
}

/** The data of a vector, with `names` as tags. */
export function writeAtomic(out: SourceWriter, vector: AtomicVector, names: Names | null): void {
  const { length } = vector;
  if (length === 0) {
    out.text(`${vector.type === "double" ? "numeric" : vector.type}(0)`);
    return;
  }
  if (isRange(out, vector)) {
    out.text(`${vector.data[0]}:${vector.data[length - 1]}`);
    return;
  }
  const missing = missingSpelling(out, vector);
  const isCombined = length > 1 || names !== null;
  if (missing.cast !== undefined) out.text(`${missing.cast}(`);
  if (isCombined) out.text("c(");
  for (let i = 0; i < length; i++) {
    out.tag(names?.[i] ?? "");
    out.text(isMissingAt(vector, i) ? missing.text : elementText(out, vector, i));
    if (i < length - 1) out.text(", ");
    if (length > 1 && out.isFull) out.newline();
  }
  if (isCombined) out.text(")");
  if (missing.cast !== undefined) out.text(")");
}
