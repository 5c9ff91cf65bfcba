// S-PLUS's locales, which decide the order of strings, the characters that print, and the decimal mark.
import { arg, builtin, type Engine } from "../../../eval/index.ts";
import { codeOrder } from "../../../values/collation.ts";
import { namesAttribute, SError, strings } from "../../../values/index.ts";
import { decimalMark, printStyle } from "../../base/formatting/style.ts";

const CATEGORIES = ["LC_COLLATE", "LC_CTYPE", "LC_MONETARY", "LC_NUMERIC", "LC_TIME"] as const;
type Category = (typeof CATEGORIES)[number];

interface Locale {
  readonly name: string;
  /** Its language and country, as `Intl` takes them; null for the C locale. */
  readonly tag: string | null;
}

const C_LOCALE: Locale = { name: "C", tag: null };
const LANGUAGES = "ca da de en es fi fr is it nb nl pt sv".split(" ");
/** Where S-PLUS wrote a period though the language has a comma. */
const WITH_PERIOD = ["fr-CA"];
const WINDOWS_CODE_PAGE = "1252";

const createLocales = () => new Map<Category, Locale>(CATEGORIES.map((category) => [category, C_LOCALE]));

/** A name as Windows has it: "German", "English (United States)" or "French_France.1252". */
function windowsLocale(name: string): Locale | undefined {
  const [, language, country] = /^([A-Z][a-z]+)(?:(?:_| \()([A-Za-z ]+)\)?)?(?:\.\d+)?$/.exec(name) ?? [];
  const spelled = (type: "language" | "region") => new Intl.DisplayNames("en", { type });
  const code = language && LANGUAGES.find((candidate) => spelled("language").of(candidate) === language);
  if (!code) return undefined;
  const usual = new Intl.Locale(code).maximize().region ?? "";
  const regions = country === undefined ? [usual] : [usual, ..."AT AU BE CA CH GB IE LU NZ PT".split(" ")];
  const region = regions.find((other) => country === undefined || spelled("region").of(other) === country);
  if (region === undefined) return undefined;
  return {
    name: `${language}_${spelled("region").of(region)}.${WINDOWS_CODE_PAGE}`,
    tag: `${code}-${region}`,
  };
}

function localeNamed(name: string): Locale | undefined {
  if (/^(C|POSIX)(\..*)?$/.test(name)) return C_LOCALE;
  const [, language, country] = /^([a-z]{2})(?:_([A-Z]{2}))?(?:[.@].*)?$/.exec(name) ?? [];
  if (language === undefined) return windowsLocale(name);
  const tag = country === undefined ? language : `${language}-${country}`;
  return Intl.Collator.supportedLocalesOf(tag).length > 0 ? { name, tag } : undefined;
}

function nameInEnvironment({ host }: Engine, category: Category): string {
  const variables = host.system?.variables();
  return variables?.get("LC_ALL") || variables?.get(category) || variables?.get("LANG") || "C";
}

function separatorsOf({ tag }: Locale): { decimal: string; group: string } {
  if (tag === null) return { decimal: ".", group: "" };
  const parts = new Intl.NumberFormat(tag, { numberingSystem: "latn" }).formatToParts(12345.5);
  const [decimal, group] = ["decimal", "group"].map(
    (type) => parts.find((part) => part.type === type)?.value ?? "",
  );
  return {
    decimal: decimal === "," && !WITH_PERIOD.includes(tag) ? "," : ".",
    group: group.replace(/\s/, " "),
  };
}

function adopt(engine: Engine, category: Category, locale: Locale): void {
  engine.state(createLocales).set(category, locale);
  if (category === "LC_CTYPE") printStyle(engine).escapesLatin1 = locale.tag === null;
  if (category === "LC_NUMERIC") engine.options.set("OutDec", separatorsOf(locale).decimal);
  if (category !== "LC_COLLATE") return;
  const collator = locale.tag === null ? null : new Intl.Collator(locale.tag);
  engine.collate = collator === null ? codeOrder : (a, b) => collator.compare(a, b) || codeOrder(a, b);
}

const categoriesIn = (given: Category | "LC_ALL") => (given === "LC_ALL" ? CATEGORIES : [given]);

function describe(engine: Engine, given: Category | "LC_ALL"): string {
  const categories = categoriesIn(given);
  const names = categories.map((category) => engine.state(createLocales).get(category)?.name);
  if (new Set(names).size === 1) return names[0] ?? "C";
  return categories.map((category, i) => `${category}=${names[i]}`).join(";");
}

/** False, with nothing changed, if the name is not known. It may be one that `describe` gave for a mixture. */
function setLocale(engine: Engine, given: Category | "LC_ALL", name: string): boolean {
  const mixture = new Map(
    Array.from(name.matchAll(/(LC_\w+)=([^;]*)/g), ([, category, part]) => [category, part]),
  );
  const changes = new Map<Category, Locale>();
  for (const category of categoriesIn(given)) {
    const locale = localeNamed(mixture.get(category) ?? (name || nameInEnvironment(engine, category)));
    if (locale === undefined) return false;
    changes.set(category, locale);
  }
  for (const [category, locale] of changes) adopt(engine, category, locale);
  return true;
}

/** The result puts the locale back as it is now. */
function rememberLocale(engine: Engine): () => void {
  const locales = engine.state(createLocales);
  const [before, mark, { collate }] = [new Map(locales), decimalMark(engine), engine];
  const { escapesLatin1 } = printStyle(engine);
  return () => {
    for (const [category, locale] of before) locales.set(category, locale);
    engine.options.set("OutDec", mark);
    engine.collate = collate;
    printStyle(engine).escapesLatin1 = escapesLatin1;
  };
}

const CATEGORY = arg.choice("category", ["LC_ALL", ...CATEGORIES]);
const LOCALE = arg.string("locale", "");

export const definitions = [
  /** The name of the locale, for one category or for all. A run starts in "C". */
  builtin("Sys.getlocale", [CATEGORY], {}, ({ engine }, category) => describe(engine, category)),
  /**
   * Changes the order of strings, the characters that print and the decimal mark, and gives the new locale's name.
   * "" follows the variables LC_ALL and LANG. An unknown name changes nothing, and gives "".
   */
  builtin("Sys.setlocale", [CATEGORY, LOCALE], {}, ({ engine }, category, name) =>
    setLocale(engine, category, name) ? describe(engine, category) : "",
  ),
  /** Evaluates an expression in another locale. */
  builtin("Sys.withlocale", [arg.lazy("expr"), CATEGORY, LOCALE], {}, (context, code, category, name) => {
    const restore = rememberLocale(context.engine);
    if (!setLocale(context.engine, category, name)) throw new SError(`there is no locale "${name}"`);
    context.keepsVisibility = true;
    try {
      return code.force();
    } finally {
      restore();
    }
  }),
  /** The marks with which the locale writes numbers. */
  builtin("Sys.localeconv", [], {}, ({ engine }) => {
    const { group } = separatorsOf(engine.state(createLocales).get("LC_NUMERIC") ?? C_LOCALE);
    const names = namesAttribute(["decimal_point", "thousands_sep", "grouping"]);
    return strings([decimalMark(engine), group, group === "" ? "" : "\u0003"], names);
  }),
];
