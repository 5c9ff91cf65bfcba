// Turns fields of text into typed vectors.
import {
  allocate,
  type Element,
  elementsOf,
  MAX_INT,
  missingElement,
  type Names,
  parseComplex,
  parseNumber,
  SError,
  strings,
  type Vector,
} from "../../../../values/index.ts";

export type FieldType = "logical" | "integer" | "double" | "complex" | "raw" | "character";

export interface Spelling {
  readonly missing: Names;
  readonly decimalMark: string;
  /** When the type is a guess, only `missing` spells NA, and only T, F, TRUE and FALSE are logical. */
  readonly isGuess?: boolean;
}

const LOGICALS = new Map([
  ...["T", "TRUE", "true", "True"].map((text) => [text, 1] as const),
  ...["F", "FALSE", "false", "False"].map((text) => [text, 0] as const),
]);

const INTEGER = /^[-+]?\d+$/;

function parseWhole(text: string): number | undefined {
  const value = INTEGER.test(text) ? Number(text) : Number.NaN;
  return Math.abs(value) <= MAX_INT ? value : undefined;
}

function parseReal(text: string): number | undefined {
  const value = Number(text);
  // JavaScript also reads "0b1" and "0o7", and S does not.
  return value === value && text.charCodeAt(1) < 65 ? value : parseNumber(text);
}

const PARSERS: Record<Exclude<FieldType, "character">, (text: string) => Element | undefined> = {
  logical: (text) => LOGICALS.get(text),
  integer: parseWhole,
  double: parseReal,
  complex: parseComplex,
  raw: (text) => (/^[\da-f]{1,2}$/i.test(text) ? Number.parseInt(text, 16) : undefined),
};

/** The fields as a vector, or the index of the first that is not of the type. Blank fields are NA, unless text. */
export function parseFields(
  fields: Names,
  type: FieldType,
  { missing, decimalMark, isGuess }: Spelling,
): Vector | number {
  if (type === "character") return strings(fields.map((field) => (missing.includes(field) ? null : field)));
  const parse = PARSERS[type];
  const result = allocate(type, fields.length);
  const elements = elementsOf(result);
  for (let i = 0; i < fields.length; i++) {
    let text = fields[i]?.trim() ?? "";
    if (
      text === "" ||
      missing.includes(fields[i]) ||
      (!isGuess && (text === "NA" || missing.includes(text)))
    ) {
      elements[i] = missingElement(type);
      continue;
    }
    if (isGuess && (type === "logical" ? /[a-z ]/.test(fields[i] ?? "") : text === "NA")) return i;
    if (decimalMark !== ".") text = text.includes(".") ? "?" : text.replace(decimalMark, ".");
    const value = parse(text);
    if (value === undefined) return i;
    elements[i] = value;
  }
  return result;
}

const EXPECTED = {
  logical: "a logical",
  integer: "an integer",
  double: "a real",
  complex: "a complex",
  raw: "a raw",
};

/** As `parseFields`, where a field of another type is an error. `placeOf` says where a field was. */
export function requireFields(
  fields: Names,
  type: FieldType,
  spelling: Spelling,
  placeOf: (index: number) => string,
): Vector {
  const result = parseFields(fields, type, spelling);
  if (typeof result !== "number") return result;
  const expected = EXPECTED[type as keyof typeof EXPECTED];
  throw new SError(`scan() expected '${expected}', got '${fields[result]}' (${placeOf(result)})`);
}
