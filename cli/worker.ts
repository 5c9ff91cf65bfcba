import { type Command, InvalidArgumentError, Option } from "commander";

interface WorkerOptions {
  readonly redis: string;
  readonly queue: string;
  readonly lockSeconds: number;
}

type RedisWorker = typeof import("../runtime/host/workers/redis-worker.ts");

function parseSeconds(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text))
    throw new InvalidArgumentError("It must be a whole number from 1 to 999999.");
  return Number(text);
}

function serve({ redis: url, queue, lockSeconds }: WorkerOptions): void {
  const log = (line: string) => process.stderr.write(`esjay: ${line}\n`);
  const { serveQueue } = require("../runtime/host/workers/redis-worker.ts") as RedisWorker;
  serveQueue({ url, queue, lockSeconds, log }).catch((error: Error) => {
    log(error.message);
    process.exit(1);
  });
}

export function addWorkerCommand(program: Command): void {
  program
    .command("worker")
    .description('run the tasks of makeCluster(type = "redis"): whatever code the queue holds')
    .addOption(
      new Option("--redis <url>", "the server, as redis://HOST:PORT or rediss://HOST:PORT")
        .env("ESJAY_REDIS_URL")
        .makeOptionMandatory(),
    )
    .option("--queue <name>", "the queue to serve", "default")
    .option("--lock-seconds <n>", "how long this worker keeps a task after it falls silent", parseSeconds, 30)
    .action(serve);
}
