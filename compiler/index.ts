import type { Compiler } from "../runtime/eval/host.ts";
import { parse } from "./parse/parser.ts";

export const compiler: Compiler = {
  parse,
  compileFunction: () => null,
  compileLoop: () => null,
  specialiser: null,
};
