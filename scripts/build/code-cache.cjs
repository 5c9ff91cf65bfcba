// Makes dist/cache. Files that every start needs get only the functions that a short run has compiled, since
// reading the rest would slow start-up. For a tuned process, each other file gets all of its functions.
const { mkdirSync, readdirSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { setFlagsFromString } = require("node:v8");
const { Script } = require("node:vm");
const { cacheFor, everyday, scripts, sourceOf } = require(path.resolve("dist/loader.cjs"));
const tuning = require(path.resolve("dist/tuning.cjs"));

const DATA_SET = /^(datasets|\w+\.data)\./;

function writeCaches(forTunedProcess) {
  mkdirSync(path.dirname(cacheFor("any", forTunedProcess)), { recursive: true });
  for (const [id, script] of scripts) writeFileSync(cacheFor(id, forTunedProcess), script.createCachedData());
}

function compileTheRestWhole() {
  setFlagsFromString("--no-lazy");
  for (const folder of ["parts", "library"]) {
    for (const name of readdirSync(`dist/${folder}`)) {
      const id = `./${folder}/${name}`;
      if (!scripts.has(id) && !everyday[id] && !DATA_SET.test(name))
        scripts.set(id, new Script(sourceOf(id), { filename: path.resolve("dist", id) }));
    }
  }
  setFlagsFromString("--lazy");
}

require("./warm-up.cjs");
writeCaches(false);
compileTheRestWhole();
tuning.setFlags();
writeCaches(true);
