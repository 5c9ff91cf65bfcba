// The thread whose event loop serves the pools and the queues while the evaluator sleeps.
import { workerData } from "node:worker_threads";
import { type HelperData, sendReply } from "../helper-thread.ts";
import type { Backend, Reply, Request } from "./protocol.ts";
import { connectQueue } from "./redis-backend.ts";
import { threadBackend } from "./thread-backend.ts";

const helper = workerData as HelperData;
const backends = new Map<number, Backend>();
let latestId = 0;

const reply = (message: Reply) => sendReply(helper, message);

async function perform(request: Request): Promise<Backend> {
  const { id, group } = request;
  if (request.operation === "start") {
    const { place } = request;
    backends.set(group, place.kind === "redis" ? await connectQueue(place) : threadBackend(place));
  }
  const backend = backends.get(group);
  if (backend === undefined) throw new Error("the cluster has been stopped");
  if (request.operation === "run") {
    const { batch, cancellation } = request;
    await backend.run(batch, cancellation, (index, outcome) => reply({ id, finished: { index, outcome } }));
  } else if (request.operation === "forgetLastSetUp") backend.forgetLastSetUp();
  else if (request.operation === "stop") {
    backends.delete(group);
    await backend.stop();
  }
  return backend;
}

helper.port.on("message", (request: Request) => {
  const { id } = request;
  latestId = id;
  perform(request).then(
    ({ size }) => reply({ id, size }),
    (error: Error) => reply({ id, failure: error.message }),
  );
});

// The evaluator cannot see this thread end, and would sleep for ever.
process.on("uncaughtException", (error) => reply({ id: latestId, failure: error.message }));
