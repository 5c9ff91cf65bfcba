import type { Host } from "../eval/host.ts";
import { Quit } from "../eval/signals.ts";
import { provideKernelThreads } from "../numerics/linalg/simd/threads.ts";
import { builtinModule } from "./builtin-module.ts";
import { NodeFiles } from "./files.ts";
import { StandardInput } from "./input.ts";
import { nodeKernelThreads } from "./kernel-threads.ts";
import { StandardOutput, writeFully } from "./output.ts";
import { loadPackage } from "./packages.ts";
import { nodeCompression, nodeSystem } from "./system.ts";

/** A host on this process's standard streams. */
export function nodeHost(): Host {
  provideKernelThreads(nodeKernelThreads);
  const output = new StandardOutput();
  const quietly = (action: () => void) => {
    try {
      action();
    } catch (signal) {
      if (!(signal instanceof Quit)) throw signal;
    }
  };
  const files = new NodeFiles();
  const input = new StandardInput(() => output.flush());
  const system = nodeSystem(() => {
    output.flush();
    return files.workingDirectory();
  });
  return {
    files,
    system,
    compression: nodeCompression,
    native: () => (require("./native/index.ts") as typeof import("./native/index.ts")).nodeNativeCode(files),
    createCanvas: (width, height) =>
      (require("./canvas.ts") as typeof import("./canvas.ts")).createCanvas(width, height),
    databases: {
      connect: (address, whileWaiting) =>
        (require("./databases/client.ts") as typeof import("./databases/client.ts")).connect(
          address,
          whileWaiting,
        ),
    },
    workers: {
      processorCount: () => builtinModule<typeof import("node:os")>("node:os").availableParallelism(),
      hasTerminal: () => builtinModule<typeof import("node:tty")>("node:tty").isatty(2),
      start: (place, whileWaiting) =>
        (require("./workers/client.ts") as typeof import("./workers/client.ts")).startWorkers(
          place,
          whileWaiting,
        ),
    },
    loadPackage,
    readLine: (prompt) => {
      if (prompt !== "") output.write(prompt);
      return input.readLine();
    },
    readInput: () => input.readRest(),
    writeOutput: (text) => output.write(text),
    writeError: (text) => {
      quietly(() => output.flush());
      quietly(() => writeFully(2, text));
    },
    flush: () => quietly(() => output.flush()),
    isInterrupted: () => {
      output.flushIfStale();
      return false;
    },
    processorTime: () => {
      const { user, system } = process.cpuUsage();
      return { user: user / 1e6, system: system / 1e6 };
    },
    noteInternalError: (error) => {
      if (process.env.ESJAY_DEBUG) writeFully(2, `${error instanceof Error ? error.stack : error}\n`);
    },
  };
}
