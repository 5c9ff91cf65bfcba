import { copyFileSync, mkdtempSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import path from "node:path";
import type { Connection, NativeCode, SharedLibrary } from "../../eval/host-native.ts";
import { type FileSystem, HostError } from "../../eval/host-services.ts";
import { openPlainLibrary } from "./ffi.ts";

/** A symbol of sconnect/bridge.cpp. Its number changes whenever the requests do. */
const BRIDGE_MARK = /esjay_sconnect_version_(\d+)/;
const BRIDGE_VERSION = "1";

type Bridge = Connection & Omit<SharedLibrary, "connection" | "close">;

/** Node never unloads an add-on. Loading a copy lets a rebuilt one replace it, and keeps engines apart. */
function openConnectedLibrary(file: string, files: FileSystem): SharedLibrary {
  const copy = path.join(mkdtempSync(path.join(files.temporaryDirectory(), "native-")), path.basename(file));
  copyFileSync(file, copy);
  const addOn = { exports: {} as Bridge };
  process.dlopen(addOn, copy, constants.dlopen.RTLD_NOW);
  return { ...addOn.exports, connection: addOn.exports, close: () => undefined };
}

function openLibrary(file: string, files: FileSystem): SharedLibrary {
  const version = BRIDGE_MARK.exec(readFileSync(file, "latin1"))?.[1];
  if (version === undefined) return openPlainLibrary(file);
  if (version !== BRIDGE_VERSION) throw new HostError("another release built it: run esjay make again");
  return openConnectedLibrary(file, files);
}

function importModule(file: string): Record<string, unknown> {
  try {
    return createRequire(file)(file);
  } catch (error) {
    const code = (error as NodeJS.ErrnoException | null)?.code;
    if (code === "ERR_REQUIRE_ESM") throw new HostError("loading an ES module needs Node 20.19 or later");
    if (code === "ERR_REQUIRE_ASYNC_MODULE") throw new HostError("it uses await at top level");
    throw error;
  }
}

function asHostError<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new HostError((error instanceof Error ? error.message : String(error)).split("\n")[0]);
  }
}

export function nodeNativeCode(files: FileSystem): NativeCode {
  const pointerBytes = ["ia32", "arm"].includes(process.arch) ? 4 : 8;
  return {
    pointerBytes,
    longBytes: process.platform === "win32" ? 4 : pointerBytes,
    openLibrary: (file) => asHostError(() => openLibrary(file, files)),
    importModule: (file) => asHostError(() => importModule(file)),
  };
}
