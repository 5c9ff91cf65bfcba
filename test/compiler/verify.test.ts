import { expect, test } from "vitest";
import * as ir from "../../compiler/ir/typed.ts";
import { verify } from "../../compiler/ir/verify.ts";

const constant = (hint) => new ir.Register(hint, "number", "constant");
const faultsOf = (...body) =>
  verify({
    name: "unit",
    link: constant("link"),
    io: constant("io"),
    setup: [],
    kernels: [],
    entry: [],
    body,
    exit: [],
  });

test("sound code has no faults", () => {
  const x = constant("x");
  expect(
    faultsOf({ op: "define", register: x, value: ir.ONE }, { op: "guard", test: ir.binary("<", x, x) }),
  ).toEqual([]);
});

test("a constant is not seen outside its block", () => {
  const x = constant("x");
  const branch = {
    op: "if",
    test: ir.TRUE,
    consequent: [{ op: "define", register: x, value: ir.ONE }],
    alternative: [],
  };
  expect(faultsOf(branch, { op: "effect", value: x })).toEqual(["x is used outside its scope"]);
});

test("types, jumps and effects are checked", () => {
  const flag = new ir.Register("flag", "boolean");
  expect(faultsOf({ op: "set", register: flag, value: ir.ONE })).toEqual([
    "flag is a boolean but gets a number",
  ]);
  expect(faultsOf({ op: "break", label: new ir.Label("gone") })).toEqual(["a jump to gone is outside it"]);
  const buried = ir.unary("-", ir.action(ir.support("refuel")));
  expect(faultsOf({ op: "effect", value: buried })).toEqual(["a call with effects is inside an expression"]);
});
