// Files that change together or not at all, for any number of processes and without a lock.
//
// A writer puts its changes in a draft folder, and renames that to `committed`. The rename is the commit, and it fails
// while an earlier one is unfinished. Anyone may then move the files from there into `objects`, and until someone
// has, readers look in both. A process that dies at any point therefore leaves nothing to repair and nobody waiting.
import type { PreparedWrite } from "../../../eval/environment.ts";
import { type FileSystem, HostError } from "../../../eval/host-services.ts";
import { SError } from "../../../values/index.ts";
import { onRefusal } from "../../base/io/services.ts";
import { utf8Bytes } from "../../base/strings/text.ts";

const VERSION = 1;
const DRAFT = "draft-";
const REMOVED = "removed-";
const SCRAP = "scrap-";
const ABANDONED_AFTER_SECONDS = 3600;
const WRITABLE = 2;
const FOLDER_MODE = 0o777;
const RACE_CODES = ["ENOTEMPTY", "EEXIST"];

/** New contents by file name; null removes the file. */
export type Changes = ReadonlyMap<string, Uint8Array | null>;

const uniqueName = (prefix: string) =>
  `${prefix}${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;

/** Runs a step that another process may have made pointless by doing it first. */
function unlessGone<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof HostError && error.code === "ENOENT") return undefined;
    throw error;
  }
}

/** Runs a step of tidying, which a later commit will try again. */
function ifPossible(action: () => void): void {
  onRefusal(action, () => {});
}

export class FileStore {
  private readonly root: string;
  private readonly objects: string;
  private readonly committed: string;
  private hasWritten = false;

  constructor(
    private readonly files: FileSystem,
    private readonly directory: string,
  ) {
    this.root = `${directory}/__esjay`;
    this.objects = `${this.root}/objects`;
    this.committed = `${this.root}/committed`;
  }

  checkVersion(): void {
    const bytes = unlessGone(() => this.files.read(`${this.root}/FORMAT`));
    if (bytes === undefined) return;
    const version = /^esjay chapter (\d+)/.exec(new TextDecoder().decode(bytes))?.[1];
    if (version !== undefined && Number(version) > VERSION)
      throw new HostError(`it is in version ${version} of the format, which needs a later esjay`);
  }

  create(): void {
    this.files.makeDirectory(this.objects, true, FOLDER_MODE);
    if (this.files.info(`${this.root}/FORMAT`) === undefined)
      this.files.replace(`${this.root}/FORMAT`, utf8Bytes(`esjay chapter ${VERSION}\n`));
  }

  has(file: string): boolean {
    return this.placesOf(file).some((path) => this.files.info(path) !== undefined);
  }

  read(file: string): Uint8Array | undefined {
    for (const path of this.placesOf(file)) {
      const bytes = unlessGone(() => this.files.read(path));
      if (bytes !== undefined) return bytes;
    }
    return undefined;
  }

  list(): Set<string> {
    const unfinished = this.entriesOf(this.committed);
    const removed = unfinished
      .filter((entry) => entry.startsWith(REMOVED))
      .flatMap((entry) => this.entriesOf(`${this.committed}/${entry}`));
    const listed = new Set([...unfinished, ...this.entriesOf(this.objects)]);
    for (const file of removed) listed.delete(file);
    return listed;
  }

  /** Does all that needs room or permission. Nothing shows until the result is published. */
  prepare(changes: Changes): PreparedWrite {
    this.beforeWriting();
    const draft = `${this.root}/${uniqueName(DRAFT)}`;
    const abandon = () => ifPossible(() => this.files.remove(draft, true));
    const [[firstFile, firstContent]] = changes;
    try {
      // One new file needs no folder: its own rename is the commit.
      if (changes.size === 1 && firstContent !== null) {
        this.writeFile(draft, firstContent);
        return { abandon, publish: () => this.publishFile(draft, firstFile) };
      }
      this.writeDraft(draft, changes);
      return { abandon, publish: () => this.publishFolder(draft) };
    } catch (error) {
      abandon();
      throw error;
    }
  }

  private entriesOf(folder: string): string[] {
    if (this.files.info(folder) === undefined) return [];
    return unlessGone(() => this.files.list(folder)) ?? [];
  }

  /** Where a file may be, in the order in which it moves. */
  private placesOf(file: string): string[] {
    const settled = `${this.objects}/${file}`;
    if (this.files.info(this.committed) === undefined) return [settled];
    const removals = this.entriesOf(this.committed).find((entry) => entry.startsWith(REMOVED));
    if (removals !== undefined && this.files.info(`${this.committed}/${removals}/${file}`)) return [];
    return [`${this.committed}/${file}`, settled];
  }

  private beforeWriting(): void {
    const { files } = this;
    for (const folder of [this.directory, this.root, this.objects]) {
      if (files.info(folder) !== undefined && !files.canAccess(folder, WRITABLE))
        throw new HostError("it is read-only");
    }
    if (files.info(this.directory) === undefined) throw new HostError("it no longer exists");
    if (this.hasWritten && files.info(this.objects) !== undefined) return;
    this.create();
    this.hasWritten = true;
    for (const entry of this.entriesOf(this.root)) ifPossible(() => this.discardIfAbandoned(entry));
  }

  /** The rename comes first, so that a writer that was only slow fails instead of committing a part. */
  private discardIfAbandoned(entry: string): void {
    if (!entry.startsWith(DRAFT) && !entry.startsWith(SCRAP)) return;
    const modified = this.files.info(`${this.root}/${entry}`)?.modified ?? Infinity;
    if (Date.now() / 1000 - modified < ABANDONED_AFTER_SECONDS) return;
    const scrap = `${this.root}/${uniqueName(SCRAP)}`;
    this.files.rename(`${this.root}/${entry}`, scrap);
    this.files.remove(scrap, true);
  }

  private writeFile(path: string, bytes: Uint8Array): void {
    const file = this.files.open(path, "w");
    try {
      file.write(0, bytes);
    } finally {
      file.close?.();
    }
    if (bytes.length > 0) this.files.sync(path);
  }

  private writeDraft(draft: string, changes: Changes): void {
    const removals = `${draft}/${uniqueName(REMOVED)}`;
    const removes = [...changes.values()].includes(null);
    this.files.makeDirectory(draft, false, FOLDER_MODE);
    if (removes) this.files.makeDirectory(removals, false, FOLDER_MODE);
    for (const [file, content] of changes)
      this.writeFile(`${content === null ? removals : draft}/${file}`, content ?? new Uint8Array());
    if (removes) this.files.sync(removals);
    this.files.sync(draft);
  }

  private publishFile(draft: string, file: string): void {
    this.finishCommit();
    this.files.rename(draft, `${this.objects}/${file}`);
    ifPossible(() => this.files.sync(this.objects));
  }

  private publishFolder(draft: string): void {
    do this.finishCommit();
    while (!this.claimCommit(draft));
    ifPossible(() => {
      this.files.sync(this.root);
      this.finishCommit();
    });
  }

  /** False if another process's commit came first. */
  private claimCommit(draft: string): boolean {
    try {
      this.files.rename(draft, this.committed);
      return true;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      // Windows says only that it is not permitted.
      if (RACE_CODES.includes(error.code) || (error.code === "EPERM" && this.files.info(this.committed)))
        return false;
      throw error;
    }
  }

  /** Every step is right whichever commit is in the folder by then, so several processes may do this at once. */
  private finishCommit(): void {
    const { files, committed, objects } = this;
    if (files.info(committed) === undefined) return;
    if (files.info(objects) === undefined) throw new SError(`the folder ${objects} has been removed`);
    for (const entry of this.entriesOf(committed)) {
      if (entry.startsWith(REMOVED)) this.finishRemovals(`${committed}/${entry}`);
      else unlessGone(() => files.rename(`${committed}/${entry}`, `${objects}/${entry}`));
    }
    files.sync(objects);
    this.removeIfEmpty(committed);
  }

  /** A file is moved into its commit's own folder, which a late helper cannot do once that commit is over. */
  private finishRemovals(removals: string): void {
    for (const file of this.entriesOf(removals)) {
      unlessGone(() => this.files.rename(`${this.objects}/${file}`, `${removals}/${file}`));
      unlessGone(() => this.files.remove(`${removals}/${file}`, false));
    }
    this.removeIfEmpty(removals);
  }

  private removeIfEmpty(folder: string): void {
    try {
      unlessGone(() => this.files.remove(folder, false));
    } catch (error) {
      // The next commit may have taken its place at any moment.
      if (!(error instanceof HostError && [...RACE_CODES, "EISDIR", "EPERM"].includes(error.code)))
        throw error;
    }
  }
}
