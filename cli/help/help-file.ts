// The page that an SGML help file describes.
import { HEADINGS } from "../../runtime/library/utils/help/keywords.ts";
import {
  type Content,
  type HelpPage,
  isInline,
  plainText,
  type Section,
  span,
  squeezed,
} from "../../runtime/library/utils/help/page.ts";
import { type Element, type Fault, parseSgml } from "./sgml.ts";
import { SECTIONS, STYLES } from "./tags.ts";

export interface ReadPage {
  /** Undefined if there are faults. */
  readonly page: HelpPage | undefined;
  readonly faults: readonly Fault[];
  /** What is lacking, but does not stop the file from being installed. */
  readonly warnings: readonly Fault[];
}

function contentOf({ children }: Element): Content[] {
  return children.map((child) => {
    if (typeof child === "string") return child;
    const style = STYLES.get(child.tag) ?? "code";
    const name = child.attributes.get("name");
    if (style !== "link") return span(style, contentOf(child), name);
    return span(style, contentOf(child), name?.replace(/\.(sgml?|html)$/, "") ?? wordsIn(child));
  });
}

const wordsIn = (element: Element) => squeezed(plainText(contentOf(element)));

function childrenOf({ children }: Element, tag?: string): Element[] {
  return children.filter(
    (child): child is Element => typeof child !== "string" && (tag ?? child.tag) === child.tag,
  );
}

const nested = (root: Element, outer: string, inner: string) =>
  childrenOf(root, outer).flatMap((element) => childrenOf(element, inner));

function sectionsOf(root: Element): Section[] {
  const isData = childrenOf(root, "s-section").some(({ attributes }) => attributes.get("name") === "SUMMARY");
  return childrenOf(root).flatMap((element) => {
    const { tag, attributes } = element;
    const heading = tag === "s-section" ? attributes.get("name") : SECTIONS.get(tag);
    const content = contentOf(element);
    if (heading === undefined || plainText(content).trim() === "") return [];
    const isBareCode = ["s-usage", "s-examples"].includes(tag) && content.every(isInline);
    return {
      heading: isData && tag === "s-description" ? "DATA DESCRIPTION" : heading,
      content: isBareCode ? [span("preformatted", content)] : content,
    };
  });
}

function deficiencies(root: Element, text: string): Fault[] {
  const unedited = text.split("\n").findIndex((line) => /^(<s-keyword>)?~\w/.test(line));
  const keywords = nested(root, "s-keywords", "s-keyword");
  const strange = keywords.filter(
    (element) => !HEADINGS.has(wordsIn(element)) && !wordsIn(element).startsWith("~"),
  );
  return [
    ...(childrenOf(root, "s-title").length === 0
      ? [{ line: root.line, message: "there is no <s-title>" }]
      : []),
    ...(keywords.length === 0 ? [{ line: root.line, message: "there is no <s-keyword>" }] : []),
    ...(unedited < 0 ? [] : [{ line: unedited + 1, message: "the outline's own text is still here" }]),
    ...strange.map((element) => ({
      line: element.line,
      message: `"${wordsIn(element)}" is not a standard keyword`,
    })),
  ];
}

export function readHelpFile(text: string): ReadPage {
  const { root, faults } = parseSgml(text);
  if (root === undefined || faults.length > 0) return { page: undefined, faults, warnings: [] };
  const topics = nested(root, "s-topics", "s-topic").map(wordsIn).filter(Boolean);
  if (topics.length === 0) {
    const line = childrenOf(root, "s-topics")[0]?.line ?? root.line;
    return {
      page: undefined,
      faults: [{ line, message: "there is no <s-topic> with a name" }],
      warnings: [],
    };
  }
  const page = {
    topics,
    title: childrenOf(root, "s-title").map(wordsIn).join(" "),
    keywords: nested(root, "s-keywords", "s-keyword")
      .map(wordsIn)
      .filter((keyword) => /^[^~]/.test(keyword)),
    sections: sectionsOf(root),
  };
  return { page, faults, warnings: deficiencies(root, text) };
}
