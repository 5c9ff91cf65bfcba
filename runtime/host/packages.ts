import { createRequire } from "node:module";
import path from "node:path";
import { HostError } from "../eval/host-services.ts";

/** The folder of esjay's bundle. A standalone module, which has the runtime inlined, has none. */
export function installedFolder(): string | undefined {
  return typeof __dirname === "string" ? __dirname : undefined;
}

function findPackage(name: string): string | undefined {
  for (const folder of [installedFolder(), process.cwd()]) {
    if (folder === undefined) continue;
    try {
      return createRequire(path.join(folder, "index.js")).resolve(name);
    } catch {
      // It may be in the next folder.
    }
  }
  return undefined;
}

/** An npm package that is kept out of the bundle, from beside esjay or else from the working directory. */
export function loadPackage<Package>(name: string, purpose: string): Package {
  const need = `${purpose} needs the package "${name}"`;
  const file = findPackage(name);
  if (file === undefined) throw new HostError(`${need}: install it with "npm install ${name}"`);
  try {
    return createRequire(file)(file);
  } catch (error) {
    const [reason] = (error as Error).message.split("\n");
    throw new HostError(`${need}, which did not load (${reason}): repair it with "npm rebuild ${name}"`);
  }
}
