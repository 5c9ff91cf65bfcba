// Builds dist/: the TypeScript in parts, the library's S code compiled to JavaScript, and the entry points.
import { once } from "node:events";
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { bundle } from "./build/bundle.mjs";
import { catalogueModule, takeInventory } from "./build/catalogue.mjs";
import { helpIndex } from "./build/help.mjs";
import { buildParts } from "./build/parts.mjs";
import { buildPieces } from "./build/pieces.mjs";

/** The module "esjay/runtime", and the module "esjay" for browsers. */
function writeEntries() {
  const esjay = createRequire(import.meta.url)(path.resolve("dist/esjay.cjs"));
  const names = Object.keys(esjay.runtime);
  const text = `import esjay from "./esjay.cjs";\n\nexport const { ${names.join(", ")} } = esjay.runtime;\n`;
  writeFileSync("dist/runtime.js", text);
  writeFileSync("dist/browser.js", esjay.browserLibrary());
  cpSync("compiler/entry/api/public.d.ts", "dist/index.d.ts");
}

/** R.h has what R's API spreads over these headers too. */
function writeHeaders() {
  cpSync("runtime/host/native/sconnect", "dist/sconnect", { recursive: true });
  mkdirSync("dist/sconnect/R_ext", { recursive: true });
  for (const name of [
    "Arith",
    "Boolean",
    "Complex",
    "Constants",
    "Error",
    "Memory",
    "Print",
    "RS",
    "Random",
    "Utils",
  ])
    writeFileSync(`dist/sconnect/R_ext/${name}.h`, '#include "../R.h"\n');
}

try {
  mkdirSync("dist/library", { recursive: true });
  rmSync("dist/cache", { recursive: true, force: true });
  const inventory = await takeInventory();
  writeFileSync("dist/help.json", JSON.stringify(helpIndex(inventory)));
  await buildParts(["cli/bundle.ts"], catalogueModule(inventory));
  writeFileSync("dist/pieces.json", JSON.stringify(await buildPieces(inventory)));
  await bundle({ entryPoints: ["runtime/host/databases/worker.ts"], outfile: "dist/database-worker.cjs" });
  await bundle({
    entryPoints: ["runtime/host/workers/coordinator.ts"],
    outfile: "dist/task-coordinator.cjs",
  });
  cpSync("scripts/build/entries", "dist", { recursive: true });
  writeHeaders();
  chmodSync("dist/cli.cjs", 0o755);
  writeFileSync("dist/everyday.js", "({})");
  writeEntries();
  await once(new Worker("./scripts/build/everyday.cjs"), "exit");
  await once(new Worker("./scripts/build/code-cache.cjs"), "exit");
} catch (error) {
  console.error(`build failed: ${error.message}`);
  process.exitCode = 1;
}
