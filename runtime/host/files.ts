import fs from "node:fs";
import nodePath from "node:path";
import {
  type ByteStore,
  type FileInfo,
  type FileSystem,
  HostError,
  type OpenMode,
} from "../eval/host-services.ts";
import { builtinModule } from "./builtin-module.ts";
import { attempt } from "./failure.ts";
import { atExit } from "./system.ts";

const os = () => builtinModule<typeof import("node:os")>("node:os");
const LARGEST_TRANSFER = 2 ** 30;

class OpenFile implements ByteStore {
  constructor(
    private readonly descriptor: number,
    /** Pipes and devices take no positions. */
    private readonly isSeekable: boolean,
  ) {}

  read(position: number, length: number): Uint8Array {
    const bytes = new Uint8Array(
      // Files that the system makes as they are read report a size of zero.
      length <= 65536 || !this.isSeekable
        ? length
        : Math.min(length, Math.max(65536, this.size() - position)),
    );
    let filled = 0;
    while (filled < bytes.length) {
      const wanted = Math.min(bytes.length - filled, LARGEST_TRANSFER);
      const from = this.isSeekable ? position + filled : null;
      const count = attempt(() => fs.readSync(this.descriptor, bytes, filled, wanted, from));
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  }

  write(position: number, bytes: Uint8Array): void {
    for (let written = 0; written < bytes.length; ) {
      const wanted = Math.min(bytes.length - written, LARGEST_TRANSFER);
      const at = this.isSeekable ? position + written : null;
      written += attempt(() => fs.writeSync(this.descriptor, bytes, written, wanted, at));
    }
  }

  size(): number {
    return attempt(() => fs.fstatSync(this.descriptor).size);
  }

  truncate(size: number): void {
    attempt(() => fs.ftruncateSync(this.descriptor, size));
  }

  close(): number {
    attempt(() => fs.closeSync(this.descriptor));
    return 0;
  }
}

function kindOf(stats: fs.Stats): FileInfo["kind"] {
  if (stats.isFile()) return "file";
  if (stats.isDirectory()) return "directory";
  return stats.isSymbolicLink() ? "link" : "other";
}

function writeAtomically(target: string, bytes: Uint8Array, mode: number | undefined): void {
  const suffix = Math.random().toString(36).slice(2);
  const draft = nodePath.join(nodePath.dirname(target), `.esjay-${process.pid}-${suffix}`);
  const descriptor = fs.openSync(draft, "wx");
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
      new OpenFile(descriptor, true).write(0, bytes);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Each instance has a working directory of its own, so that engines do not move one another. */
export class NodeFiles implements FileSystem {
  private directory: string | undefined;
  private temporary: string | undefined;

  private resolve(path: string): string {
    if (path === "") throw new HostError("No such file or directory");
    const expanded = this.expand(path);
    return nodePath.isAbsolute(expanded) ? expanded : this.workingDirectory() + nodePath.sep + expanded;
  }

  workingDirectory(): string {
    this.directory ??= attempt(() => process.cwd());
    return this.directory;
  }

  changeDirectory(path: string): void {
    const real = this.realPath(path);
    if (this.info(real)?.kind !== "directory") throw new HostError("Not a directory");
    this.directory = real;
  }

  temporaryDirectory(): string {
    if (this.temporary === undefined || this.info(this.temporary) === undefined) {
      const made = attempt(() => fs.mkdtempSync(nodePath.join(os().tmpdir(), "esjay")));
      atExit(() => fs.rmSync(made, { recursive: true, force: true }));
      this.temporary = made;
    }
    return this.temporary;
  }

  expand(path: string): string {
    return path === "~" || path.startsWith("~/") ? os().homedir() + path.slice(1) : path;
  }

  realPath(path: string): string {
    return attempt(() => fs.realpathSync.native(this.resolve(path)));
  }

  info(path: string, followsLinks = true): FileInfo | undefined {
    try {
      const stats = (followsLinks ? fs.statSync : fs.lstatSync)(this.resolve(path), {
        throwIfNoEntry: false,
      });
      return (
        stats && {
          kind: kindOf(stats),
          size: stats.size,
          mode: stats.mode & 0o7777,
          modified: stats.mtimeMs / 1000,
          changed: stats.ctimeMs / 1000,
          accessed: stats.atimeMs / 1000,
          user: stats.uid,
          group: stats.gid,
        }
      );
    } catch {
      return undefined;
    }
  }

  canAccess(path: string, mode: number): boolean {
    try {
      fs.accessSync(this.resolve(path), mode);
      return true;
    } catch {
      return false;
    }
  }

  list(directory: string): string[] {
    return attempt(() => fs.readdirSync(this.resolve(directory)));
  }

  read(path: string): Uint8Array {
    return attempt(() => fs.readFileSync(this.resolve(path)));
  }

  replace(path: string, bytes: Uint8Array): void {
    const old = this.info(path);
    attempt(() => {
      if (old === undefined) return writeAtomically(this.resolve(path), bytes, undefined);
      if (old.kind !== "file") return fs.writeFileSync(this.resolve(path), bytes);
      fs.accessSync(this.resolve(path), fs.constants.W_OK);
      return writeAtomically(this.realPath(path), bytes, old.mode);
    });
  }

  open(path: string, mode: OpenMode): ByteStore {
    const kind = this.info(path)?.kind ?? "file";
    if (kind === "directory") throw new HostError("Is a directory");
    return new OpenFile(
      attempt(() => fs.openSync(this.resolve(path), mode)),
      kind === "file",
    );
  }

  sync(path: string): void {
    const isWindows = process.platform === "win32";
    // Windows cannot open a directory, and flushes only files that are open for writing.
    if (isWindows && this.info(path)?.kind === "directory") return;
    const descriptor = attempt(() => fs.openSync(this.resolve(path), isWindows ? "r+" : "r"));
    try {
      attempt(() => fs.fsyncSync(descriptor));
    } catch (error) {
      // Some network file systems have nothing to flush for a directory.
      if (!(error instanceof HostError && ["EINVAL", "ENOTSUP"].includes(error.code))) throw error;
    } finally {
      fs.closeSync(descriptor);
    }
  }

  makeDirectory(path: string, recursive: boolean, mode: number): void {
    attempt(() => fs.mkdirSync(this.resolve(path), { recursive, mode }));
  }

  remove(path: string, recursive: boolean): void {
    const target = this.resolve(path);
    attempt(() => {
      if (this.info(path, false)?.kind !== "directory") fs.unlinkSync(target);
      else if (recursive) fs.rmSync(target, { recursive });
      else fs.rmdirSync(target);
    });
  }

  rename(from: string, to: string): void {
    attempt(() => fs.renameSync(this.resolve(from), this.resolve(to)));
  }

  link(target: string, path: string, symbolic: boolean): void {
    if (symbolic) attempt(() => fs.symlinkSync(this.expand(target), this.resolve(path)));
    else attempt(() => fs.linkSync(this.resolve(target), this.resolve(path)));
  }

  readLink(path: string): string {
    return attempt(() => fs.readlinkSync(this.resolve(path)));
  }

  setMode(path: string, mode: number, usesMask: boolean): void {
    attempt(() => fs.chmodSync(this.resolve(path), usesMask ? mode & ~process.umask() : mode));
  }

  setTime(path: string, seconds: number): void {
    attempt(() => fs.utimesSync(this.resolve(path), seconds, seconds));
  }
}
