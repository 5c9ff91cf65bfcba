// A help page for the browser.
import { type Content, type HelpPage, type Span, verbatim } from "./page.ts";

/** The address of a topic's page, if there is one. */
export type Linker = (topic: string) => string | undefined;

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A name for a topic's file that needs no escaping and does not depend on case. */
export function topicStem(topic: string): string {
  const escaped = (unit: string) =>
    /[A-Z]/.test(unit) ? `_${unit.toLowerCase()}` : `-${unit.charCodeAt(0).toString(16)}-`;
  return topic.replace(/^\.|[^a-z\d.]/g, escaped);
}

const ELEMENTS: Partial<Record<Span["style"], string>> = {
  code: "code",
  italic: "em",
  bold: "strong",
  list: "ul",
  numbered: "ol",
  item: "li",
};

function spanHtml({ style, name = "", content }: Span, link: Linker): string {
  const inner = contentHtml(content, link);
  switch (style) {
    case "paragraph":
      return '<div class="gap"></div>';
    case "break":
      return "<br>";
    case "preformatted":
      return `<pre>${escapeHtml(verbatim(content))}</pre>`;
    case "term":
      return `<div class="term">${inner}</div>`;
    case "definition":
      return `<dl><dt><code>${escapeHtml(name)}</code></dt><dd>${inner}</dd></dl>`;
    case "link": {
      const address = link(name);
      return address === undefined
        ? `<code>${inner}</code>`
        : `<a href="${escapeHtml(address)}"><code>${inner}</code></a>`;
    }
    default:
      return `<${ELEMENTS[style] ?? "span"}>${inner}</${ELEMENTS[style] ?? "span"}>`;
  }
}

function contentHtml(content: readonly Content[], link: Linker): string {
  return content
    .map((piece) => (typeof piece === "string" ? escapeHtml(piece) : spanHtml(piece, link)))
    .join("");
}

export function articleHtml({ topics, title, sections }: HelpPage, place: string, link: Linker): string {
  const names = escapeHtml(topics.join(", "));
  const parts = sections.map(
    ({ heading, content }) =>
      `<section><h2>${escapeHtml(heading)}</h2>\n${contentHtml(content, link)}</section>`,
  );
  const subtitle = `${title === "" ? "" : `<code>${names}</code> `}in ${escapeHtml(place)}`;
  return [
    `<h1>${title === "" ? names : escapeHtml(title)}</h1>`,
    `<p class="place">${subtitle}</p>`,
    ...parts,
  ].join("\n");
}

export function documentHtml(title: string, head: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
${head}
</head>
<body>
${body}
</body>
</html>
`;
}
