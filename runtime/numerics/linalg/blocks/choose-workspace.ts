import { hasSimdWorkspace, withSimdWorkspace } from "../simd/shared-workspace.ts";
import { plainWorkspace } from "./plain-workspace.ts";
import type { Workspace } from "./workspace.ts";

const FEWEST_MULTIPLICATIONS = 20_000;
const LEAST_REUSE = 4;
// An algorithm may need ten times its input, and the kernels address two gigabytes.
const MOST_ELEMENTS = 25e6;
// A large input that is reused little, such as a tall design, is not worth a second copy in memory.
const MOST_ELEMENTS_PER_REUSE = 50_000;

/** Runs `work` in the workspace that suits `elements` numbers, each used in about `reuse` multiplications. */
export function withWorkspace<Result>(
  elements: number,
  reuse: number,
  work: (space: Workspace) => Result,
): Result {
  const isWorthCopying =
    reuse >= LEAST_REUSE &&
    elements * reuse >= FEWEST_MULTIPLICATIONS &&
    elements <= Math.min(MOST_ELEMENTS, MOST_ELEMENTS_PER_REUSE * reuse);
  return isWorthCopying && hasSimdWorkspace() ? withSimdWorkspace(work) : work(plainWorkspace);
}
