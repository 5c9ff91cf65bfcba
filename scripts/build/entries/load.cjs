// Loads the bundle with V8's code cache, which spares start-up the parsing and the first compilation.
// V8 ignores a cache that another version of Node made, and start-up is then only slower.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { Script } = require("node:vm");

const file = path.join(__dirname, "esjay.cjs");

function readCache() {
  try {
    return readFileSync(`${file}.cache`);
  } catch {
    return undefined;
  }
}

const source = `(function (module, exports, require, __dirname) {${readFileSync(file, "utf8")}\n})`;
const script = new Script(source, { filename: file, cachedData: readCache() });
const bundle = { exports: {} };
script.runInThisContext()(bundle, bundle.exports, require, __dirname);

exports.esjay = bundle.exports;
exports.script = script;
