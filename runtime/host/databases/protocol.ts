// The messages between the evaluator's thread and the drivers' thread.
import type { Session } from "./session.ts";

export type Operation = keyof Session | "connect";

export interface Request {
  readonly id: number;
  readonly session: number;
  readonly operation: Operation;
  readonly args: readonly unknown[];
}

export interface Reply {
  readonly id: number;
  readonly value?: unknown;
  readonly failure?: { readonly message: string; readonly isFromDatabase: boolean };
  readonly messages: readonly string[];
}
