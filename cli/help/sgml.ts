// Reads an SGML help file into a tree, and finds the faults in its markup.
import { Tokenizer } from "htmlparser2";
import { EMPTY, NEEDS_NAME, PARENTS, ROOT, STYLES } from "./tags.ts";

export interface Element {
  readonly tag: string;
  readonly line: number;
  readonly attributes: Map<string, string>;
  readonly children: (string | Element)[];
}

export interface Fault {
  readonly line: number;
  readonly message: string;
}

const DOCTYPE = /<!doctype\s+s-function-doc\b[^[>]*(\[[^\]]*\])?\s*>/i;
const MARKED_SECTION = /<!\[\s*%S-OLD;?\s*\[(.*?)\]\]>/gis;
const DEEPEST = 100;
const LONGEST_ENTITY = 40;

const blanked = (text: string) => text.replace(/[^\n]/g, " ");
const elementAt = (tag: string, line: number): Element => ({
  tag,
  line,
  attributes: new Map(),
  children: [],
});

/** The tokenizer reads HTML's dialect of SGML, which has neither declarations with a subset nor marked sections. */
function withoutDeclarations(text: string): string {
  return text
    .replace(DOCTYPE, blanked)
    .replace(MARKED_SECTION, (whole, inside: string) => blanked(whole.slice(0, -inside.length - 3)) + inside);
}

class TreeBuilder {
  readonly faults: Fault[] = [];
  readonly document = elementAt("", 1);
  private readonly open = [this.document];

  private get current(): Element {
    return this.open[this.open.length - 1];
  }

  fault(line: number, message: string): void {
    this.faults.push({ line, message });
  }

  text(text: string, line: number): void {
    const { tag, children } = this.current;
    if (["", ROOT, "s-topics", "s-keywords"].includes(tag) && text.trim() !== "") {
      const blankLines = /^\s*/.exec(text)?.[0].split("\n").length ?? 1;
      const where = tag === "" ? `outside <${ROOT}>` : `directly within <${tag}>`;
      this.fault(line + blankLines - 1, `text cannot stand ${where}`);
    }
    children.push(text);
  }

  start(element: Element, isSelfClosing: boolean): void {
    const { tag, line } = element;
    if (!PARENTS.has(tag) && !STYLES.has(tag)) {
      this.fault(line, `<${tag}> is not a tag of help files; for the character <, write &lt;`);
      return;
    }
    if (NEEDS_NAME.includes(tag) && !element.attributes.get("name"))
      this.fault(line, `<${tag}> needs a name="..."`);
    if (tag === "item" && this.current.tag === "item") this.open.pop();
    this.moveToParentOf(element);
    this.current.children.push(element);
    if (this.open.length > DEEPEST) this.fault(line, "elements are nested too deeply");
    else if (!EMPTY.includes(tag) && !isSelfClosing) this.open.push(element);
  }

  end(tag: string, line: number): void {
    if (EMPTY.includes(tag) || (!PARENTS.has(tag) && !STYLES.has(tag) && this.faults.length > 0)) return;
    const depth = this.open.findLastIndex((element) => element.tag === tag);
    if (depth < 0) this.fault(line, `</${tag}> closes nothing`);
    else {
      this.closeTo(depth + 1, `before </${tag}> on line ${line}`);
      this.open.pop();
    }
  }

  closeTo(depth: number, when: string): void {
    for (const { tag, line } of this.open.splice(depth))
      if (tag !== "item") this.fault(line, `<${tag}> is not closed ${when}`);
  }

  private moveToParentOf({ tag, line }: Element): void {
    const parents = PARENTS.get(tag);
    if (parents === undefined) {
      if (["", ROOT].includes(this.current.tag) && !EMPTY.includes(tag))
        this.fault(line, `<${tag}> must stand within a section`);
      return;
    }
    const depth = this.open.findLastIndex((element) => parents.includes(element.tag));
    if (depth < 0) this.fault(line, `<${tag}> must stand within <${parents.join("> or <")}>`);
    else this.closeTo(depth + 1, `before <${tag}> on line ${line}`);
  }
}

/** Gives the line of an offset; the offsets asked for never decrease. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let counted = 0;
  return (offset) => {
    for (; counted < offset; counted++) if (text[counted] === "\n") line++;
    return line;
  };
}

function tokenize(text: string, builder: TreeBuilder): void {
  const lineAt = lineCounter(text);
  let element = elementAt("", 1);
  let attribute = { name: "", value: "" };
  const checkEntity = (start: number) => {
    const entity = /^&[a-zA-Z]\w*;/.exec(text.slice(start, start + LONGEST_ENTITY))?.[0];
    if (entity) builder.fault(lineAt(start), `${entity} is not an entity; for the character &, write &amp;`);
  };
  const onText = (start: number, end: number) => {
    const piece = text.slice(start, end);
    builder.text(piece, lineAt(start));
    for (const { index } of piece.matchAll(/&/g)) checkEntity(start + index);
  };
  const ignore = () => {};
  const tokenizer = new Tokenizer(
    {},
    {
      ontext: onText,
      ontextentity: (code, end) => {
        const start = text.lastIndexOf("&", end - 1);
        // HTML would take the start of `a&not.b` for an entity; in SGML the whole name counts.
        const isPartOfName = text[end - 1] !== ";" && /[\w.-]/.test(text[end] ?? "");
        if (isPartOfName) checkEntity(start);
        builder.text(isPartOfName ? text.slice(start, end) : String.fromCodePoint(code), lineAt(start));
      },
      onopentagname: (start, end) => {
        element = elementAt(text.slice(start, end).toLowerCase(), lineAt(start));
      },
      onattribname: (start, end) => {
        attribute = { name: text.slice(start, end).toLowerCase(), value: "" };
      },
      onattribdata: (start, end) => {
        attribute.value += text.slice(start, end);
      },
      onattribentity: (code) => {
        attribute.value += String.fromCodePoint(code);
      },
      onattribend: () => {
        if (/\n.*</s.test(attribute.value))
          builder.fault(element.line, `a quote in <${element.tag}> is not closed`);
        element.attributes.set(attribute.name, attribute.value);
      },
      onopentagend: () => builder.start(element, false),
      onselfclosingtag: () => builder.start(element, true),
      onclosetag: (start, end) => builder.end(text.slice(start, end).toLowerCase(), lineAt(start)),
      oncdata: (start, end, trailing) => builder.text(text.slice(start, end - trailing), lineAt(start)),
      ondeclaration: (start) => builder.fault(lineAt(start), "a declaration cannot stand here"),
      oncomment: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(text);
  tokenizer.end();
}

export function parseSgml(text: string): { root: Element | undefined; faults: Fault[] } {
  const builder = new TreeBuilder();
  if (!DOCTYPE.test(text))
    builder.fault(1, `the file must start with <!doctype ${ROOT} ...>, as prompt() writes it`);
  tokenize(withoutDeclarations(text), builder);
  builder.closeTo(1, "at the end of the file");
  const [root, second] = builder.document.children.filter(
    (child): child is Element => typeof child !== "string" && child.tag === ROOT,
  );
  if (root === undefined) builder.fault(1, `there is no <${ROOT}>`);
  if (second !== undefined) builder.fault(second.line, `a file holds only one <${ROOT}>`);
  return { root, faults: builder.faults };
}
