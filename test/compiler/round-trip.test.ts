import { describe, expect, test } from "vitest";
import { parse } from "../../compiler/parse/parser.ts";
import {
  box,
  Call,
  deparseLines,
  Int,
  isList,
  isVector,
  list,
  MISSING,
  makeCall,
  R_DIALECT,
  S_DIALECT,
  Sym,
  sym,
} from "../../runtime/values/index.ts";

const NAMES = ["a", "b.c", ".x", "T", "snake_case", "two words", "if", "2nd", "größe", "back`quote", "..."];
const CONSTANTS = [null, true, false, 0, 2.5, 1e-7, 1e5, 123456, Infinity, new Int(3), new Int(100000)];
const STRINGS = ["", "two words", 'q"\\\n\t', "é日 本"];
const UNARY = ["-", "+", "!", "~"];
const BINARY = "+ - * / ^ : %% %in% < == & && | || ~ <- <<- = ? ->".split(" ");

function generator(seed) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const pick = (choices) => choices[below(choices.length)];
  const several = (make) => Array.from({ length: below(4) }, make);
  const name = () => sym(pick(NAMES));

  function withArguments(fn, leading, inner) {
    const args = several(inner);
    if (leading.length > 0) args.push(below(3) === 0 ? MISSING : inner());
    const names = [...leading.map(() => ""), ...args.map(() => (below(3) === 0 ? pick(NAMES) : ""))];
    return new Call(fn, [...leading, ...args], names.some(Boolean) ? names : null);
  }

  function formals(inner) {
    const names = NAMES.filter(() => below(6) === 0);
    const defaults = names.map(() => (below(2) === 0 ? MISSING : inner()));
    return names.length === 0 ? null : list(defaults, names, "pairlist");
  }

  function expression(depth) {
    if (depth === 0) return pick([name, name, () => pick(CONSTANTS), () => pick(STRINGS)])();
    const inner = () => expression(Math.max(0, depth - 1 - below(2)));
    const binary = () => makeCall(pick(BINARY), inner(), inner());
    const callee = () => [inner()].map((fn) => (typeof fn === "string" ? name() : fn))[0];
    return pick([
      binary,
      binary,
      binary,
      () => makeCall(pick(UNARY), inner()),
      () => withArguments(callee(), [], inner),
      () => withArguments(sym(pick(["[", "[["])), [inner()], inner),
      () => makeCall(pick(["$", "@"]), inner(), name()),
      () => makeCall("::", sym("base"), name()),
      () => makeCall("{", ...several(inner)),
      () => makeCall("if", inner(), inner()),
      () => makeCall("if", inner(), inner(), inner()),
      () => makeCall("for", name(), inner(), inner()),
      () => makeCall("while", inner(), inner()),
      () => makeCall("repeat", inner()),
      () => makeCall(pick(["break", "next"])),
      () => makeCall("function", formals(inner), inner()),
    ])();
  }
  return expression;
}

/** A tree to compare, without the parentheses that the deparser had to add. */
function outline(value) {
  if (value instanceof Sym) return { name: value.name };
  if (value instanceof Call && value.head === "(") return outline(value.args[0]);
  if (value instanceof Call) return { call: [value.fn, ...value.args].map(outline), names: value.names };
  if (isList(value)) return { formals: value.data.map(outline), names: value.attrs.names };
  const boxed = box(value);
  return isVector(boxed) ? { [boxed.type]: [...boxed.data] } : boxed;
}

describe.each([R_DIALECT, S_DIALECT])("dialect $name", (dialect) => {
  const read = (text) => [...parse({ file: "deparsed", text }, { dialect })].map(({ expr }) => expr);

  test("parsing a deparsed expression gives it back", () => {
    const expression = generator(20);
    for (let i = 0; i < 2000; i++) {
      const original = expression(1 + (i % 5));
      const options = { dialect, cutoff: i % 2 === 0 ? 20 : 60 };
      const text = deparseLines(original, options).join("\n");
      expect(() => read(text), text).not.toThrow();
      const parsed = read(text);
      expect(parsed.map(outline), text).toEqual([outline(original)]);
      // What was parsed needs no further parentheses.
      expect(deparseLines(parsed[0], options).join("\n")).toBe(text);
    }
  });
});
