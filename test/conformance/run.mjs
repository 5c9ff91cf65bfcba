#!/usr/bin/env node
// Runs S programs and compares what they print with the .out file beside each. See docs/testing.md.
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const here = path.dirname(fileURLToPath(import.meta.url));
const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    root: { type: "string", default: here },
    command: { type: "string" },
    aot: { type: "boolean", default: false },
    optimize: { type: "string" },
    diff: { type: "boolean", default: false },
    quiet: { type: "boolean", default: false },
    seconds: { type: "string", default: "120" },
  },
});

const NUMBER = /(-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/i;

function findCases(root) {
  return fs
    .readdirSync(root, { recursive: true })
    .filter((name) => /\.(s|R)$/.test(name) && fs.existsSync(path.join(root, outputOf(name))))
    .filter((name) => filters.length === 0 || filters.some((prefix) => name.startsWith(prefix)))
    .sort();
}

function outputOf(name) {
  return name.replace(/\.\w+$/, ".out");
}

function directive(source, name) {
  return source.match(new RegExp(`^# ${name}: (.*)$`, "m"))?.[1].trim();
}

/** The commands that run `file`, in order; the last one's output is judged. */
function commandsFor(file) {
  if (options.command) return [[...options.command.split(" "), file]];
  const { bin } = JSON.parse(fs.readFileSync("package.json", "utf8"));
  const esjay = [process.execPath, path.resolve(typeof bin === "string" ? bin : bin.esjay)];
  const source = options.optimize ? ["--optimize", options.optimize, file] : [file];
  if (!options.aot) return [[...esjay, "run", ...source]];
  return [
    [...esjay, "compile", ...source, "-o", "case.mjs"],
    [process.execPath, "case.mjs"],
  ];
}

function execute([program, ...args], cwd) {
  return new Promise((resolve) => {
    const env = { ...process.env, LANG: "C.UTF-8", LC_ALL: "C.UTF-8", TZ: "UTC" };
    const timeout = Number(options.seconds) * 1000;
    const child = spawn(program, args, {
      cwd,
      env,
      timeout,
      killSignal: "SIGKILL",
      stdio: ["ignore", "pipe", "pipe"],
    });
    const result = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        if (result[stream].length < 1e7) result[stream] += text;
      });
    }
    child.on("error", (error) => resolve({ ...result, stderr: error.message, status: "no start" }));
    child.on("close", (code, signal) => resolve({ ...result, status: code ?? signal }));
  });
}

/** One unit in the last printed place, for numbers printed finely enough that rounding can flip it. */
function roundingSlack(text) {
  const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
  const decimals = mantissa.split(".")[1]?.length ?? 0;
  const digits = mantissa.replace(/\D/g, "").replace(/^0+/, "").length;
  return decimals >= 3 || (decimals > 0 && digits >= 3) ? 1.001 * 10 ** (Number(exponent) - decimals) : 0;
}

function closeEnough(expected, actual, tolerance) {
  const [want, got] = [expected.split(NUMBER), actual.split(NUMBER)];
  const squeeze = (text) => text.replace(/\s+/g, "");
  return (
    want.length === got.length &&
    want.every((piece, i) =>
      i % 2 === 0
        ? squeeze(piece) === squeeze(got[i])
        : Math.abs(piece - got[i]) <= tolerance * Math.abs(piece) + roundingSlack(piece),
    )
  );
}

function firstDifference(expected, actual, tolerance) {
  const lines = (text) =>
    text
      .trimEnd()
      .split("\n")
      .map((line) => line.trimEnd());
  const [want, got] = [lines(expected), lines(actual)];
  for (let i = 0; i < Math.max(want.length, got.length); i++) {
    if (want[i] === got[i]) continue;
    const comparable = tolerance !== undefined && i < want.length && i < got.length;
    if (comparable && closeEnough(want[i], got[i], Number(tolerance))) continue;
    return `line ${i + 1}\n    expected: ${want[i] ?? "(end)"}\n    printed:  ${got[i] ?? "(end)"}`;
  }
}

/** Returns why the case fails, or undefined when it passes. */
async function judge(name) {
  const source = fs.readFileSync(path.join(options.root, name), "latin1");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "conformance-"));
  try {
    fs.copyFileSync(path.join(options.root, name), path.join(folder, path.basename(name)));
    fs.mkdirSync(path.join(folder, "node_modules"));
    fs.symlinkSync(process.cwd(), path.join(folder, "node_modules", "esjay"));
    fs.mkdirSync(path.join(folder, "data"));
    for (const data of [path.join(here, "data"), path.resolve(options.root, "data")].filter(fs.existsSync)) {
      for (const file of fs.readdirSync(data))
        fs.copyFileSync(path.join(data, file), path.join(folder, "data", file));
    }
    let result;
    for (const command of commandsFor(path.basename(name))) {
      result = await execute(command, folder);
      if (result.status !== 0) break;
    }
    const status = Number(directive(source, "exit") ?? 0);
    if (result.status !== status)
      return `exit ${result.status}, not ${status}\n    ${result.stderr.trim().slice(-400)}`;
    const message = directive(source, "stderr");
    if (message && !result.stderr.includes(message)) return `standard error lacks: ${message}`;
    const expected = fs.readFileSync(path.join(options.root, outputOf(name)), "utf8");
    return firstDifference(expected, result.stdout, directive(source, "tolerance"));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

if (!options.command && !fs.existsSync("package.json")) {
  console.log("no package.json here: run this from the project's root");
  process.exit(2);
}

const queue = findCases(options.root);
const suites = new Map(queue.map((name) => [name.split(path.sep)[0], { passed: 0, total: 0 }]));
async function work() {
  for (let name = queue.shift(); name !== undefined; name = queue.shift()) {
    const failure = await judge(name);
    const suite = suites.get(name.split(path.sep)[0]);
    suite.total++;
    if (!failure) suite.passed++;
    else if (!options.quiet) console.log(options.diff ? `FAIL ${name}: ${failure}` : `FAIL ${name}`);
  }
}
await Promise.all(Array.from({ length: os.availableParallelism() }, work));

let [passed, total] = [0, 0];
for (const [name, suite] of suites) {
  console.log(`${name}: ${suite.passed}/${suite.total}`);
  passed += suite.passed;
  total += suite.total;
}
console.log(`${passed} passed, ${total - passed} failed`);
process.exit(total > 0 && passed === total ? 0 : 1);
