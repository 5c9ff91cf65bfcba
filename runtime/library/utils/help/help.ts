// Asking for help.
import { arg, builtin, type Context, type Engine, type SPromise } from "../../../eval/index.ts";
import {
  asStrings,
  Call,
  firstString,
  isCallTo,
  isLanguage,
  lengthOf,
  SError,
  Sym,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { explained, filesOf, systemOf } from "../../base/io/services.ts";
import { utf8Bytes } from "../../base/strings/text.ts";
import { searchableText, summaryOf } from "./page.ts";
import { siteFiles, TOPIC_FOLDER } from "./site.ts";
import { pageText } from "./text.ts";
import { allPages, findPage } from "./topics.ts";

const WIDEST_PAGE = 100;
const LONGEST_LIST = 40;

const pageWidth = (engine: Engine) => Math.min(WIDEST_PAGE, engine.numberOption("width", 80));

function show(context: Context, topic: string, library: string | null): null {
  const { engine, env } = context;
  const page = findPage(env, topic, library);
  if (page === undefined) {
    const where = library === null ? "" : ` in ${library}`;
    throw new SError(`there is no help on "${topic}"${where}; try help.search("${topic}")`);
  }
  engine.write(pageText(page, pageWidth(engine)));
  return null;
}

/** A topic as it is written: a name, a string, `library::name`, or a call of the function. */
function showWritten(context: Context, topic: Value, library: string | null): null {
  if (isCallTo(topic, "::") || isCallTo(topic, ":::"))
    return show(context, firstString(topic.args[1]) ?? "NA", firstString(topic.args[0]));
  if (topic instanceof Call) return showWritten(context, topic.fn, library);
  return show(context, firstString(topic) ?? "NA", library);
}

/** A variable that holds a string stands for that topic, unless there is help on the variable itself. */
function topicMeant({ env }: Context, given: SPromise): Value {
  const { expr } = given;
  if (isCallTo(expr, "::") || isCallTo(expr, ":::") || !isLanguage(expr)) return expr;
  if (expr instanceof Sym && (findPage(env, expr.name, null) || !env.holderOf(expr.name))) return expr;
  const value = given.force();
  if (typeOf(value) === "character" && lengthOf(value) === 1) return value;
  if (expr instanceof Sym) return expr;
  throw new SError("the topic must be a name or one string");
}

function listLibrary({ engine }: Context, library: string): null {
  if (!engine.libraries.has(library)) throw new SError(`there is no package called ‘${library}’`);
  const names = Object.keys(engine.libraries.catalogue[library].help()).sort(engine.collate);
  const sections = [{ heading: "TOPICS", content: [names.join(" ")] }];
  engine.write(
    pageText({ topics: [library], title: "", keywords: [], place: "library", sections }, pageWidth(engine)),
  );
  return null;
}

function help(context: Context, topic: SPromise | undefined, given: SPromise | undefined): null {
  const isBare = given?.expr instanceof Sym && context.env.holderOf(given.expr.name) === undefined;
  const named = given?.expr instanceof Sym && (isBare || context.engine.libraries.has(given.expr.name));
  const library = given === undefined ? null : firstString(named ? given.expr : given.force());
  if (topic !== undefined) return showWritten(context, topicMeant(context, topic), library);
  return library === null ? show(context, "help", null) : listLibrary(context, library);
}

function search({ engine, env }: Context, words: string): Value {
  const terms = words.toLowerCase().split(/\s+/);
  const found = allPages(env).filter((page) => {
    const text = searchableText(page).toLowerCase();
    return terms.every((term) => text.includes(term));
  });
  const width = engine.numberOption("width", 80);
  const lines = found
    .slice(0, LONGEST_LIST)
    .map((page) => `${`${page.topics[0]} (${page.place})`.padEnd(27)} ${summaryOf(page)}`.slice(0, width));
  if (found.length > LONGEST_LIST)
    lines.push(`... and ${found.length - LONGEST_LIST} more; add a word, or use help.start()`);
  engine.write(`${lines.join("\n") || `No help page has "${words}"`}\n`);
  return strings(found.map(({ topics }) => topics[0]));
}

/** The site must outlive the run, so it goes among the user's caches and not into the temporary directory. */
function usualSiteFolder(engine: Engine): string {
  const variables = systemOf(engine).variables();
  return `${variables.get("XDG_CACHE_HOME") || variables.get("LOCALAPPDATA") || "~/.cache"}/esjay/help`;
}

function writeSite({ engine, env }: Context, folder: string): string {
  const files = filesOf(engine);
  const site = siteFiles(allPages(env));
  return explained(`cannot write the help site in ${folder}`, () => {
    files.makeDirectory(`${folder}/${TOPIC_FOLDER}`, true, 0o777);
    for (const [path, text] of site) {
      const file = files.open(`${folder}/${path}`, "w");
      try {
        file.write(0, utf8Bytes(text));
      } finally {
        file.close?.();
      }
    }
    return files.realPath(`${folder}/index.html`);
  });
}

function usualBrowser(engine: Engine): string {
  const system = systemOf(engine);
  const opener = system.isWindows ? "explorer" : system.describe().sysname === "Darwin" ? "open" : "xdg-open";
  return firstString(engine.option("browser")) || system.variables().get("BROWSER") || opener;
}

function start(context: Context, folder: string | undefined, browser: Value | undefined): Value {
  const { engine } = context;
  const page = writeSite(context, folder ?? usualSiteFolder(engine));
  engine.write(`The help is in ${page}\n`);
  if (browser === false || browser === null) return page;
  const words =
    browser === undefined ? [usualBrowser(engine)] : asStrings(browser).map((word) => word ?? "NA");
  if (!systemOf(engine).start([...words, page], false))
    context.warn(`cannot start ${words[0]}: open the file in a browser`);
  return page;
}

export const definitions = [
  /**
   * Shows the help on a topic: a help file of an attached chapter, the comments beside a function of your own, or the
   * page of a library's function. `?topic` does the same. See also `help.search`, `help.start` and `prompt`.
   */
  builtin(
    "help",
    [arg.optional(arg.lazy("topic")), arg.optional(arg.lazy("package")), arg.optional(arg.lazy("library"))],
    { invisible: true },
    (context, topic, name, library = name) => help(context, topic, library),
  ),
  /** Shows the help on a topic, as `help` does. `class?name` is the help on a class, and `??word` searches. */
  builtin(
    "?",
    [arg.lazy("e1"), arg.optional(arg.lazy("e2"))],
    { invisible: true },
    (context, { expr }, second) => {
      if (second !== undefined)
        return show(context, `${firstString(expr)}.${firstString(second.expr)}`, null);
      return isCallTo(expr, "?")
        ? search(context, firstString(expr.args[0]) ?? "NA")
        : showWritten(context, expr, null);
    },
  ),
  /** Lists the help pages that have all of some words, and gives their topics. */
  builtin("help.search", [arg.string("pattern")], { invisible: true }, search),
  /**
   * Writes all the help as a static site, with contents by keyword, an index and a search, and opens it. `browser` is
   * the program to open it with, and its arguments, or FALSE for none. Gives the path of the first page.
   */
  builtin(
    "help.start",
    [arg.optional(arg.string("dir")), arg.optional(arg.value("browser"))],
    { invisible: true },
    start,
  ),
  /** Does nothing: the help site is only files, so there is nothing to turn off. */
  builtin("help.off", [], { invisible: true }, () => null),
];
