import type { Command } from "commander";

export function addMakeCommand(program: Command): void {
  program
    .command("make")
    .description("build this folder's C, Fortran and C++ sources into S.so, which loads with the chapter")
    .argument("[files...]", "the sources, in the order to compile them; by default all that are here")
    .option("--app", "build S.app, an application with a main function, for esjay exec")
    .action((files: string[], options: { app?: boolean }) =>
      // Loaded late, to keep it off the start-up path of scripts.
      (require("./make/build.ts") as typeof import("./make/build.ts")).build(files, options.app ?? false),
    );
}
