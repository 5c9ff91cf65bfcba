// Runs generated programs for some minutes, and prints those on which the optimisation modes disagree.
import { parseArgs } from "node:util";
import { builtinProgram } from "./builtins.mjs";
import { disagree, outputsOf } from "./compare.mjs";
import { generateProgram } from "./generate.mjs";

const { values: options } = parseArgs({
  options: {
    minutes: { type: "string", default: "1" },
    seed: { type: "string", default: "1" },
    builtins: { type: "boolean", default: false },
  },
});

/** Takes out each line that the disagreement does not need, except those that make a loop end. */
function reduced({ dialect, text }) {
  let lines = text.split("\n");
  for (let i = lines.length - 1; i >= 0; i--) {
    if (/^(while|repeat|i\d <-|if \(i\d > \d+\) break)/.test(lines[i])) continue;
    const fewer = lines.toSpliced(i, 1);
    if (disagree(outputsOf({ dialect, text: fewer.join("\n") }))) lines = fewer;
  }
  return { dialect, text: lines.join("\n") };
}

function show(seed, program, firstOutputs) {
  const smaller = disagree(firstOutputs) ? reduced(program) : program;
  const again = outputsOf(smaller);
  // A fault that depends on what V8 has optimised may not show a second time.
  const [shown, outputs] = disagree(again) ? [smaller, again] : [program, firstOutputs];
  console.log(`# Seed ${seed}, dialect ${shown.dialect}\n${shown.text}`);
  for (const [mode, output] of Object.entries(outputs)) console.log(`# ${mode}:\n${output}`);
}

const end = Date.now() + 60_000 * Number(options.minutes);
const first = Number(options.seed);
let seed = first;
let failures = 0;
do {
  const program = options.builtins ? builtinProgram(seed) : generateProgram(seed);
  const outputs = outputsOf(program);
  if (disagree(outputs) || outputs.eager === undefined || outputs.off.includes("internal error")) {
    failures++;
    show(seed, program, outputs);
  }
  seed++;
} while (Date.now() < end);
console.log(`seeds ${first} to ${seed - 1}: ${seed - first - failures} passed, ${failures} failed`);
process.exitCode = failures === 0 ? 0 : 1;
