import { plainWorkspace } from "./plain-workspace.ts";
import type { Workspace } from "./workspace.ts";

/** Runs `work` in the workspace that suits `elements` numbers, each used in about `reuse` multiplications. */
export function withWorkspace<Result>(
  _elements: number,
  _reuse: number,
  work: (space: Workspace) => Result,
): Result {
  return work(plainWorkspace);
}
