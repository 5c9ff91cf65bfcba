import type { Engine } from "../../../../eval/index.ts";

/** What an item of the stored format is. A tag's number never changes: add new ones at the end. */
export const TAGS = [
  "NULL",
  "raw",
  "logical",
  "integer",
  "double",
  "complex",
  "character",
  "list",
  "expression",
  "pairlist",
  "symbol",
  "language",
  "closure",
  "builtin",
  "S4",
  "environment",
  "seen",
  "standing",
  "namespace",
  "package",
  "promise",
  "forced",
  "dots",
] as const;

export type Tag = (typeof TAGS)[number];

/** The environments that every engine has, which are stored by name. */
export const STANDING = [
  "empty",
  "global",
  "frameZero",
  "frameOne",
] as const satisfies readonly (keyof Engine)[];
