// The drivers' thread. It is a bundle of its own, so that none of this is loaded at start-up.
import { workerData } from "node:worker_threads";
import type { DatabaseAddress, DriverName } from "../../eval/host-databases.ts";
import { HostError } from "../../eval/host-services.ts";
import { type HelperData, sendReply } from "../helper-thread.ts";
import type { Driver } from "./driver.ts";
import { connectOdbc } from "./odbc.ts";
import { connectOracle } from "./oracle.ts";
import { connectPostgresql } from "./postgresql.ts";
import type { Reply, Request } from "./protocol.ts";
import { Session } from "./session.ts";
import { connectSqlite } from "./sqlite.ts";

const DRIVERS: Record<DriverName, Driver> = {
  sqlite: connectSqlite,
  postgresql: connectPostgresql,
  odbc: connectOdbc,
  oracle: connectOracle,
};

const helper = workerData as HelperData;
const sessions = new Map<number, { session: Session; messages: string[] }>();
/** Each session's latest request, which its next one waits for. */
const queues = new Map<number, Promise<void>>();
const unanswered = new Set<number>();

function send(reply: Reply): void {
  unanswered.delete(reply.id);
  sendReply(helper, reply);
}

function reasonFor(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof AggregateError) return error.errors.map(reasonFor).join("; ");
  // The ODBC driver keeps the database's own words apart.
  const { odbcErrors = [] } = error as { odbcErrors?: { message: string }[] };
  return odbcErrors.map(({ message }) => message).join("; ") || error.message;
}

function sendFailure(id: number, error: unknown, messages: readonly string[]): void {
  send({
    id,
    failure: { message: reasonFor(error), isFromDatabase: !(error instanceof HostError) },
    messages,
  });
}

async function perform({ session: key, operation, args }: Request): Promise<unknown> {
  if (operation === "connect") {
    const address = args[0] as DatabaseAddress;
    const messages: string[] = [];
    const connection = await DRIVERS[address.driver](address, (message) => messages.push(message));
    sessions.set(key, { session: new Session(connection), messages });
    return undefined;
  }
  const session = sessions.get(key)?.session;
  if (session === undefined) throw new HostError("the connection to the database is closed");
  return Reflect.apply(session[operation], session, args);
}

async function answer(request: Request): Promise<void> {
  const { id, session, operation } = request;
  const takeMessages = () => sessions.get(session)?.messages.splice(0) ?? [];
  try {
    send({ id, value: await perform(request), messages: takeMessages() });
  } catch (error) {
    sendFailure(id, error, takeMessages());
  }
  if (operation === "close") sessions.delete(session);
  if (!sessions.has(session)) queues.delete(session);
}

helper.port.on("message", (request: Request) => {
  unanswered.add(request.id);
  const earlier = queues.get(request.session) ?? Promise.resolve();
  queues.set(
    request.session,
    earlier.then(() => answer(request)),
  );
});

// The evaluator cannot see this thread die, and would wait for ever.
process.on("uncaughtException", (error) => {
  for (const id of unanswered) sendFailure(id, error, []);
});
