import { Namer } from "../emit/names.ts";
import type { ExportedFunction } from "./program.ts";

const PREAMBLE = `/** What an S function takes: null is NA, an array of equally long rows a matrix, an object a named list. */
export type SInput =
  | number
  | string
  | boolean
  | null
  | Float64Array
  | Int32Array
  | Uint8Array
  | readonly SInput[]
  | { readonly [name: string]: SInput }
  | ((...args: any[]) => unknown);
`;

/** The `.d.mts` of a module. A result's type depends on the arguments, so callers may state it. */
export function declarationsOf(functions: readonly ExportedFunction[]): string {
  const namer = new Namer();
  const entries = functions.map(({ names, formals }) => {
    const local = namer.fresh(names[names.length - 1]);
    const params = new Namer();
    const positional = formals.includes("...") ? formals.slice(0, formals.indexOf("...")) : formals;
    const list = positional.map((formal) => `${params.fresh(formal)}?: SInput`);
    if (formals.includes("...")) list.push(`...${params.fresh("rest")}: SInput[]`);
    const exported = names.map(
      (name) => `${local} as ${/^[a-zA-Z_]\w*$/.test(name) ? name : JSON.stringify(name)}`,
    );
    return `declare function ${local}<Result = any>(${list.join(", ")}): Result;\nexport { ${exported.join(", ")} };\n`;
  });
  return [PREAMBLE, ...entries].join("\n");
}
