// Shared libraries that know nothing of esjay, through koffi.
import { createRequire } from "node:module";
import path from "node:path";
import type { ForeignArgument, SharedLibrary } from "../../eval/host-native.ts";
import { HostError } from "../../eval/host-services.ts";

type Koffi = typeof import("koffi");
type Routine = (...args: unknown[]) => void;

/** Given a null pointer, these write out what C and Fortran have buffered. */
const FLUSHERS = ["fflush", "_gfortran_flush_i4"];

function loadKoffi(): Koffi {
  try {
    return createRequire(path.join(__dirname, "ffi.js"))("koffi");
  } catch {
    throw new HostError("C and Fortran routines need a package: npm install koffi");
  }
}

export function openPlainLibrary(file: string): SharedLibrary {
  const koffi = loadKoffi();
  const library = koffi.load(file);
  const routines = new Map<string, Routine>();

  function has(symbol: string): boolean {
    try {
      library.symbol(symbol);
      return true;
    } catch {
      return false;
    }
  }

  function routineFor(symbol: string, args: readonly ForeignArgument[]): Routine {
    const types = args.map((argument) => (typeof argument === "bigint" ? "size_t" : "void *"));
    const signature = `${symbol}(${types})`;
    const routine = routines.get(signature) ?? library.func(symbol, "void", types);
    routines.set(signature, routine);
    return routine;
  }

  const flushers = FLUSHERS.filter(has).map((symbol) => library.func(symbol, "void", ["void *"]));
  return {
    has,
    callWithPointers: (symbol, args) => {
      routineFor(symbol, args)(...args);
      for (const flush of flushers) flush(null);
    },
    addressOf: (bytes) => koffi.address(bytes),
    stringAt: (address) => koffi.decode.string(address),
    close: () => library.unload(),
  };
}
