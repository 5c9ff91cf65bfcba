// The elements of S-PLUS's help files.
import type { Style } from "../../runtime/library/utils/help/page.ts";

export const ROOT = "s-function-doc";

/** The sections that have a tag of their own, with their headings. */
export const SECTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "s-description": "DESCRIPTION",
    "s-usage": "USAGE",
    "s-args": "ARGUMENTS",
    "s-args-required": "REQUIRED ARGUMENTS",
    "s-args-optional": "OPTIONAL ARGUMENTS",
    "s-value": "VALUE",
    "s-side-effects": "SIDE EFFECTS",
    "s-slots": "CLASS SLOTS",
    "s-contains": "EXTENDS",
    "s-details": "DETAILS",
    "s-background": "BACKGROUND",
    "s-warning": "WARNING",
    "s-note": "NOTE",
    "s-references": "REFERENCES",
    "s-bugs": "BUGS",
    "s-author": "AUTHOR",
    "s-source": "SOURCE",
    "s-see": "SEE ALSO",
    "s-examples": "EXAMPLES",
  }),
);

export const STYLES: ReadonlyMap<string, Style> = new Map(
  Object.entries({
    "s-expression": "code",
    "s-object": "code",
    code: "code",
    tt: "code",
    pre: "preformatted",
    verb: "preformatted",
    "s-old-style-usage": "preformatted",
    "s-example": "preformatted",
    it: "italic",
    em: "italic",
    bf: "bold",
    p: "paragraph",
    br: "break",
    descrip: "list",
    itemize: "list",
    enum: "numbered",
    item: "item",
    tag: "term",
    "s-arg": "definition",
    "s-return-component": "definition",
    "s-class-slot": "definition",
    "s-contains-class": "definition",
    "s-function": "link",
  } as const),
);

/** What holds words about the page, and is not shown as a section. */
const PROPERTIES = ["s-topics", "s-title", "s-keywords", "s-docclass", "s-section"];
const LISTS = ["descrip", "itemize", "enum"];

/** The elements that may stand only directly within certain others. */
export const PARENTS: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  [ROOT, [""]],
  ...[...SECTIONS.keys(), ...PROPERTIES].map((tag) => [tag, [ROOT]] as const),
  ["s-topic", ["s-topics"]],
  ["s-keyword", ["s-keywords"]],
  ["item", LISTS],
  ["tag", [...LISTS, "item"]],
]);

/** Elements with no content and no end tag. */
export const EMPTY = ["p", "br"];

export const NEEDS_NAME = ["s-section", "s-arg", "s-return-component", "s-class-slot", "s-contains-class"];
