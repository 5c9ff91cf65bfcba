// Compiled patterns, and each engine's cache of them.
import { arg, type Context } from "../../../../eval/index.ts";
import type { Param } from "../../../../eval/params.ts";
import { SError, type Value } from "../../../../values/index.ts";
import { textOf } from "../text.ts";
import { invalidPattern } from "./reader.ts";
import { type Translation, translate } from "./translate.ts";

/** A place in a string, in UTF-16 units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Match extends Span {
  /** The text of each group, from group 1. */
  readonly groups: readonly (string | undefined)[];
}

export interface Matcher {
  /** The text that a pattern without special characters stands for. */
  readonly literal: string | null;
  readonly groupNames: readonly string[];
  test(text: string): boolean;
  find(text: string, from: number): Match | null;
  /** Where the groups lie in the match that `find` gives for the same arguments. */
  groupSpans(text: string, from: number): (Span | undefined)[];
}

const NO_GROUPS: never[] = [];

class LiteralMatcher implements Matcher {
  readonly groupNames = NO_GROUPS;

  constructor(readonly literal: string) {}

  test(text: string): boolean {
    return text.includes(this.literal);
  }

  find(text: string, from: number): Match | null {
    const start = text.indexOf(this.literal, from);
    return start < 0 ? null : { start, end: start + this.literal.length, groups: NO_GROUPS };
  }

  groupSpans(): Span[] {
    return NO_GROUPS;
  }
}

/** The expression that searches, and for POSIX one for each branch, to find the longest at that place. */
interface Program {
  readonly search: RegExp;
  readonly rivals: readonly RegExp[];
}

class RegexMatcher implements Matcher {
  readonly literal = null;
  readonly groupNames: readonly string[];
  private readonly program: Program;
  /** Recording where groups lie is slow, so that is a second program, made when needed. */
  private indexed: Program | null = null;

  constructor(private readonly translation: Translation) {
    this.groupNames = translation.groupNames;
    this.program = this.compile(translation.restart > 0 ? "d" : "");
  }

  private compile(extraFlags: string): Program {
    const { branches, needsLongest, ignoresCase } = this.translation;
    const flags = `u${ignoresCase ? "i" : ""}${extraFlags}`;
    const only = (chosen: number) => branches.map((branch, i) => (i === chosen ? branch : `(?!)${branch}`));
    const rivals = needsLongest ? branches.map((_, i) => new RegExp(only(i).join("|"), `y${flags}`)) : [];
    return { search: new RegExp(branches.join("|"), `g${flags}`), rivals: rivals.slice(1) };
  }

  private run({ search, rivals }: Program, text: string, from: number): RegExpExecArray | null {
    search.lastIndex = from;
    let best = search.exec(text);
    if (best === null) return null;
    for (const rival of rivals) {
      rival.lastIndex = best.index;
      const found = rival.exec(text);
      if (found !== null && found[0].length > best[0].length) best = found;
    }
    return best;
  }

  test(text: string): boolean {
    this.program.search.lastIndex = 0;
    return this.program.search.test(text);
  }

  find(text: string, from: number): Match | null {
    const found = this.run(this.program, text, from);
    if (found === null) return null;
    const { groups, restart } = this.translation;
    return {
      start: restart > 0 ? (found.indices?.[restart]?.[0] ?? found.index) : found.index,
      end: found.index + found[0].length,
      groups: groups.length === 0 ? NO_GROUPS : groups.map((group) => found[group]),
    };
  }

  groupSpans(text: string, from: number): (Span | undefined)[] {
    this.indexed ??= this.compile("d");
    const indices = this.run(this.indexed, text, from)?.indices;
    return this.translation.groups.map((group) => {
      const span = indices?.[group];
      return span && { start: span[0], end: span[1] };
    });
  }
}

const SPECIAL_CHARACTERS = /[\\^$.|?*+()[\]{}]/;
const CACHE_LIMIT = 500;

function compileRegex(pattern: string, perl: boolean, ignoresCase: boolean): Matcher {
  if (!ignoresCase && !SPECIAL_CHARACTERS.test(pattern)) return new LiteralMatcher(pattern);
  try {
    return new RegexMatcher(translate(pattern, perl, ignoresCase));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw invalidPattern(pattern, error.message.slice(error.message.lastIndexOf(": ") + 2));
  }
}

/** One cache for each combination of syntax and case. */
const createCaches = () => Array.from({ length: 4 }, () => new Map<string, Matcher>());

export function matcherFor(
  context: Context,
  pattern: string,
  ignoresCase = false,
  perl = false,
  fixed = false,
): Matcher {
  if (fixed) {
    if (ignoresCase) context.warn("argument 'ignore.case = TRUE' will be ignored");
    if (perl) context.warn("argument 'perl = TRUE' will be ignored");
    return new LiteralMatcher(pattern);
  }
  const cache = context.engine.state(createCaches)[(perl ? 2 : 0) + (ignoresCase ? 1 : 0)];
  let matcher = cache.get(pattern);
  if (matcher === undefined) {
    if (cache.size >= CACHE_LIMIT) cache.clear();
    matcher = compileRegex(pattern, perl, ignoresCase);
    cache.set(pattern, matcher);
  }
  return matcher;
}

/** The place after the character at `position`. */
export function stepOver(text: string, position: number): number {
  return position + ((text.codePointAt(position) ?? 0) > 0xffff ? 2 : 1);
}

/** One string, which may be missing; more give a warning. */
export function patternParam(name: string): Param<string | null> {
  const convert = (given: Value, context: Context) => {
    if (typeof given === "string") return given;
    const texts = textOf(context, given);
    if (texts.length === 0) throw new SError(`invalid '${name}' argument`);
    if (texts.length > 1)
      context.warn(`argument '${name}' has length > 1 and only the first element will be used`);
    return texts[0];
  };
  return { name, lazy: false, convert, absent: null };
}

export const ignoreCaseParam = arg.flag("ignore.case", false);
export const perlParam = arg.flag("perl", false);
export const fixedParam = arg.flag("fixed", false);
/** Matching is always by character; this only makes positions count bytes. */
export const useBytesParam = arg.flag("useBytes", false);
export const MATCH_OPTIONS = [ignoreCaseParam, perlParam, fixedParam, useBytesParam] as const;
