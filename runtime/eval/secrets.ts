// Keeps passwords out of the calls that errors, warnings and tracebacks show.
import { Call, isList, isVector, list, namesOf, type Value } from "../values/index.ts";
import type { Engine } from "./engine.ts";

const MASK = "***";

/** In a connection string, a URL or SQL. Each has the text before the password, then the password. */
const EMBEDDED = [
  /(\b(?:pwd|password)\s*=\s*)(\{(?:[^}]|\}\})*\}|[^;&]+)/gi,
  /(\w:\/\/[^:/@\s]*:)([^/\s]+)(?=@)/g,
  /(\bidentified\s+by\s+|\bpassword\s+(?='))('[^']*'|"[^"]*"|\S+)/gi,
];

const createSecrets = () => new Set<string>();

/** Marks a password, so that it is also hidden where a call passes it by position or under another name. */
export function rememberSecret(engine: Engine, secret: string): void {
  if (secret !== "") engine.state(createSecrets).add(secret);
}

export function rememberEmbeddedSecrets(engine: Engine, text: string): void {
  for (const pattern of EMBEDDED)
    for (const match of text.matchAll(pattern)) rememberSecret(engine, match[2]);
}

const maskEmbedded = (text: string) =>
  EMBEDDED.reduce((masked, pattern) => masked.replace(pattern, `$1${MASK}`), text);

/** A message from outside, without any password that stands in it as a word. */
export function messageWithoutSecrets(engine: Engine, message: string): string {
  let masked = maskEmbedded(message);
  for (const secret of engine.state(createSecrets)) {
    masked = masked.replace(new RegExp(`(?<!\\w)${secret.replace(/\W/g, "\\$&")}(?!\\w)`, "g"), MASK);
  }
  return masked;
}

/** Argument names may be abbreviated. */
const namesPassword = (name: string) => name.length > 3 && "password".startsWith(name);

// `do.call` can put values of any size into a call.
const LONGEST_SEARCHED = 100;
const DEEPEST_SEARCHED = 20;

function maskEach(
  values: readonly Value[],
  names: readonly (string | null)[] | null,
  search: Search,
): Value[] {
  const inner = { ...search, depth: search.depth + 1 };
  return values.map((value, i) => mask(value, { ...inner, isPassword: namesPassword(names?.[i] ?? "") }));
}

interface Search {
  readonly secrets: ReadonlySet<string>;
  readonly isPassword: boolean;
  readonly depth: number;
}

/** The value itself, unless it holds a password. */
function mask(value: Value, search: Search): Value {
  const text = isVector(value) && value.type === "character" && value.length === 1 ? value.data[0] : value;
  if (typeof text === "string") {
    const masked = search.isPassword || search.secrets.has(text) ? MASK : maskEmbedded(text);
    return masked === text || text === "" ? value : masked;
  }
  if (search.depth > DEEPEST_SEARCHED) return value;
  if (isList(value) && value.length <= LONGEST_SEARCHED) {
    const elements = maskEach(value.data, namesOf(value), search);
    return elements.every((element, i) => Object.is(element, value.data[i]))
      ? value
      : list(elements, namesOf(value));
  }
  if (!(value instanceof Call)) return value;
  const args = maskEach(value.args, value.names, search);
  if (args.every((argument, i) => Object.is(argument, value.args[i]))) return value;
  const copy = new Call(value.fn, args, value.names, value.attrs);
  copy.position = value.position;
  return copy;
}

export function callWithoutSecrets(engine: Engine, call: Value): Value {
  return mask(call, { secrets: engine.state(createSecrets), isPassword: false, depth: 0 });
}
