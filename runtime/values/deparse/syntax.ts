// Writes calls, operators and control structures.
import { firstString } from "../coerce.ts";
import { namesOf } from "../inspect.ts";
import { type Call, isCallTo, MISSING, Sym } from "../language.ts";
import { POSTFIX_LEVEL, type Precedence } from "../precedence.ts";
import type { Value } from "../value.ts";
import { isList } from "../vector.ts";
import {
  capturesElse,
  needsParenthesesAfter,
  needsParenthesesBefore,
  precedenceOf,
  shapeOf,
  unaryPrecedence,
} from "./shape.ts";
import { isSyntacticName } from "./style.ts";
import type { SourceWriter } from "./writer.ts";

const POSTFIX: Precedence = { level: POSTFIX_LEVEL, grouping: "left" };
const ASSIGNMENTS = new Set(["<-", "<<-", "="]);

/** R keeps an `if` on one line among the arguments of these, its primitives. */
const COMPACT_CALLS = new Set(
  `c list return invisible switch length names dim dimnames class oldClass unclass attr attributes rep seq_len
  seq_along seq.int sum prod min max range all any abs sqrt exp expm1 log log2 log10 log1p floor ceiling trunc
  round signif sign cos sin tan acos asin atan cosh sinh tanh acosh asinh atanh gamma lgamma digamma trigamma
  cumsum cumprod cummax cummin Re Im Mod Arg Conj quote substitute expression call as.call missing on.exit
  nzchar anyNA xtfrm UseMethod as.character as.integer as.numeric as.double as.logical as.complex as.raw
  as.environment is.null is.na is.nan is.finite is.infinite is.numeric is.character is.logical is.integer
  is.double is.list is.function is.matrix is.array is.atomic .C .Call .Fortran .Internal`.split(/\s+/),
);

function writeEnclosed(out: SourceWriter, value: Value, isEnclosed: boolean): void {
  if (isEnclosed) out.text("(");
  out.value(value);
  if (isEnclosed) out.text(")");
}

function writeLeft(out: SourceWriter, operand: Value, operator: Precedence): void {
  writeEnclosed(out, operand, needsParenthesesBefore(operand, operator, out.dialect));
}

function writeRight(out: SourceWriter, operand: Value, operator: Precedence): void {
  writeEnclosed(out, operand, needsParenthesesAfter(operand, operator, out.dialect));
}

/** Among arguments, a bare `a = 1` would be read as a name and a value. */
function writeArgument(out: SourceWriter, argument: Value): void {
  writeEnclosed(out, argument, isCallTo(argument, "=") && argument.args.length === 2);
}

function writeArguments(out: SourceWriter, call: Call, first: number): void {
  out.commaSeparated(call.args.length - first, (i) => {
    out.tag(call.names?.[first + i] ?? "");
    writeArgument(out, call.args[first + i]);
  });
}

function writeBinary(out: SourceWriter, call: Call): void {
  const operator = call.head as string;
  const precedence = precedenceOf(call, out.dialect);
  const { depth } = out;
  writeLeft(out, call.args[0], precedence);
  if (out.style.tightOperators.has(operator)) out.text(operator);
  else {
    out.text(` ${operator} `);
    if (out.isFull && !ASSIGNMENTS.has(operator)) {
      out.depth++;
      out.newline();
    }
  }
  writeRight(out, call.args[1], precedence);
  out.depth = depth;
}

function writeSelection(out: SourceWriter, call: Call): void {
  const [object, selector] = call.args;
  writeLeft(out, object, POSTFIX);
  out.text(call.head as string);
  const name = selector instanceof Sym ? "" : (firstString(selector) as string);
  if ((call.head === "$" || call.head === "@") && isSyntacticName(name, out.dialect)) out.text(name);
  else out.value(selector);
}

function writeBracket(out: SourceWriter, call: Call): void {
  if (call.head === "(") writeEnclosed(out, call.args[0], true);
  else if (call.head !== "{") out.text(call.head as string);
  else {
    out.text("{");
    out.openBraces++;
    out.depth++;
    for (const statement of call.args) {
      out.newline();
      out.value(statement);
    }
    out.depth--;
    out.newline();
    out.text("}");
    out.openBraces--;
  }
}

function writeIndented(out: SourceWriter, body: Value, isEnclosed = false): void {
  out.text(out.style.blank);
  out.newline();
  out.depth++;
  writeEnclosed(out, body, isEnclosed);
  out.depth--;
}

function writeIf(out: SourceWriter, [condition, consequent, alternative]: readonly Value[]): void {
  const hasElse = alternative !== undefined;
  const takesLines = out.openBraces > 0 && out.openCompactCalls === 0;
  const isEnclosed = hasElse && capturesElse(consequent, out.dialect);
  out.text(`if${out.style.blank}`);
  writeEnclosed(out, condition, true);
  if (takesLines && !isCallTo(consequent, "{")) writeIndented(out, consequent, isEnclosed);
  else {
    out.text(" ");
    writeEnclosed(out, consequent, isEnclosed);
  }
  if (!hasElse) return;
  if (takesLines) out.newline();
  out.text(takesLines ? "else " : " else ");
  out.value(alternative);
}

function writeLoopBody(out: SourceWriter, body: Value): void {
  if (out.style.breaksBeforeBodies && !isCallTo(body, "{")) writeIndented(out, body);
  else {
    out.text(" ");
    out.value(body);
  }
}

/** The formals of a `function` expression, in parentheses. */
function writeFormals(out: SourceWriter, formals: Value): void {
  const defaults = isList(formals) ? formals.data : [];
  out.text("(");
  out.commaSeparated(defaults.length, (i) => {
    out.name(namesOf(formals)?.[i] ?? "", out.style.tagQuote);
    if (defaults[i] === MISSING) return;
    out.text(" = ");
    writeArgument(out, defaults[i]);
  });
  out.text(")");
}

/** A `function` expression. R sets out a function itself on more lines than the expression for one. */
export function writeFunction(out: SourceWriter, definition: Call, isClosure: boolean): void {
  const blank = isClosure ? out.style.blank : "";
  out.text(`function${blank}`);
  writeFormals(out, definition.args[0]);
  if (isClosure || out.style.breaksBeforeBodies) {
    out.text(blank);
    out.newline();
  } else out.text(" ");
  out.value(definition.args[1]);
}

function writeControl(out: SourceWriter, call: Call): void {
  const { head, args } = call;
  if (head === "if") writeIf(out, args);
  else if (head === "function") writeFunction(out, call, false);
  else {
    out.text(head === "repeat" ? head : `${head}${out.style.blank}(`);
    if (head === "for") {
      out.value(args[0]);
      out.text(" in ");
    }
    if (head !== "repeat") {
      out.value(args[args.length - 2]);
      out.text(")");
    }
    writeLoopBody(out, args[args.length - 1]);
  }
}

function writeFunctionCall(out: SourceWriter, call: Call): void {
  const { head } = call;
  if (head === undefined) writeLeft(out, call.fn, POSTFIX);
  else out.name(head, out.backtick ? out.style.tagQuote : '"');
  const compactness = head !== undefined && COMPACT_CALLS.has(head) ? 1 : 0;
  out.text("(");
  out.openCompactCalls += compactness;
  writeArguments(out, call, 0);
  out.openCompactCalls -= compactness;
  out.text(")");
}

export function writeCall(out: SourceWriter, call: Call): void {
  const operator = call.head as string;
  switch (shapeOf(call, out.dialect)) {
    case "unary":
      out.text(operator);
      writeRight(out, call.args[0], unaryPrecedence(call));
      break;
    case "binary":
      writeBinary(out, call);
      break;
    case "selection":
      writeSelection(out, call);
      break;
    case "subscript":
      writeLeft(out, call.args[0], POSTFIX);
      out.text(operator);
      writeArguments(out, call, 1);
      out.text("]".repeat(operator.length));
      break;
    case "control":
      writeControl(out, call);
      break;
    case "bracket":
      writeBracket(out, call);
      break;
    default:
      writeFunctionCall(out, call);
  }
}
