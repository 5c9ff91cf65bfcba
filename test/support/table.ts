import { expect, it } from "vitest";

/** One test for each row: what it shows, a program, and what the program prints. */
export function printsAsListed(runProgram, rows) {
  it.each(rows)("%s", (_, program, expected) => expect(runProgram(program)).toBe(expected));
}

/** One test for each row: a program, and part of the message with which it fails. */
export function failsAsListed(runProgram, rows) {
  it.each(rows)("refuses %s", (program, message) => expect(() => runProgram(program)).toThrow(message));
}
