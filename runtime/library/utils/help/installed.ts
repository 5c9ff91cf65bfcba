// The pages that `esjay help install` keeps in a chapter. See docs/formats.md.
import type { FileSystem } from "../../../eval/host-services.ts";
import { SError } from "../../../values/index.ts";
import { explained } from "../../base/io/services.ts";
import { utf8Bytes } from "../../base/strings/text.ts";
import { articleHtml, documentHtml } from "./html.ts";
import type { HelpPage } from "./page.ts";
import { STYLE } from "./site-assets.ts";

const VERSION = 1;
const SOURCES = "__Shelp";
const RENDERED = "__Hhelp";
const PAGES = `${SOURCES}/pages.json`;

/** The pages by the names of their files, without the suffix. */
type Installed = Record<string, HelpPage>;

export interface HelpFile {
  readonly stem: string;
  readonly source: Uint8Array;
  readonly page: HelpPage;
}

function parsed(bytes: Uint8Array): { version?: unknown; pages?: Installed } | null {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return null;
  }
}

const isPage = (page: HelpPage | null) => [page?.topics, page?.keywords, page?.sections].every(Array.isArray);

function readInstalled(files: FileSystem, data: string, ignoresDamage: boolean): Installed {
  const path = `${data}/${PAGES}`;
  if (files.info(path) === undefined) return {};
  const { version, pages } = parsed(explained(`cannot read ${path}`, () => files.read(path))) ?? {};
  if (typeof version === "number" && version > VERSION)
    throw new SError(`${path} is in version ${version} of the format, which needs a later esjay`);
  if (pages && Object.values(pages).every(isPage)) return pages;
  if (ignoresDamage) return {};
  throw new SError(`${path} is damaged: run \`esjay help install\` in its chapter`);
}

export function installedPages(files: FileSystem, data: string): HelpPage[] {
  return Object.values(readInstalled(files, data, false));
}

/** Adds pages to a chapter's data folder. One that was installed earlier stays unless these take over its topics. */
export function installPages(files: FileSystem, data: string, added: readonly HelpFile[]): void {
  const topics = new Set(added.flatMap(({ page }) => page.topics));
  const kept = Object.entries(readInstalled(files, data, true)).filter(
    ([, page]) => !page.topics.some((topic) => topics.has(topic)),
  );
  const pages: Installed = Object.fromEntries([
    ...kept,
    ...added.map(({ stem, page }) => [stem, page] as const),
  ]);
  const link = (topic: string) => {
    const stem = Object.keys(pages).find((other) => pages[other].topics.includes(topic));
    return stem === undefined ? undefined : `${encodeURIComponent(stem)}.html`;
  };
  for (const folder of [SOURCES, RENDERED]) files.makeDirectory(`${data}/${folder}`, true, 0o777);
  for (const { stem, source, page } of added) {
    const body = `<main>\n${articleHtml(page, "this chapter", link)}\n</main>`;
    const html = documentHtml(page.topics.join(", "), `<style>\n${STYLE}</style>`, body);
    files.replace(`${data}/${SOURCES}/${stem}.sgm`, source);
    files.replace(`${data}/${RENDERED}/${stem}.html`, utf8Bytes(html));
  }
  files.replace(`${data}/${PAGES}`, utf8Bytes(`${JSON.stringify({ version: VERSION, pages })}\n`));
}
