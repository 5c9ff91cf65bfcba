// An .xlsx file is a zip archive of XML parts. The packages that read both are loaded on first use.
import type { Engine } from "../../../../eval/index.ts";
import { utf16Kind } from "../../../../values/decode.ts";
import { SError } from "../../../../values/index.ts";

function load<Package>(engine: Engine, name: string): Package {
  if (engine.host.loadPackage === undefined)
    throw new SError("workbooks are not available where this program is running");
  return engine.host.loadPackage<Package>(name, "a workbook");
}

export const zipPackage = (engine: Engine) => load<typeof import("fflate")>(engine, "fflate");

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace's prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const CHUNK_BYTES = 1 << 16;

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

export class Archive {
  constructor(
    private readonly engine: Engine,
    private readonly bytes: Uint8Array,
  ) {}

  /** Undefined if there is no such part. */
  part(path: string): Uint8Array | undefined {
    const { unzipSync } = zipPackage(this.engine);
    const filter = ({ name }: { name: string }) =>
      name.replaceAll("\\", "/").toLowerCase() === path.toLowerCase();
    try {
      return Object.values(unzipSync(this.bytes, { filter }))[0];
    } catch {
      throw new SError("it is not an .xlsx workbook, or is damaged");
    }
  }

  /** Gives the function that parses a further piece of a part, and says whether there was any. */
  stepThrough(part: Uint8Array, visitor: XmlVisitor): () => boolean {
    const parser = new (load<typeof import("saxes")>(this.engine, "saxes").SaxesParser)();
    parser.on("opentag", ({ name, attributes }) => visitor.open?.(localName(name), attributes));
    parser.on("text", (text) => visitor.text?.(text));
    parser.on("cdata", (text) => visitor.text?.(text));
    parser.on("closetag", ({ name }) => visitor.close?.(localName(name)));
    parser.on("error", ({ message }) => {
      throw new SError(`its XML is damaged (${message})`);
    });
    const decoder = new TextDecoder(utf16Kind(part) ?? "utf-8");
    let position = 0;
    return () => {
      if (position >= part.length) return false;
      this.engine.poll();
      parser.write(decoder.decode(part.subarray(position, position + CHUNK_BYTES), { stream: true }));
      position += CHUNK_BYTES;
      if (position >= part.length) parser.close();
      return true;
    };
  }

  /** Visits the whole of a part, if it is there. */
  visit(path: string | undefined, visitor: XmlVisitor): void {
    const step = this.stepThrough((path !== undefined && this.part(path)) || new Uint8Array(), visitor);
    while (step());
  }

  /** The parts that a part refers to: for each, its identifier, the last word of its type, and its path. */
  relationships(owner: string): { id: string; type: string; path: string }[] {
    const folder = owner.replace(/[^/]*$/, "");
    const found: { id: string; type: string; path: string }[] = [];
    this.visit(`${folder}_rels/${owner.slice(folder.length)}.rels`, {
      open(name, { Id: id = "", Type: type = "", Target: target = "" }) {
        const path = target.startsWith("/") ? target.slice(1) : folder + target.replace(/^\.\//, "");
        if (name === "Relationship") found.push({ id, type: type.replace(/.*\//, ""), path });
      },
    });
    return found;
  }
}
