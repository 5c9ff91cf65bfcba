import { GENERATOR, type Generator, generate, type Options, type State } from "astring";
import type * as js from "estree";

const LONGEST_LINE = 90;

function write(node: js.Node, state: State): void {
  (READABLE[node.type as keyof Generator] as (node: js.Node, state: State) => void).call(
    READABLE,
    node,
    state,
  );
}

/** Writes items on one line if they are few and simple, and else one to a line. */
function writeItems(items: readonly js.Node[], [open, close]: string, state: State): void {
  const isSimple = (node: js.Node): boolean => {
    if (node.type === "Property") return isSimple(node.value);
    if (node.type === "ObjectExpression") return node.properties.every(isSimple);
    return node.type === "ArrayExpression"
      ? node.elements.every((element) => isSimple(element as js.Node))
      : !node.type.includes("Function");
  };
  const width = () =>
    items.reduce((total, item) => total + generate(item).replace(/\s+/g, " ").length + 2, 0);
  const isInline = items.every(isSimple) && width() <= LONGEST_LINE;
  const newline = () => {
    state.write(state.lineEnd);
    state.write(state.indent.repeat(state.indentLevel));
  };
  state.write(open);
  if (!isInline) state.indentLevel++;
  items.forEach((item, i) => {
    if (i > 0) state.write(isInline ? ", " : ",");
    if (!isInline) newline();
    write(item, state);
  });
  if (!isInline) {
    state.indentLevel--;
    newline();
  }
  state.write(close);
}

/** astring maps only names and literals by itself. */
const MAPPED = [
  "CallExpression",
  "ExpressionStatement",
  "IfStatement",
  "SwitchStatement",
  "VariableDeclaration",
] as const;

function mapped(type: (typeof MAPPED)[number]) {
  return (node: js.Node, state: State) => {
    if (node.loc) state.write("", node);
    (GENERATOR[type] as (node: js.Node, state: State) => void).call(READABLE, node, state);
  };
}

/** astring's generator, with layout for people, and with exports whose names are strings. */
const READABLE: Generator = {
  ...GENERATOR,
  ...Object.fromEntries(MAPPED.map((type) => [type, mapped(type)])),
  ArrayExpression: (node, state) =>
    writeItems((node as js.ArrayExpression).elements as js.Node[], "[]", state),
  ObjectExpression: (node, state) => writeItems((node as js.ObjectExpression).properties, "{}", state),
  ExportNamedDeclaration(node, state) {
    const specifiers = (node as js.ExportNamedDeclaration).specifiers.map(({ local, exported }) => {
      const [inner, outer] = [generate(local), generate(exported)];
      return inner === outer ? inner : `${inner} as ${outer}`;
    });
    state.write(`export { ${specifiers.join(", ")} };`);
  },
};

export function printModule(body: js.Program["body"], sourceMap?: Options["sourceMap"]): string {
  return generate({ type: "Program", sourceType: "module", body } as js.Program, {
    generator: READABLE,
    comments: true,
    sourceMap,
  });
}
