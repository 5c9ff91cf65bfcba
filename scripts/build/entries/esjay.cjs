// Loads esjay's files with V8's code cache, which spares start-up their parsing and first compilation.
// V8 ignores a cache that another version of Node made, and start-up is then only slower.
const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { Script } = require("node:vm");

const modules = new Map();
/** By the path of its cache, each file that has been loaded. */
const scripts = new Map();

function load(id) {
  if (!/^\.\/(parts|library)\/.*js$/.test(id)) return require(id);
  let module = modules.get(id);
  if (module === undefined) {
    const filename = path.join(__dirname, id);
    const cache = path.join(__dirname, "cache", path.basename(id));
    const source = `(function (module, exports, require, __dirname) {${readFileSync(filename, "utf8")}\n})`;
    const script = new Script(source, {
      filename,
      cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
    });
    module = { exports: {} };
    script.runInThisContext()(module, module.exports, load, __dirname);
    modules.set(id, module);
    scripts.set(cache, script);
  }
  return module.exports;
}

module.exports = { ...load("./parts/cli.bundle.js"), scripts };
