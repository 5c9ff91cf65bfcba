import type { FileSystem } from "../../../eval/host-services.ts";
import { decodeText } from "../../../values/decode.ts";
import type { Value } from "../../../values/index.ts";
import { onRefusal } from "../../base/io/services.ts";
import { binaryVersion, HEADER_BYTES, readBinaryObject } from "./binary.ts";
import { unescaped } from "./escapes.ts";

const NAME_TABLE = "___nonfi";
const isPlainFileName = (name: string) => !/[/\\\0]/.test(name);

/** The objects that S-PLUS left in a directory, one a file. They are only ever read. */
export class OldDirectory {
  private renamed: Map<string, string> | undefined;

  constructor(
    private readonly files: FileSystem,
    private readonly directory: string,
  ) {}

  forget(): void {
    this.renamed = undefined;
  }

  has(name: string): boolean {
    const file = this.fileOf(name);
    return isPlainFileName(file) && this.isObject(`${this.directory}/${file}`);
  }

  names(): string[] {
    const renamed = this.nameTable();
    const taken = new Set(renamed.values());
    const direct = this.files.list(this.directory).filter((file) => !taken.has(file));
    return [...renamed.keys(), ...direct].filter((name) => this.has(name));
  }

  read(name: string): Value {
    return readBinaryObject(this.files.read(`${this.directory}/${this.fileOf(name)}`));
  }

  private fileOf(name: string): string {
    return this.nameTable().get(name) ?? name;
  }

  private isObject(path: string): boolean {
    if (this.files.info(path)?.kind !== "file") return false;
    const readHeader = () => {
      const file = this.files.open(path, "r");
      try {
        return file.read(0, HEADER_BYTES);
      } finally {
        file.close?.();
      }
    };
    return binaryVersion(onRefusal(readHeader, () => new Uint8Array())) !== undefined;
  }

  /** Version 4 gives some objects numbered files, and lists each name and then its file, in quotes. */
  private nameTable(): Map<string, string> {
    if (this.renamed !== undefined) return this.renamed;
    const path = `${this.directory}/${NAME_TABLE}`;
    const readTable = () => decodeText(this.files.read(path));
    const text = this.files.info(path) === undefined ? "" : onRefusal(readTable, () => "");
    const quoted = Array.from(text.matchAll(/"((?:[^"\\\n]|\\.)*)"/g), ([, inside]) => unescaped(inside));
    this.renamed = new Map();
    for (let i = 0; i + 1 < quoted.length; i += 2) this.renamed.set(quoted[i], quoted[i + 1]);
    return this.renamed;
  }
}
