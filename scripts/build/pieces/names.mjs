// Finds the S names that pieces of JavaScript can call, and the strings that they can make into classes.
import { isFunction, isString, memberName, walk } from "./syntax.mjs";

/** Ways in which a string comes to be used, by the functions and methods that take it as their first argument. */
const USES = {
  objects: { functions: ["findFunction"], methods: ["callStandard", "lookup", "namespace", "get"] },
  generics: { functions: ["dispatchInternal", "selectMethod"], methods: ["mayHave", "find"] },
  // A name that is computed and made into code is nearly always the user's own.
  code: { functions: ["makeCall", "sym"], methods: [], needsConstant: true },
};
/** Methods of such common names count only in code that has one of these properties at hand. */
const OWNERS = { get: ["standard", "namespace"], find: ["methods"] };

const TESTING_FUNCTIONS = ["inherits", "attr", "field", "fieldOf", "isCallTo"];
const TESTING_METHODS = new Set(["includes", "has", "startsWith", "endsWith", "indexOf"]);
const SEARCHING_METHODS = new Set(["includes", "some", "every", "find", "filter"]);
const PARAMS_FILE = "runtime/eval/params.ts";

/** The module must export these, so that they can be known under their minified names. */
export const KNOWN_FUNCTIONS = {
  "runtime/eval/index.ts": [...USES.objects.functions, ...USES.generics.functions],
  "runtime/values/index.ts": [...USES.code.functions, ...TESTING_FUNCTIONS],
};

/** Whether these can come to be called is decided in compiler/bundle/reach.ts. */
const CONDITIONAL_CALLS = ["interaction", "show", ".beforeStep"];

/** JavaScript can pass in dates, but their methods would add a tenth to every small bundle. */
const isUnexpectedClass = ({ file }, name) => file === "runtime/eval/interop.ts" && name.startsWith("POSIX");

const isTable = ({ node }) => node.type === "VariableDeclarator" && !/Function|Class/.test(node.init?.type);

/** Whether a string is only compared with another, or is the name of a builtin's formal. */
function isInert(string, parent, { formalMakers, testers }) {
  if (parent.type === "BinaryExpression") return parent.operator.endsWith("=") || parent.operator === "in";
  if (parent.type === "SwitchCase") return true;
  if (parent.type !== "CallExpression") return false;
  const { callee } = parent;
  if (formalMakers.has(callee.name)) return parent.arguments[0] === string;
  return testers.has(callee.name) || TESTING_METHODS.has(memberName(callee));
}

/** The class that a branch is taken for, if its whole test is `inherits(x, "class")`. */
function guardOf(node, { inherits }) {
  const [test, branch] = node.operator === "&&" ? [node.left, node.right] : [node.test, node.consequent];
  const isGuard = branch?.type && test?.callee?.name === inherits && isString(test.arguments[1]);
  return isGuard ? [{ branch, className: test.arguments[1].value }] : [];
}

/** A piece's strings and calls, the properties that it reads, and the tables and strings that it only searches. */
function survey({ node }, known) {
  const found = { strings: new Set(), sought: new Set(), calls: [], guards: [], properties: new Set() };
  walk(node, (inner, parent) => {
    if (inner.type === "CallExpression") found.calls.push(inner);
    else if (isString(inner) && parent !== null && !isInert(inner, parent, known))
      found.strings.add(inner.value);
    else if (SEARCHING_METHODS.has(memberName(inner))) {
      const { name, elements = [] } = inner.object;
      for (const sought of [name, ...elements.map((element) => element?.value)]) found.sought.add(sought);
    }
    found.guards.push(...guardOf(inner, known));
    found.properties.add(inner.type === "Property" ? inner.key.name : memberName(inner));
  });
  return found;
}

/** The expressions that one may turn out to be. */
function alternatives(node) {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(alternatives);
  return node.type === "LogicalExpression" ? [node.left, node.right].flatMap(alternatives) : [node];
}

/** Follows strings to one of the `USES`. */
class NameFinder {
  /** By function, the positions of its arguments that come to that use. */
  takers = new Map();
  hasChanged = false;

  constructor(pieces, surveys, use) {
    this.pieces = pieces;
    this.surveys = surveys;
    this.use = use;
    this.found = pieces.map(() => ({ names: new Set(), patterns: new Set(), guarded: new Map() }));
  }

  /** A function that passes its argument on as a name takes names itself, so this repeats until none is new. */
  run(exported) {
    for (const name of this.use.functions) this.noteTaker(exported.get(name), 0);
    while (this.hasChanged) {
      this.hasChanged = false;
      this.surveys.forEach(({ calls }, index) => {
        for (const call of calls) this.noteCall(call, index);
      });
    }
    return this.found;
  }

  noteTaker(name, position) {
    const positions = this.takers.get(name) ?? new Set();
    this.hasChanged ||= !positions.has(position);
    this.takers.set(name, positions.add(position));
  }

  noteCall({ callee, arguments: given }, index) {
    const method = memberName(callee);
    const isAtHand = (property) => this.surveys[index].properties.has(property);
    const isTaker = this.use.methods.includes(method) && (OWNERS[method]?.some(isAtHand) ?? true);
    for (const position of isTaker ? [0] : (this.takers.get(callee.name) ?? [])) {
      if (given[position] === undefined || isFunction(given[position])) continue;
      for (const name of alternatives(given[position])) this.noteName(name, index);
    }
  }

  noteName(node, index) {
    const { names, patterns, guarded } = this.found[index];
    const { node: owner, declares } = this.pieces[index];
    const { params = [] } = isFunction(owner.init) ? owner.init : owner;
    const position = params.findIndex((param) => node.name && (param.left ?? param).name === node.name);
    const guard = this.surveys[index].guards.find(
      ({ branch }) => branch.start <= node.start && node.end <= branch.end,
    );
    if (isString(node) && guard !== undefined) guarded.set(node, [guard.className, node.value]);
    else if (isString(node)) names.add(node.value);
    else if (node.type === "TemplateLiteral") {
      const [prefix, suffix] = [node.quasis[0], node.quasis.at(-1)].map(({ value }) => value.cooked);
      patterns.add(`${prefix}*${suffix}`);
      for (const string of this.stringsNear(index)) names.add(prefix + string + suffix);
    } else if (position >= 0) this.noteTaker(declares[0], position);
    else if (!this.use.needsConstant) for (const string of this.stringsNear(index)) names.add(string);
  }

  /** What a computed name may be: a string of the piece, or of a table that it reads. */
  stringsNear(index) {
    const { uses, file } = this.pieces[index];
    const tables = uses.filter((used) => isTable(this.pieces[used]) && this.pieces[used].file === file);
    return [index, ...tables].flatMap((near) => [...this.surveys[near].strings]);
  }
}

/** The pieces whose strings may become classes: those that set one, their callers, and the tables of both. */
function classMakersAmong(pieces, surveys) {
  const setsClass = (index) => surveys[index].strings.has("class");
  const makers = [...pieces.keys()].filter((index) => setsClass(index) || pieces[index].uses.some(setsClass));
  const tablesOf = (index) =>
    pieces[index].uses.filter(
      (used) => isTable(pieces[used]) && !surveys[index].sought.has(pieces[used].declares[0]),
    );
  return new Set([...makers, ...makers.flatMap(tablesOf)]);
}

const isWord = (string) => /^\S{1,40}$/.test(string);

/** The `Mentions` of each piece. */
export function mentionsInPieces(pieces, exported) {
  const formalMakers = pieces.filter(({ file }) => file === PARAMS_FILE).flatMap(({ declares }) => declares);
  const known = {
    formalMakers: new Set(formalMakers),
    inherits: exported.get("inherits"),
    testers: new Set(TESTING_FUNCTIONS.map((name) => exported.get(name))),
  };
  const isOurs = ({ file }) => /^(runtime|compiler\/entry)\//.test(file);
  const surveys = pieces.map((piece) => survey(isOurs(piece) ? piece : { node: {} }, known));
  const [objects, generics, code] = Object.values(USES).map((use) =>
    new NameFinder(pieces, surveys, use).run(exported),
  );
  const classMakers = classMakersAmong(pieces, surveys);
  return surveys.map(({ strings, sought }, index) => {
    const words = [...strings].filter(isWord);
    // Names that start with a dot are internal, and a string has no other reason to spell one.
    const internal = words.filter((word) => /^\.\w/.test(word));
    const names = new Set([...objects[index].names, ...code[index].names, ...internal]);
    return {
      names: [...names].filter((name) => isWord(name) && !CONDITIONAL_CALLS.includes(name)),
      patterns: [...objects[index].patterns, ...code[index].patterns],
      generics: [
        ...generics[index].names,
        ...[...generics[index].guarded.values()].map(([, name]) => name),
      ].filter(isWord),
      guarded: [...objects[index].guarded.values(), ...code[index].guarded.values()],
      strings: classMakers.has(index)
        ? words.filter((word) => !sought.has(word) && !isUnexpectedClass(pieces[index], word))
        : [],
    };
  });
}
