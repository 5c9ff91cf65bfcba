// The library's S code as JSON. V8 reads that at full speed from the start, where the parser must first warm up.
import { Call, Int, list, type Position, sym, uniqueString, type Value } from "../values/index.ts";

/** A string is a name, and an array a call: its function, its arguments and perhaps their names. */
export type SyntaxTree =
  | string
  | number
  | boolean
  | null
  | [SyntaxTree, SyntaxTree[], string[]?]
  | { readonly string: string }
  | { readonly integer: number }
  | { readonly formals: string[]; readonly defaults: SyntaxTree[] }
  /** A constant that JSON cannot hold, such as NA, as it is written in S. */
  | { readonly literal: string };

/** Every call gets the same position, since a place inside the library is never shown. */
export function expressionOf(root: SyntaxTree, position: Position, parse: (text: string) => Value): Value {
  const build = (tree: SyntaxTree): Value => {
    if (typeof tree === "string") return sym(tree);
    if (typeof tree !== "object" || tree === null) return tree;
    if (Array.isArray(tree)) {
      const call = new Call(build(tree[0]), buildEach(tree[1]), tree[2]?.map(internedName) ?? null);
      call.position = position;
      return call;
    }
    if ("string" in tree) return uniqueString(tree.string);
    if ("integer" in tree) return new Int(tree.integer);
    if ("literal" in tree) return parse(tree.literal);
    return list(buildEach(tree.defaults), tree.formals.map(internedName), "pairlist");
  };
  const buildEach = (trees: readonly SyntaxTree[]): Value[] => {
    const values: Value[] = [];
    for (let i = 0; i < trees.length; i++) values.push(build(trees[i]));
    return values;
  };
  return build(root);
}

const internedName = (name: string) => sym(name).name;
