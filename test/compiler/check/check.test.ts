import { describe, expect, it } from "vitest";
import { check } from "../../../compiler/check/check.ts";
import { describePosition, dialectOfFile } from "../../../runtime/values/index.ts";

const library = (names, standard = false, depends = []) => ({
  standard,
  depends,
  parts: [{ names: names.split(" ") }],
});
const catalogue = {
  base: library(
    "{ ( + * if c sum sapply assign library names names<- do.call set.parse.mode setGeneric",
    true,
  ),
  splus: library("stdev"),
  fits: library("fit", false, ["curves"]),
  curves: library("curve"),
};

function findings(files) {
  const given = Object.entries(files).map(([file, text]) => ({
    source: { file, text },
    dialect: dialectOfFile(file),
  }));
  return check(given, catalogue).map(({ position, kind, message }) => [
    describePosition(position),
    kind,
    message,
  ]);
}

const places = (files) => findings(files).map(([place, kind]) => `${place} ${kind}`);

describe("syntax errors", () => {
  it("lists one for each broken function, and still knows the others", () => {
    const text =
      "f <- function(x) {\n  x + * 2\n}\ng <- function() f(h())\nh <- function() c(1,, ]\nk <- function() nope()";
    expect(places({ "a.s": text })).toEqual(["a.s:2:7 syntax", "a.s:5:23 syntax", "a.s:6:17 undefined"]);
  });

  it("reads on after a brace that is never closed", () => {
    expect(places({ "a.s": "f <- function() {\n  1\ng <- function() 2", "b.s": "f(); g()" })).toEqual([
      "a.s:3:18 syntax",
    ]);
  });

  it("follows set.parse.mode", () => {
    expect(places({ "a.s": 'set.parse.mode("R")\nmy_f <- function() 1\nmy_f()' })).toEqual([]);
  });
});

describe("undefined functions", () => {
  it("looks across files, and in attached libraries with their dependencies", () => {
    const files = {
      "a.s": "library(fits)\nhelper _ function() curve(fit())",
      "b.s": "helper(stdev(1))\n  gone(1)",
    };
    expect(findings(files)).toEqual([["b.s:2:3", "undefined", 'function "gone" is not defined']]);
  });

  it("gives R files no S-PLUS functions, and no libraries that are not attached", () => {
    expect(places({ "a.R": "stdev(fit())" })).toEqual(["a.R:1:1 undefined", "a.R:1:7 undefined"]);
  });

  it("knows arguments, local functions, assign and setGeneric", () => {
    const text =
      'f <- function(g) { h <- function() 1; g(h(), a(), b()) }\nassign("a", 1, where = 1); setGeneric("b")';
    expect(places({ "a.s": text })).toEqual([]);
  });

  it("finds replacement functions, applied functions and qualified names", () => {
    const text =
      'names(x)[1] <- 2\nlabel(x) <- 1\nsapply(x, lost)\ndo.call("away", x)\nfits::none\nlibrary(absent)';
    expect(findings({ "a.s": text }).map(([, , message]) => message)).toEqual([
      'function "label<-" is not defined',
      'function "lost" is not defined',
      'function "away" is not defined',
      'library "fits" does not define "none"',
      'there is no library "absent"',
    ]);
  });

  it("passes over code that is only quoted", () => {
    expect(places({ "a.s": "quote(u(1)); y ~ s(x); x$method(1)" })).toEqual([]);
  });
});

describe("free variables", () => {
  it("points at the variable, not at a label or a comment of the same name", () => {
    const text = "f <- function(n) {\n  g <- function(z) c(n = z$n, # n\n    n + n)\n}";
    expect(findings({ "a.s": text })).toEqual([
      ["a.s:3:5", "scope", 'free variable "n" is that of f in R, but S does not look in enclosing functions'],
    ]);
  });

  it("finds superassignments, reads before a local assignment, and calls of local functions", () => {
    const text =
      "f <- function() {\nn <- 0\na <- function() n <<- 1\nb <- function() n <- n + 1\nd <- function() a()\n}";
    expect(places({ "a.s": text })).toEqual(["a.s:3:17 scope", "a.s:4:22 scope", "a.s:5:17 scope"]);
  });

  it("does not take a call for a use of a variable with the same name", () => {
    expect(places({ "a.s": "f <- function(c) function() c(1)" })).toEqual([]);
  });

  it("accepts globals, own variables, frame 1 and R files", () => {
    const viaFrameOne =
      'f <- function(k) { assign("k", k, frame = 1); sapply(x, function(e) { y <- e; y * k * top }) }';
    expect(places({ "a.s": viaFrameOne, "b.R": "g <- function(n) function() n" })).toEqual([]);
  });
});
