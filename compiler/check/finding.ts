import type { Position } from "../../runtime/values/index.ts";

/** Something that would stop a program, or make it mean something else in the other dialect. */
export interface Finding {
  readonly kind: "syntax" | "undefined" | "scope";
  readonly position: Position;
  readonly message: string;
}
