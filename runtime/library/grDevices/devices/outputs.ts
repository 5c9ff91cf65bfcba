// Joins the file formats to the host's files and screen.
import type { Engine } from "../../../eval/engine.ts";
import { type FileSystem, HostError } from "../../../eval/host-services.ts";
import { SError } from "../../../values/index.ts";
import type { Paper } from "../formats/operators.ts";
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
  /** Of a JPEG file, from 0 to 100. */
  readonly quality: number;
  readonly tiffCompression: string;
  /** Whether to say on standard error what was written. */
  readonly announces: boolean;
}

/** A program uses few of the formats, so each is loaded at its first use. */
const formats = {
  canvas: () => require("../formats/canvas.ts") as typeof import("../formats/canvas.ts"),
  operators: () => require("../formats/operators.ts") as typeof import("../formats/operators.ts"),
  pdf: () => require("../formats/pdf.ts") as typeof import("../formats/pdf.ts"),
  pixels: () => require("../formats/pixels/files.ts") as typeof import("../formats/pixels/files.ts"),
  postscript: () => require("../formats/postscript.ts") as typeof import("../formats/postscript.ts"),
  svg: () => require("../formats/svg.ts") as typeof import("../formats/svg.ts"),
};

function fileName(pattern: string, pageNumber: number): string {
  return pattern.replace(/%(?:%|(0?)(\d*)[di])/g, (found, zero: string, width: string) =>
    found === "%%" ? "%" : String(pageNumber).padStart(Number(width), zero || " "),
  );
}

export const isBitmap = (device: string): boolean => ["png", "jpeg", "bmp", "tiff"].includes(device);

function bitmapOf(engine: Engine, settings: DeviceSettings, options: FileOptions, page: Page): Uint8Array {
  const { name, pixelsPerInch } = settings;
  const canvas = formats.canvas().canvasOf(page, pixelsPerInch / 72, engine.host);
  if (name === "png") return canvas.toPng();
  if (name === "jpeg") return canvas.toJpeg(options.quality);
  const { bmpOf, tiffOf } = formats.pixels();
  const pixels = canvas.readPixels();
  return name === "bmp"
    ? bmpOf(pixels, pixelsPerInch)
    : tiffOf(pixels, pixelsPerInch, options.tiffCompression);
}

/** zlib's quickest level. The usual one takes three times as long, to save a fifth. */
const QUICKEST = 1;

function encode(engine: Engine, settings: DeviceSettings, options: FileOptions, pages: Page[]): Uint8Array {
  if (settings.name === "svg") return formats.svg().svgOf(pages[0]).bytes();
  if (isBitmap(settings.name)) return bitmapOf(engine, settings, options, pages[0]);
  const { Resources } = formats.operators();
  const resources = new Resources(settings.name === "pdf");
  const compression = options.compresses ? engine.host.compression : undefined;
  const deflate = compression && ((bytes: Uint8Array) => compression.deflate(bytes, QUICKEST));
  const bytes = resources.isPdf
    ? formats.pdf().pdfOf(pages, resources, { ...options, deflate })
    : formats.postscript().postScriptOf(pages, resources, { ...options, isEncapsulated: !options.isOneFile });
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
  if (isBitmap(settings.name)) engine.host.createCanvas?.(1, 1);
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
  return {
    show: (page) => showPlot?.(() => formats.svg().svgOf(page).toString(), page),
    finishPage: () => {},
  };
}
