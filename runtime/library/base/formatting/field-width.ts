import { SError } from "../../../values/index.ts";

const WIDEST_FIELD = 8192;

/** A width in a format could otherwise ask for any amount of memory. */
export function checkFieldWidth(width: number): void {
  if (width > WIDEST_FIELD)
    throw new SError(`a field of a format may be at most ${WIDEST_FIELD} characters wide`);
}
