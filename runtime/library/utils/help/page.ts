// A help page, whether it comes from a comment or from SGML. Installed pages are stored in this shape.

export type Style =
  | "code"
  | "preformatted"
  | "italic"
  | "bold"
  /** The end of a paragraph, and of a line; these have no content. */
  | "paragraph"
  | "break"
  | "list"
  | "numbered"
  | "item"
  /** A heading within a list. */
  | "term"
  /** What `name` means: an argument, a component, a slot or a class. */
  | "definition"
  /** A reference to the topic `name`. */
  | "link";

export interface Span {
  readonly style: Style;
  readonly name?: string;
  readonly content: readonly Content[];
}

export type Content = string | Span;

export interface Section {
  readonly heading: string;
  readonly content: readonly Content[];
}

export interface HelpPage {
  readonly topics: readonly string[];
  readonly title: string;
  readonly keywords: readonly string[];
  readonly sections: readonly Section[];
}

/** A page, with the name of the library or database that it belongs to. */
export interface PlacedPage extends HelpPage {
  readonly place: string;
}

export function span(style: Style, content: readonly Content[] = [], name?: string): Span {
  return { style, name, content };
}

const INLINE_STYLES: readonly Style[] = ["code", "italic", "bold", "link"];

export const isInline = (piece: Content): boolean =>
  typeof piece === "string" || INLINE_STYLES.includes(piece.style);

/** The words alone. */
export function plainText(content: readonly Content[]): string {
  const textOf = (piece: Content): string => {
    if (typeof piece === "string") return piece;
    if (isInline(piece)) return plainText(piece.content);
    return ` ${piece.name ?? ""} ${plainText(piece.content)} `;
  };
  return content.map(textOf).join("");
}

export const squeezed = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Preformatted text without the line ends that only set it off from its tags. */
export const verbatim = (content: readonly Content[]): string =>
  content
    .map((piece) => (typeof piece === "string" ? piece : piece.style === "break" ? "\n" : plainText([piece])))
    .join("")
    .replace(/^\s*\n|\s+$/g, "");

export function searchableText({ topics, title, keywords, sections }: HelpPage): string {
  return squeezed(
    [...topics, title, ...sections.map(({ content }) => plainText(content)), ...keywords].join(" "),
  );
}

/** The title, or else the first sentence. */
export function summaryOf({ title, sections }: HelpPage): string {
  return title || squeezed(plainText(sections[0]?.content ?? [])).replace(/\. [A-Z].*/, ".");
}
