import type { Host } from "../eval/host.ts";

/** A console takes whole lines, so text waits for its newline. */
class ConsoleStream {
  private pending = "";

  constructor(private readonly show: (lines: string) => void) {}

  write(text: string): void {
    this.pending += text;
    const end = this.pending.lastIndexOf("\n");
    if (end < 0) return;
    this.show(this.pending.slice(0, end));
    this.pending = this.pending.slice(end + 1);
  }

  flush(): void {
    if (this.pending !== "") this.write("\n");
  }
}

/** A host with no files and no processes. Text goes to the console, and plots to an event on the global object. */
export function browserHost(): Host {
  const output = new ConsoleStream((lines) => console.log("%s", lines));
  const errors = new ConsoleStream((lines) => console.error("%s", lines));
  const drawn = new Map<unknown, () => string>();
  const host = {
    writeOutput: (text: string) => output.write(text),
    writeError: (text: string) => errors.write(text),
    showPlot: (svg: () => string, page: unknown) => void drawn.set(page, svg),
    isInterrupted: () => false,
    flush() {
      output.flush();
      errors.flush();
      const pages = [...drawn.values()];
      drawn.clear();
      for (const svg of pages) globalThis.dispatchEvent?.(new CustomEvent("esjay:plot", { detail: svg() }));
    },
  };
  return host;
}
