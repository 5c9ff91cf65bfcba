// Builds dist/: one bundle of the TypeScript, the library's S code compiled to JavaScript, and the entry points.
import { mkdirSync, writeFileSync } from "node:fs";
import { bundle } from "./build/bundle.mjs";
import { catalogueModule, takeInventory } from "./build/catalogue.mjs";

try {
  mkdirSync("dist/library", { recursive: true });
  const inventory = await takeInventory();
  await bundle({ entryPoints: ["cli/bundle.ts"], outfile: "dist/esjay.cjs" }, catalogueModule(inventory));
  writeFileSync(
    "dist/cli.js",
    '#!/usr/bin/env node\nimport esjay from "./esjay.cjs";\nesjay.main(process.argv);\n',
    {
      mode: 0o755,
    },
  );
} catch (error) {
  console.error(`build failed: ${error.message}`);
  process.exitCode = 1;
}
