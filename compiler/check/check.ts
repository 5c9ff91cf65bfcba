import type { Catalogue } from "../../runtime/eval/libraries.ts";
import type { Dialect, Source } from "../../runtime/values/index.ts";
import type { Finding } from "./finding.ts";
import { compare, locateName, readFile, type Statement } from "./read.ts";
import { type LibraryUse, type Scope, Survey, type Use } from "./survey.ts";

export interface CheckedFile {
  readonly source: Source;
  readonly dialect: Dialect;
}

/** The objects of some libraries and of those that they depend on. */
function objectsOf(catalogue: Catalogue, libraries: Iterable<string>): Set<string> {
  const all = new Set([...libraries].filter((name) => Object.hasOwn(catalogue, name)));
  for (const name of all) for (const dependency of catalogue[name].depends) all.add(dependency);
  return new Set([...all].flatMap((name) => catalogue[name].parts.flatMap((part) => part.names)));
}

function standardLibraries(catalogue: Catalogue): string[] {
  return Object.keys(catalogue).filter((name) => catalogue[name].standard);
}

function libraryFindings({ library, name, position }: LibraryUse, catalogue: Catalogue): Finding[] {
  if (!Object.hasOwn(catalogue, library))
    return [{ kind: "undefined", position, message: `there is no library "${library}"` }];
  const holders = catalogue[library].standard ? standardLibraries(catalogue) : [library];
  if (name === null || objectsOf(catalogue, holders).has(name)) return [];
  return [{ kind: "undefined", position, message: `library "${library}" does not define "${name}"` }];
}

/** The enclosing function in which R would find a name. */
function enclosingOwner({ name, scope }: Use): Scope | undefined {
  for (let outer = scope?.outer; outer; outer = outer.outer) if (outer.bound.has(name)) return outer;
  return undefined;
}

function isPublished({ name, scope }: Use): boolean {
  for (let outer = scope?.outer; outer; outer = outer.outer) if (outer.published.has(name)) return true;
  return false;
}

function scopeMessage({ name, role }: Use, owner: Scope): string {
  return role === "superassignment"
    ? `"${name} <<-" changes the variable of ${owner.name} in R, but the working data in S`
    : `free variable "${name}" is that of ${owner.name} in R, but S does not look in enclosing functions`;
}

function useFinding(
  use: Use,
  statement: Statement,
  dialect: Dialect,
  isDefined: (name: string) => boolean,
): Finding | undefined {
  const { name, role, scope, near } = use;
  const owner = enclosingOwner(use);
  const place = () =>
    role === "call" && name.endsWith("<-")
      ? near
      : locateName(name, near, dialect, statement.underscoreAssigns);
  // A variable called `c` or `t` hides no function.
  if (role === "call" && isDefined(name) && !owner?.functions.has(name)) return undefined;
  if (owner !== undefined) {
    // An R file is run by R's rules, and means what its author saw.
    if (dialect.lexicalScope || (role !== "superassignment" && isPublished(use))) return undefined;
    return { kind: "scope", position: place(), message: scopeMessage(use, owner) };
  }
  if (role !== "call" || scope?.bound.has(name)) return undefined;
  return { kind: "undefined", position: place(), message: `function "${name}" is not defined` };
}

/** Each name counts once in each function, for each way in which it is used. */
function firstUses(uses: readonly Use[]): Use[] {
  const seen = new Map<Scope | null, Set<string>>();
  return uses.filter(({ name, role, scope }) => {
    const keys = seen.get(scope) ?? new Set();
    seen.set(scope, keys);
    return !keys.has(`${role} ${name}`) && keys.add(`${role} ${name}`);
  });
}

function surveyFile({ source, dialect }: CheckedFile) {
  const { statements, errors, brokenDefinitions } = readFile(source, dialect);
  const surveyed = statements.map((statement) => {
    const survey = new Survey();
    survey.visit(statement.expr, null, statement.position);
    return { statement, survey };
  });
  return { dialect, errors, brokenDefinitions, surveyed };
}

/** What is wrong with files that are used together, by file and then by place. Nothing is run. */
export function check(files: readonly CheckedFile[], catalogue: Catalogue): Finding[] {
  const surveyedFiles = files.map(surveyFile);
  const surveys = surveyedFiles.flatMap(({ surveyed }) => surveyed.map(({ survey }) => survey));
  const attached = surveys.flatMap(({ libraries }) => libraries.filter(({ name }) => name === null));
  const everywhere = new Set([
    ...surveys.flatMap(({ globals }) => [...globals]),
    ...surveyedFiles.flatMap(({ brokenDefinitions }) => brokenDefinitions),
    ...objectsOf(catalogue, [...standardLibraries(catalogue), ...attached.map(({ library }) => library)]),
  ]);
  const sPlus = objectsOf(catalogue, ["splus"]);
  return surveyedFiles.flatMap(({ dialect, errors, surveyed }) => {
    const isDefined = (name: string) => everywhere.has(name) || (dialect.name === "s" && sPlus.has(name));
    const findings = surveyed.flatMap(({ statement, survey }) => [
      ...survey.libraries.flatMap((use) => libraryFindings(use, catalogue)),
      ...firstUses(survey.uses).flatMap((use) => useFinding(use, statement, dialect, isDefined) ?? []),
    ]);
    return [...errors, ...findings].sort((a, b) => compare(a.position, b.position));
  });
}
