import type { Command } from "commander";
import { CommandError } from "./sources.ts";

function help(program: Command, subject: string | undefined, folder: string | undefined): void {
  if (subject === "install") {
    // Loaded late, to keep the SGML parser off the start-up path of scripts.
    (require("./help/install.ts") as typeof import("./help/install.ts")).installHelp(folder ?? ".");
    return;
  }
  const command =
    subject === undefined ? program : program.commands.find((other) => other.name() === subject);
  if (command === undefined)
    throw new CommandError(
      `unknown command '${subject}'; for a function, use: esjay run -e 'help(${subject})'`,
    );
  if (folder !== undefined) throw new CommandError("only 'help install' takes a folder");
  command.outputHelp();
}

export function addHelpCommand(program: Command): void {
  program
    .command("help")
    .description(
      "describe a command; 'help install [folder]' checks and installs a chapter's SGML help files",
    )
    .argument("[command]", "a command, or install")
    .argument("[folder]", "for install, the chapter; by default the working folder")
    .action((subject, folder) => help(program, subject, folder));
}
