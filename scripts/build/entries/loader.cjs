// Loads esjay's files with V8's code cache, which spares a program their parsing and first compilation.
// V8 ignores a cache that was made under other flags or by another version of Node, and is then only slower.
const { closeSync, openSync, readFileSync, readSync } = require("node:fs");
const { Script } = require("node:vm");
const tuning = require("./tuning.cjs");

const isTuned = tuning.ownsProcess();
if (isTuned) tuning.setFlags();

const modules = new Map();
/** Each file that has been loaded. */
const scripts = new Map();

function cacheFor(id, forTunedProcess) {
  return `${__dirname}/cache/${forTunedProcess ? "tuned" : "plain"}/${id.slice(id.lastIndexOf("/") + 1)}`;
}

/** V8 is done with a cache once it has made the script, so one buffer serves for all. Fresh pages are dear. */
let buffer = Buffer.allocUnsafeSlow(2 ** 19);

function readCache(id) {
  let descriptor;
  try {
    descriptor = openSync(cacheFor(id, isTuned), "r");
  } catch {
    return undefined;
  }
  let size = readSync(descriptor, buffer, 0, buffer.length, 0);
  while (size === buffer.length) {
    buffer = Buffer.allocUnsafeSlow(2 * size);
    size = readSync(descriptor, buffer, 0, buffer.length, 0);
  }
  closeSync(descriptor);
  return buffer.subarray(0, size);
}

function compile(id, cachedData) {
  const filename = __dirname + id.slice(1);
  const source = `(function (module, exports, require, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  return new Script(source, { filename, cachedData });
}

function load(id) {
  if (!/^\.\/(parts|library)\/.*js$/.test(id)) return require(id);
  let module = modules.get(id);
  if (module === undefined) {
    const script = compile(id, readCache(id));
    module = { exports: {} };
    script.runInThisContext()(module, module.exports, load, __dirname);
    modules.set(id, module);
    scripts.set(id, script);
  }
  return module.exports;
}

module.exports = { cacheFor, compile, load, scripts };
