// Collects the comment beside each library function's definition, for `help`.
import { readFileSync } from "node:fs";
import path from "node:path";

const read = (file) => readFileSync(file, "utf8");
const DEFINITIONS = /^export const definitions\b/;
/** One row of a table of distributions declares four functions. */
const FAMILY_ROLES = {
  d: "This is its density, or for counts the probability of each.",
  p: "This is its distribution function: the probability of a value up to `q`.",
  q: "These are its quantiles for the probabilities `p`.",
  r: "This draws random numbers from it.",
};
const GROUPS = ["Ops", "Math", "Summary", "Complex"];

/** The text of the documentation comment that ends on the line before `index`, or "". */
function commentAbove(lines, index) {
  if (!lines[index - 1]?.trimEnd().endsWith("*/")) return "";
  const start = lines.findLastIndex((line, i) => i < index && line.trimStart().startsWith("/*"));
  if (!lines[start].trimStart().startsWith("/**")) return "";
  const text = lines.slice(start, index).join("\n");
  return text
    .replace(/^\s*\/\*\*|\*\/\s*$/g, "")
    .replace(/^ *\* ?/gm, "")
    .trim();
}

/**
 * A module with a marker before each element of its `definitions`. An element may be computed from a table, so only
 * running it tells which names its comment is for. The formatter puts each element's start, alone, at two spaces.
 */
export function withCommentMarkers(text) {
  const lines = text.split("\n");
  const start = lines.findIndex((line) => DEFINITIONS.test(line) && line.endsWith("["));
  if (start < 0) return text;
  const end = lines.findIndex((line, i) => i > start && line.startsWith("]"));
  const marked = lines.map((line, i) => {
    const startsElement = i > start && i < end && /^ {2}(\.\.\.|[\w{])/.test(line);
    return startsElement ? `{ marker: ${JSON.stringify(commentAbove(lines, i))} }, ${line}` : line;
  });
  return marked.join("\n");
}

/** Comments on single declarations and table rows, by the name that is their key or their first string. */
function commentsByName(lines) {
  const comments = new Map();
  lines.forEach((line, i) => {
    const comment = commentAbove(lines, i);
    if (comment === "" || /^\s*(export )?(function|class|interface|type|readonly)\b/.test(line)) return;
    const head = /[([{]$/.test(line) ? line + lines[i + 1].trim() : line;
    const family = /^\s*\{ ?name: "(\w+)"/.exec(head)?.[1];
    for (const [prefix, role] of family === undefined ? [] : Object.entries(FAMILY_ROLES))
      comments.set(prefix + family, `${comment} ${role}`);
    const [, key, quotedKey, first] =
      /^\s*(?:(\w+): |"([^"]+)": |(?:(?:export )?const \w+ = )?(?:\.\.\.)?(?:\w+(?:<.*>)?\(|\[)"([^"]+)")/.exec(
        head,
      ) ?? [];
    const name = key ?? quotedKey ?? first;
    if (name !== undefined && (first !== undefined || !comments.has(name))) comments.set(name, comment);
  });
  return comments;
}

/** `entries` are the module's definitions, with the markers among them. */
export function describeModule(file, entries) {
  const lines = read(file).split("\n");
  const specific = commentsByName(lines);
  const shared = commentAbove(
    lines,
    lines.findIndex((line) => DEFINITIONS.test(line)),
  );
  const described = [];
  let element = "";
  for (const entry of entries) {
    if ("marker" in entry) element = entry.marker;
    else {
      const { name, builtin } = entry;
      const comment = specific.get(name) || element || specific.get(builtin?.name) || "";
      described.push({ name, comment, builtin, isGeneric: builtin?.traits.dispatch !== undefined });
    }
  }
  for (const entry of described) {
    const twin = described.find((other) => other.comment && other.builtin && other.builtin === entry.builtin);
    entry.comment ||= twin?.comment ?? shared;
  }
  return described;
}

export function describeSFile(file) {
  const definition = /^((?:#'.*\n)*)(`[^`]+`|"[^"]+"|[\w.]+) *<-(.*(?:\n(?:[ \t}].*)?$)*)/gm;
  return Array.from(read(file).matchAll(definition), ([, comment, name, value]) => ({
    name: name.replace(/^[`"]|[`"]$/g, ""),
    comment: comment.replace(/^#' ?/gm, "").trim(),
    isGeneric: value.includes("UseMethod("),
    sameAs: /^\s*`?([^\s`(]+)`?\s*$/.exec(value)?.[1],
  }));
}

/** Where each data set comes from, as the manual's table has it. */
function dataSetSources() {
  const rows = read("docs/data-sets.md")
    .split("## Sources")[1]
    .matchAll(/^\| (`.*?) +\| (.*?) +\|$/gm);
  return new Map(
    Array.from(rows).flatMap(([, names, source]) =>
      Array.from(names.matchAll(/`([^`]+)`/g), ([, name]) => [
        name,
        `A data set. Source: ${source.replaceAll("_", "")}.`,
      ]),
    ),
  );
}

/** What stands for a missing comment: that of the function which this one replaces, renames or is a method of. */
function inheritedComment({ name, sameAs }, all) {
  const commentOf = (other) => all.get(other)?.find((entry) => entry.comment)?.comment;
  const direct = commentOf(name) ?? commentOf(sameAs);
  if (direct) return direct;
  for (let dot = name.lastIndexOf("."); dot > 0; dot = name.lastIndexOf(".", dot - 1)) {
    const [generic, className] = [name.slice(0, dot), name.slice(dot + 1)];
    if (!GROUPS.includes(generic) && !all.get(generic)?.some((entry) => entry.isGeneric)) continue;
    const role = className === "default" ? "The default method" : `The method for class "${className}"`;
    const subject = GROUPS.includes(generic) ? `the group ${generic}` : `\`${generic}\``;
    return `${role} of ${subject}.\n\n${commentOf(generic) ?? ""}`.trim();
  }
  const getter = name.endsWith("<-") ? commentOf(name.slice(0, -2)) : undefined;
  return getter ? `Assigns to what \`${name.slice(0, -2)}\` gives.\n\n${getter}` : "";
}

/** A comment that only says how the S dialect differs from R comes after R's own. */
function withOriginal({ name, comment }, all) {
  const isDifference = (text) => text.startsWith("As R's");
  const original = all.get(name).find((other) => other.comment && !isDifference(other.comment));
  if (!isDifference(comment) || original === undefined) return comment;
  return `${original.comment}\n\nIn the S dialect it is a${comment.slice(1)}`;
}

/** For each library, each public name's comment and the folder that it is defined in. */
export function helpIndex(libraries) {
  const entries = Object.values(libraries).flatMap(({ parts }) => parts.flatMap((part) => part.described));
  const all = new Map();
  for (const entry of entries) all.set(entry.name, [...(all.get(entry.name) ?? []), entry]);
  const sources = dataSetSources();
  const describe = (entry, file) => [
    entry.name,
    [
      withOriginal(entry, all) ||
        (file.includes("/data") && sources.get(entry.name)) ||
        inheritedComment(entry, all),
      path.posix.relative("runtime/library", file),
    ],
  ];
  const publicEntries = ({ file, described }) =>
    described.filter(({ name }) => !name.startsWith(".")).map((entry) => describe(entry, file));
  return Object.fromEntries(
    Object.entries(libraries).map(([name, { parts }]) => [
      name,
      Object.fromEntries(parts.flatMap(publicEntries)),
    ]),
  );
}
