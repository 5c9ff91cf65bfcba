// Makes dist/everyday.js from the parts that a short run loads.
const { writeFileSync } = require("node:fs");
const path = require("node:path");
const { scripts, sourceOf } = require(path.resolve("dist/loader.cjs"));

require("./warm-up.cjs");
const parts = [...scripts.keys()].filter((id) => id.startsWith("./parts/"));
const entries = parts.map((id) => `${JSON.stringify(id)}: ${sourceOf(id)},\n`);
writeFileSync("dist/everyday.js", `({\n${entries.join("")}})`);
