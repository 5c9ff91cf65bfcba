// Joins the file formats to the host's files and screen.
import type { Engine } from "../../../eval/engine.ts";
import { type FileSystem, HostError } from "../../../eval/host-services.ts";
import { SError } from "../../../values/index.ts";
import { type Paper, Resources } from "../formats/operators.ts";
import { pdfOf } from "../formats/pdf.ts";
import { pngOf } from "../formats/png.ts";
import { postScriptOf } from "../formats/postscript.ts";
import { svgOf } from "../formats/svg.ts";
import type { Page } from "../model/page.ts";
import type { DeviceSettings, Output } from "./device.ts";

export interface FileOptions {
  /** It may hold a format such as %03d for the page's number. */
  readonly pattern: string;
  readonly isOneFile: boolean;
  readonly title: string;
  readonly paper: Paper;
  readonly isLandscape: boolean;
  readonly compresses: boolean;
  /** Whether to say on standard error what was written. */
  readonly announces: boolean;
}

function fileName(pattern: string, pageNumber: number): string {
  return pattern.replace(/%(?:%|(0?)(\d*)[di])/g, (found, zero: string, width: string) =>
    found === "%%" ? "%" : String(pageNumber).padStart(Number(width), zero || " "),
  );
}

function encode(engine: Engine, settings: DeviceSettings, options: FileOptions, pages: Page[]): Uint8Array {
  const { host } = engine;
  if (settings.name === "svg") return new TextEncoder().encode(svgOf(pages[0]));
  if (settings.name === "png") return pngOf(pages[0], settings.pixelsPerInch / 72, host);
  const resources = new Resources(settings.name === "pdf");
  const deflate = options.compresses ? host.compression?.deflate : undefined;
  const bytes =
    settings.name === "pdf"
      ? pdfOf(pages, resources, { ...options, deflate })
      : new TextEncoder().encode(
          postScriptOf(pages, resources, { ...options, isEncapsulated: !options.isOneFile }),
        );
  if (resources.lacking.size > 0) {
    const lacking = [...resources.lacking].join(" ");
    engine.writeError(
      `Warning: the ${settings.name} device drew ? for ${lacking}; svg and png can draw them\n`,
    );
  }
  return bytes;
}

/** Fails now rather than when the plot is finished. The path holds even if the working directory changes. */
function absolutePattern(files: FileSystem, pattern: string): string {
  if (pattern === "" || pattern.startsWith("|")) throw new SError(`invalid file name '${pattern}'`);
  const expanded = files.expand(pattern);
  const isAbsolute = /^([a-z]:)?[\\/]/i.test(expanded);
  const absolute = isAbsolute ? expanded : `${files.workingDirectory().replaceAll("%", "%%")}/${expanded}`;
  const first = fileName(absolute, 1);
  const existing = files.info(first);
  const target = existing ? first : first.replace(/[^\\/]*$/, "");
  if (existing?.kind === "directory" || !files.canAccess(target, 2)) {
    const reason = files.info(target) ? "it cannot be written" : "its directory does not exist";
    throw new SError(`cannot open file '${fileName(pattern, 1)}': ${reason}`);
  }
  return absolute;
}

export function fileOutput(engine: Engine, settings: DeviceSettings, options: FileOptions): Output {
  const { files } = engine.host;
  if (files === undefined) throw new SError("this host has no files to write plots to");
  if (settings.name === "png") engine.host.createCanvas?.(1, 1);
  const pattern = absolutePattern(files, options.pattern);
  let written = 0;
  const write = (pages: Page[]) => {
    const path = fileName(pattern, ++written);
    // A special file, such as /dev/null, must not be replaced by an ordinary one.
    if (files.info(path)?.kind === "other")
      return writeInPlace(files, path, encode(engine, settings, options, pages));
    try {
      files.replace(path, encode(engine, settings, options, pages));
    } catch (error) {
      throw error instanceof HostError ? new SError(`cannot write '${path}': ${error.message}`) : error;
    }
    const count = pages.length === 1 ? "1 page" : `${pages.length} pages`;
    if (options.announces) engine.host.writeError(`Wrote ${count} of plots to ${path}\n`);
  };
  if (!options.isOneFile) return { finishPage: (page) => write([page]) };
  const pages: Page[] = [];
  const close = () => {
    if (pages.length > 0) write(pages);
    else if (!options.announces) write([{ ...settings, primitives: [] }]);
  };
  return { finishPage: (page) => void pages.push(page), close };
}

function writeInPlace(files: FileSystem, path: string, bytes: Uint8Array): void {
  const store = files.open(path, "w");
  store.write(0, bytes);
  store.close?.();
}

/** Also serves for a device without a file, whose pages go nowhere. */
export function screenOutput(showPlot?: Engine["host"]["showPlot"]): Output {
  return { show: (page) => showPlot?.(() => svgOf(page), page), finishPage: () => {} };
}
