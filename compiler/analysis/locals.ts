import { eachNode, type Node, someNode } from "../ir/nodes.ts";

/** The names that code may bind in its own frame. */
export function assignedNames(...nodes: (Node | null)[]): Set<string> {
  const names = new Set<string>();
  for (const root of nodes) {
    eachNode(root, (node) => {
      if ((node.op === "assign" || node.op === "replace") && !node.isOuter) names.add(node.name);
      else if (node.op === "loop" && node.index !== null) names.add(node.index);
    });
  }
  return names;
}

const ACTIVE = new Set(["assign", "replace", "invoke", "loop", "evaluate", "dispatch"]);

/** Whether evaluating a node could change a variable. */
export function mayAssign(node: Node): boolean {
  return someNode(node, ({ op }) => ACTIVE.has(op));
}
