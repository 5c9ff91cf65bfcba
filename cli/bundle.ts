// The entry of dist/esjay.cjs, the one bundle that the command, compiled modules and tests all load.
export { createNodeEngine } from "../compiler/entry/node.ts";
export { runProgram, runSource } from "../runtime/eval/top-level.ts";
export { dialectNamed } from "../runtime/values/index.ts";
export { main } from "./main.ts";
