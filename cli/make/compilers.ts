import { spawnSync } from "node:child_process";
import { CommandError, reasonOf } from "../sources.ts";

export interface Language {
  readonly name: string;
  readonly suffix: RegExp;
  readonly program: string;
  /** The environment variables that name another program, and that add flags. */
  readonly programVariable: string;
  readonly flagsVariable: string;
}

export const C: Language = {
  name: "C",
  suffix: /\.c$/,
  program: "cc",
  programVariable: "CC",
  flagsVariable: "CFLAGS",
};

export const CPP: Language = {
  name: "C++",
  suffix: /\.(cc|cpp|cxx|C)$/,
  program: "c++",
  programVariable: "CXX",
  flagsVariable: "CXXFLAGS",
};

export const FORTRAN: Language = {
  name: "Fortran",
  suffix: /\.(f|for|f90|f95|f03|f08)$/i,
  program: "gfortran",
  programVariable: "FC",
  flagsVariable: "FFLAGS",
};

export function languageOf(file: string): Language | undefined {
  return [C, CPP, FORTRAN].find(({ suffix }) => suffix.test(file));
}

/** An environment variable, split at blanks. */
export function wordsIn(variable: string): string[] {
  return (process.env[variable] ?? "").split(/\s+/).filter(Boolean);
}

/** Runs a compiler, without a shell. Its own messages go to standard error. */
export function runCompiler(language: Language, args: readonly string[], failure: string): void {
  const [program = language.program, ...leading] = wordsIn(language.programVariable);
  const { error, status } = spawnSync(program, [...leading, ...args], { stdio: ["ignore", 2, 2] });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    const advice = `install it, or name another in ${language.programVariable}`;
    throw new CommandError(`the ${language.name} compiler ${program} was not found: ${advice}`, 1);
  }
  if (error !== undefined) throw new CommandError(`cannot run ${program}: ${reasonOf(error)}`, 1);
  if (status !== 0) throw new CommandError(failure, 1);
}
