import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";

const S_SOURCE = /\.([sSqRr]|ssc)$/;
const isSource = (url) => url?.startsWith("file:") && S_SOURCE.test(new URL(url).pathname);

/** The source may lie where "esjay" does not resolve. */
export function resolve(specifier, context, next) {
  if (specifier !== "esjay/runtime" || !isSource(context.parentURL)) return next(specifier, context);
  return { url: new URL("./runtime.js", import.meta.url).href, shortCircuit: true };
}

export async function load(url, context, next) {
  if (!isSource(url)) return next(url, context);
  const { compile, decodeText } = (await import("./esjay.cjs")).default.api();
  const file = fileURLToPath(url);
  const { code } = compile(decodeText(await readFile(file)), { file });
  return { format: "module", source: code, shortCircuit: true };
}
