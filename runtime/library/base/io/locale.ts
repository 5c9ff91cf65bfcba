// The locale. Collation can follow any language; numbers, dates and messages are always written as in C.
import { arg, builtin, type Engine } from "../../../eval/index.ts";
import { codeOrder } from "../../../values/collation.ts";
import { namesAttribute, record, strings } from "../../../values/index.ts";

const CATEGORIES = [
  "LC_CTYPE",
  "LC_NUMERIC",
  "LC_TIME",
  "LC_COLLATE",
  "LC_MONETARY",
  "LC_MESSAGES",
  "LC_PAPER",
  "LC_MEASUREMENT",
] as const;
const SET_TOGETHER = ["LC_CTYPE", "LC_TIME", "LC_COLLATE", "LC_MONETARY"];
const DEFAULT_LOCALE = "C.UTF-8";

const createSettings = (engine: Engine) => ({
  names: new Map<string, string>(
    CATEGORIES.map((category) => [category, category === "LC_NUMERIC" ? "C" : DEFAULT_LOCALE]),
  ),
  startingOrder: engine.collate,
});

const isPlain = (locale: string) => /^(C|POSIX)(\..*)?$/.test(locale);

/** The language tag of a name such as "de_DE.UTF-8", if JavaScript can collate in it. */
function languageTag(locale: string): string | undefined {
  const tag = /^[a-z]{2,3}(_[A-Z]{2})?(?=$|[.@])/.exec(locale)?.[0].replace("_", "-");
  return tag === undefined ? undefined : Intl.Collator.supportedLocalesOf(tag)[0];
}

function canHonour(category: string, locale: string): boolean {
  if (isPlain(locale)) return true;
  const tag = languageTag(locale);
  return tag !== undefined && (tag.startsWith("en") || category === "LC_COLLATE" || category === "LC_CTYPE");
}

function describeLocale(engine: Engine, category: string): string {
  const { names } = engine.state(createSettings);
  return names.get(category) ?? [...names].map(([name, locale]) => `${name}=${locale}`).join(";");
}

function setCategory(engine: Engine, category: string, locale: string): void {
  const { names, startingOrder } = engine.state(createSettings);
  names.set(category, locale);
  if (category !== "LC_COLLATE") return;
  if (!isPlain(locale)) engine.collate = new Intl.Collator(languageTag(locale)).compare;
  else engine.collate = locale === DEFAULT_LOCALE ? startingOrder : codeOrder;
}

const category = arg.choice("category", ["LC_ALL", ...CATEGORIES]);

export const definitions = [
  /** The locale of one category, or of all. */
  builtin("Sys.getlocale", [category], {}, ({ engine }, name) => describeLocale(engine, name)),

  /** Changes the locale. One that cannot be honoured gives a warning and "". */
  builtin("Sys.setlocale", [category, arg.string("locale", "")], {}, (context, name, wanted) => {
    const composite = [...wanted.matchAll(/(LC_\w+)=([^;]*)/g)].map(([, part, locale]) => [part, locale]);
    const parts = name === "LC_ALL" ? SET_TOGETHER : [name];
    const changes = composite.length > 0 ? composite : parts.map((part) => [part, wanted || DEFAULT_LOCALE]);
    if (!changes.every(([part, locale]) => canHonour(part, locale))) {
      context.warn(`OS reports request to set locale to "${wanted}" cannot be honored`);
      return "";
    }
    for (const [part, locale] of changes) setCategory(context.engine, part, locale);
    return describeLocale(context.engine, name);
  }),

  /** How numbers are written. */
  builtin("Sys.localeconv", [], {}, () =>
    strings([".", "", ""], namesAttribute(["decimal_point", "thousands_sep", "grouping"])),
  ),

  /** Says that strings are Unicode. */
  builtin("l10n_info", [], { pure: true }, () =>
    record({ MBCS: true, "UTF-8": true, "Latin-1": false, codeset: "UTF-8" }),
  ),
];
