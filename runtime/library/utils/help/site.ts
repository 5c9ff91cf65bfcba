// The static help site: contents by keyword, an index, a search, and a page for each topic.
import { dictionaryOrder } from "../../../values/collation.ts";
import { articleHtml, documentHtml, escapeHtml, topicStem } from "./html.ts";
import { HEADINGS } from "./keywords.ts";
import { type PlacedPage, searchableText, summaryOf } from "./page.ts";
import { SEARCH_SCRIPT, STYLE } from "./site-assets.ts";

export const TOPIC_FOLDER = "topics";

interface Entry {
  readonly topic: string;
  readonly page: PlacedPage;
}

const fileOf = ({ place, topics }: PlacedPage) =>
  `${topicStem(place).slice(-80)}~${topicStem(topics[0]).slice(0, 150)}.html`;
const addressOf = (page: PlacedPage) => `${TOPIC_FOLDER}/${fileOf(page)}`;

function framed(title: string, root: string, body: string): string {
  const navigation = `<nav><a href="${root}index.html">Contents</a> <a href="${root}names.html">Index</a>
<form action="${root}search.html"><input type="search" name="q" aria-label="Words to search for"> <button>Search</button></form></nav>`;
  return documentHtml(
    title,
    `<link rel="stylesheet" href="${root}style.css">`,
    `${navigation}\n<main>\n${body}\n</main>`,
  );
}

function entryList(entries: readonly Entry[]): string {
  const items = entries.map(({ topic, page }) => {
    const link = `<a href="${addressOf(page)}"><code>${escapeHtml(topic)}</code></a>`;
    return `<li>${link} <small>${escapeHtml(page.place)}</small> ${escapeHtml(summaryOf(page))}</li>`;
  });
  return `<ul class="topics">\n${items.join("\n")}\n</ul>`;
}

function grouped(
  entries: readonly Entry[],
  keysOf: (entry: Entry) => readonly string[],
): [string, Entry[]][] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    for (const key of new Set(keysOf(entry))) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push(entry);
    }
  }
  return [...groups].sort(([a], [b]) => dictionaryOrder(a, b));
}

function contents(entries: readonly Entry[]): string {
  const headingsOf = ({ page }: Entry) =>
    (page.keywords.length > 0 ? page.keywords : ["misc"]).map((keyword) => HEADINGS.get(keyword) ?? keyword);
  const folders = grouped(entries, headingsOf).map(
    ([heading, members]) =>
      `<details><summary>${escapeHtml(heading)} <small>${members.length}</small></summary>\n${entryList(members)}</details>`,
  );
  return framed("esjay help", "", `<h1>Contents</h1>\n${folders.join("\n")}`);
}

function index(entries: readonly Entry[]): string {
  const groups = grouped(entries, ({ topic }) => [/^[a-z]/i.test(topic) ? topic[0].toUpperCase() : "Other"]);
  const letters = groups.map(([letter]) => `<a href="#${letter}">${letter}</a>`).join(" ");
  const lists = groups.map(([letter, members]) => `<h2 id="${letter}">${letter}</h2>\n${entryList(members)}`);
  return framed("Index", "", `<h1>Index</h1>\n<p class="letters">${letters}</p>\n${lists.join("\n")}`);
}

const SEARCH_BODY = `<h1>Search</h1>
<p id="status" role="status"></p>
<ul id="results" class="topics"></ul>
<script src="search-index.js"></script>
<script src="search.js"></script>`;

function searchIndex(pages: readonly PlacedPage[]): string {
  const records = pages.map((page) => ({
    name: page.topics.join(", "),
    place: page.place,
    address: addressOf(page),
    text: searchableText(page),
  }));
  return `const PAGES = ${JSON.stringify(records)};\n`;
}

/** The site's files by their paths. Of several pages on a topic, links lead to the first. */
export function siteFiles(pages: readonly PlacedPage[]): Map<string, string> {
  const entries = pages.flatMap((page) => page.topics.map((topic) => ({ topic, page })));
  const targets = new Map(entries.toReversed().map(({ topic, page }) => [topic, fileOf(page)]));
  entries.sort((a, b) => dictionaryOrder(a.topic, b.topic));
  const topicPage = (page: PlacedPage) =>
    framed(
      page.topics.join(", "),
      "../",
      articleHtml(page, page.place, (topic) => targets.get(topic)),
    );
  return new Map([
    ["index.html", contents(entries)],
    ["names.html", index(entries)],
    ["search.html", framed("Search", "", SEARCH_BODY)],
    ["search-index.js", searchIndex(pages)],
    ["search.js", SEARCH_SCRIPT],
    ["style.css", STYLE],
    ...pages.map((page) => [addressOf(page), topicPage(page)] as const),
  ]);
}
