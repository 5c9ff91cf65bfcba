// Loads esjay's files with V8's code cache, which spares a program their parsing and first compilation.
// V8 ignores a cache that was made under other flags or by another version of Node, and is then only slower.
const { closeSync, openSync, readSync } = require("node:fs");
const { Script } = require("node:vm");
const tuning = require("./tuning.cjs");

/** The parts that most programs need, in one file: for a small part, making a script costs more than its code. */
const EVERYDAY = "./everyday.js";

const isTuned = tuning.ownsProcess();
if (isTuned) tuning.setFlags();

const modules = new Map();
/** Each file that has been read. */
const scripts = new Map();

function cacheFor(id, forTunedProcess) {
  return `${__dirname}/cache/${forTunedProcess ? "tuned" : "plain"}/${id.slice(id.lastIndexOf("/") + 1)}`;
}

/** Every file is read into this, since fresh pages are dear. */
let buffer = Buffer.allocUnsafeSlow(2 ** 21);

/** Reads a file into the buffer between two texts. The result holds until the next file is read. */
function read(file, before = "", after = "") {
  const descriptor = openSync(file, "r");
  const start = buffer.write(before);
  let end = start + readSync(descriptor, buffer, start, buffer.length - start, 0);
  while (end + after.length >= buffer.length) {
    buffer = Buffer.concat([buffer], 2 * buffer.length);
    end += readSync(descriptor, buffer, end, buffer.length - end, end - start);
  }
  closeSync(descriptor);
  return buffer.subarray(0, end + buffer.write(after, end));
}

function readCache(id) {
  try {
    return read(cacheFor(id, isTuned));
  } catch {
    return undefined;
  }
}

/** An expression for the function that makes a file's module, or for those of all the everyday parts. */
function sourceOf(id) {
  const file = __dirname + id.slice(1);
  if (id === EVERYDAY) return read(file).toString("latin1");
  return read(file, "(function (module, exports, require, __dirname) {", "\n})").toString();
}

function run(id) {
  const script = new Script(sourceOf(id), { filename: __dirname + id.slice(1), cachedData: readCache(id) });
  scripts.set(id, script);
  return script.runInThisContext();
}

const everyday = run(EVERYDAY);

function load(id) {
  let module = modules.get(id);
  if (module === undefined) {
    if (!/^\.\/(parts|library)\/.*js$/.test(id)) return require(id);
    module = { exports: {} };
    (everyday[id] ?? run(id))(module, module.exports, load, __dirname);
    modules.set(id, module);
  }
  return module.exports;
}

module.exports = { cacheFor, everyday, load, scripts, sourceOf };
