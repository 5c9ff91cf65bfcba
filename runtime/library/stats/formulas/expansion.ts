// The algebra of Wilkinson and Rogers: from the right side of a formula to its terms.
import {
  Call,
  deparseLine,
  firstDouble,
  isCallTo,
  isLanguage,
  isNumeric,
  lengthOf,
  makeCall,
  SError,
  Sym,
  sym,
  typeOf,
  type Value,
} from "../../../values/index.ts";

/** A set of variables: bit `i` stands for variable `i`. */
export type Term = bigint;

export const DOT = sym(".");

const BINDING_STRENGTH: Readonly<Record<string, number>> = {
  "+": 1,
  "-": 1,
  "*": 2,
  "/": 2,
  "%in%": 3,
  ":": 4,
  "^": 5,
};

function strengthOf(expr: Value): number | undefined {
  const head = expr instanceof Call ? expr.head : undefined;
  return head !== undefined && Object.hasOwn(BINDING_STRENGTH, head) ? BINDING_STRENGTH[head] : undefined;
}

/** Whether a call combines terms, rather than computing a variable. */
export function combinesTerms(expr: Value): expr is Call {
  return strengthOf(expr) !== undefined || isCallTo(expr, "(");
}

// Language objects never change, so a resampling loop deparses each variable once.
const knownLabels = new WeakMap<Sym | Call, string>();

/** How a variable is written in the labels of terms. */
export function labelOf(variable: Value): string {
  const known = isLanguage(variable) ? knownLabels.get(variable) : undefined;
  if (known !== undefined) return known;
  const label = deparseLine(variable, { simple: true, backtick: true });
  if (isLanguage(variable)) knownLabels.set(variable, label);
  return label;
}

/** The name of a variable's column in a model frame. */
export function columnNameOf(variable: Value): string {
  return variable instanceof Sym ? variable.name : labelOf(variable);
}

export function membersOf(term: Term): number[] {
  const members: number[] = [];
  for (let rest = term, index = 0; rest !== 0n; rest >>= 1n, index++) if (rest & 1n) members.push(index);
  return members;
}

export function termOf(variable: number): Term {
  return 1n << BigInt(variable);
}

export function joinWith(operator: string, operands: readonly Value[]): Value {
  return operands.reduce((left, right) => makeCall(operator, left, right));
}

/** Puts `replacement` for each dot in the calls that `enters` accepts, bracketed where it binds less tightly. */
export function replaceDots(expr: Value, replacement: Value, enters: (call: Call) => boolean): Value {
  if (expr === DOT) return replacement;
  if (!(expr instanceof Call) || !enters(expr)) return expr;
  const outer = strengthOf(expr) ?? 0;
  const inner = strengthOf(replacement) ?? Infinity;
  const needsBrackets = expr.head !== "+" && (inner < outer || (inner === outer && expr.head === "-"));
  const args = expr.args.map((operand) =>
    operand === DOT && needsBrackets ? makeCall("(", replacement) : replaceDots(operand, replacement, enters),
  );
  return new Call(expr.fn, args, expr.names);
}

export function hasDot(expr: Value): boolean {
  return expr === DOT || (combinesTerms(expr) && expr.args.some(hasDot));
}

const distinct = (terms: readonly Term[]): Term[] => [...new Set(terms)];

const unionOf = (terms: readonly Term[]): Term => terms.reduce((all, term) => all | term, 0n);

function interactions(left: readonly Term[], right: readonly Term[]): Term[] {
  return distinct(left.flatMap((first) => right.map((second) => first | second)));
}

/** Collects the variables of a formula, in order of appearance, as it expands the terms. */
export class Expansion {
  readonly variables: Value[] = [];
  readonly labels: string[] = [];
  hasIntercept = true;

  /** The index of a variable, which is added if it is new. */
  register(variable: Value): number {
    const label = labelOf(variable);
    const known = this.labels.indexOf(label);
    if (known >= 0) return known;
    this.labels.push(label);
    return this.variables.push(variable) - 1;
  }

  /** `isAdded` is false to the right of a minus sign, where `1` removes the intercept and `0` restores it. */
  expand(expr: Value, isAdded = true): Term[] {
    if (expr === null) return [];
    if (isCallTo(expr, "~")) throw new SError("invalid model formula");
    if (combinesTerms(expr)) return this.combine(expr, isAdded);
    if (expr instanceof Sym || expr instanceof Call) return [termOf(this.register(expr))];
    const isNumber = (isNumeric(expr) || typeOf(expr) === "logical") && lengthOf(expr) === 1;
    const constant = isNumber ? firstDouble(expr) : NaN;
    if (constant !== 0 && constant !== 1) throw new SError("invalid model formula in ExtractVars");
    this.hasIntercept = (constant === 1) === isAdded;
    return [];
  }

  private combine({ head, args }: Call, isAdded: boolean): Term[] {
    if (args.length === 1 && head === "-") {
      this.expand(args[0], !isAdded);
      return [];
    }
    if (args.length === 1) return this.expand(args[0], isAdded);
    if (args.length !== 2) throw new SError("invalid model formula");
    const left = this.expand(args[0], isAdded);
    if (head === "^") return crossed(left, args[1]);
    const right = this.expand(args[1], head === "-" ? !isAdded : isAdded);
    switch (head) {
      case "+":
        return distinct([...left, ...right]);
      case "-":
        return left.filter((term) => !right.includes(term));
      case ":":
        return interactions(left, right);
      case "*":
        return distinct([...left, ...right, ...interactions(left, right)]);
      case "/":
        return distinct([...left, ...interactions([unionOf(left)], right)]);
      default:
        return interactions(left, [unionOf(right)]);
    }
  }
}

function crossed(terms: readonly Term[], power: Value): Term[] {
  const degree = isNumeric(power) && lengthOf(power) === 1 ? Math.trunc(firstDouble(power)) : NaN;
  if (!(degree > 1)) throw new SError("invalid power in formula");
  let product = [...terms];
  for (let step = 1; step < Math.min(degree, terms.length); step++) product = interactions(terms, product);
  return product;
}
