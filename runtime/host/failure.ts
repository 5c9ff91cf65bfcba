import { HostError } from "../eval/host-services.ts";

const REASONS: Record<string, string> = {
  EISDIR: "Is a directory",
  EEXIST: "File exists",
  ERR_FS_EISDIR: "Is a directory",
};

/** Runs an action, turning Node's errors into ones that give only the reason. */
export function attempt<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (typeof code !== "string") throw error;
    const reason = REASONS[code] ?? /^E\w+: ([^,]+)/.exec(message)?.[1] ?? message;
    throw new HostError(reason[0].toUpperCase() + reason.slice(1), code);
  }
}
