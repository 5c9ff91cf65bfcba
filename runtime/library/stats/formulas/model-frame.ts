// Evaluates the variables of a model into a data frame.
import { arg, builtin, type Context, Environment, findFunction, isFunction } from "../../../eval/index.ts";
import {
  asDoubles,
  attr,
  attrsOf,
  box,
  Call,
  classesOf,
  dimnamesOf,
  dimOf,
  doubles,
  fieldOf,
  firstDouble,
  firstString,
  inherits,
  isAtomic,
  isFactor,
  isList,
  isNumeric,
  isObject,
  isShapeAttribute,
  isVector,
  type ListVector,
  lengthOf,
  levelsOf,
  list,
  MISSING,
  makeCall,
  NA_INT,
  namesAttribute,
  namesOf,
  oneTo,
  putAttribute,
  type RowNames,
  SError,
  share,
  strings,
  sym,
  typeOf,
  type Value,
  type Warn,
  withAttrs,
} from "../../../values/index.ts";
import { isFrame, makeFrame, rowNamesOf } from "../../base/data-frames/frame.ts";
import { asFactor, codingOfFactor, withoutUnusedLevels } from "../../base/factors/encode.ts";
import { recoded } from "../../base/factors/factor.ts";
import { bindElements, childOf } from "../../base/language/environments.ts";
import { exposed } from "../../base/language/stack.ts";
import { columnNameOf } from "./expansion.ts";
import { variablesOf } from "./terms.ts";

const FRAME_ARGUMENTS = ["formula", "data", "subset", "na.action"];
const MODEL_FRAME = makeCall("::", sym("stats"), sym("model.frame"));

/** A formula without an environment takes its variables from the nearest caller that has no lexical scope. */
export function scopeOf(formula: Value, caller: Environment): Environment {
  const own = attr(formula, ".Environment");
  if (own instanceof Environment) return own;
  let env = caller;
  for (let entry = env.engine.top; entry !== null && env.dialect.lexicalScope; entry = entry.previous) {
    if (entry.env === env) env = entry.caller;
  }
  return env.dialect.lexicalScope ? env.engine.topLevel : exposed(env);
}

export function rowCountOf(variable: Value): number {
  return dimOf(variable)?.[0] ?? lengthOf(variable);
}

function dataClassOf(variable: Value): string {
  if (typeOf(variable) === "logical") return "logical";
  if (isFactor(variable)) return inherits(variable, "ordered") ? "ordered" : "factor";
  if (typeOf(variable) === "character") return "character";
  const isTime = ["Date", "POSIXct", "difftime"].some((name) => inherits(variable, name));
  if (!isNumeric(variable) || isTime) return "other";
  const dim = dimOf(variable);
  return dim?.length === 2 ? `nmatrix.${dim[1]}` : "numeric";
}

/** The variables, rewritten so that a basis such as `poly(x, 2)` comes out the same on new data. */
function predictionCalls(context: Context, variables: Call, values: readonly Value[]): Call {
  const calls = variables.args.map((variable, i) => {
    const mayRemember = variable instanceof Call && attrsOf(values[i]) !== null && !isFactor(values[i]);
    return mayRemember ? context.callStandard("makepredictcall", [values[i], variable]) : variable;
  });
  return new Call(variables.fn, calls);
}

function checkColumns(columns: readonly Value[], names: readonly string[]): void {
  columns.forEach((column, i) => {
    const type = isFunction(column) ? "closure" : typeOf(column);
    if (!isAtomic(column)) throw new SError(`invalid type (${type}) for variable '${names[i]}'`);
    if (rowCountOf(column) !== rowCountOf(columns[0]))
      throw new SError(`variable lengths differ (found for '${names[i]}')`);
  });
}

function rowNamesFor(data: Value, columns: readonly Value[], hasResponse: boolean): RowNames {
  const count = columns.length > 0 ? rowCountOf(columns[0]) : rowNamesOf(data).length;
  if (isFrame(data)) return rowNamesOf(data).length === count ? rowNamesOf(data) : oneTo(count);
  const labels = hasResponse ? (dimnamesOf(columns[0], 0) ?? namesOf(columns[0])) : null;
  return labels?.length === count ? strings(labels) : oneTo(count);
}

function evaluateFrame(context: Context, terms: Call, data: Value, extras: Call, subset: Value): Value {
  const enclosure = scopeOf(terms, context.env);
  const scope =
    data instanceof Environment ? data : isList(data) ? bindElements(data, childOf(enclosure)) : enclosure;
  const evaluate = (expr: Value) => share(context.engine.evaluate(expr, scope));
  const variables = variablesOf(terms);
  const isPredicting = attr(terms, "predvars") !== null;
  const columns = (isPredicting ? variablesOf(terms, "predvars") : variables).args.map(evaluate);
  const predvars = isPredicting ? attr(terms, "predvars") : predictionCalls(context, variables, columns);
  const names = variables.args.map(columnNameOf);
  extras.args.forEach((expr, i) => {
    const extra = evaluate(expr);
    if (extra === null) return;
    if (!extras.names?.[i]) throw new SError("the further arguments of a model frame must be named");
    columns.push(extra);
    names.push(`(${extras.names[i]})`);
  });
  checkColumns(columns, names);

  const hasResponse = firstDouble(attr(terms, "response")) > 0;
  const frame = makeFrame(columns.map(box), names, rowNamesFor(data, columns, hasResponse));
  const rows = evaluate(subset);
  const chosen =
    rows === null ? frame : context.callStandard("[", [frame, rows, MISSING, false], ["", "", "", "drop"]);
  return withAttribute(chosen, "terms", withAttribute(terms, "predvars", predvars));
}

function withAttribute(target: Value, key: string, value: Value): Value {
  return withAttrs(target, putAttribute(attrsOf(target), key, value));
}

/** Dropping rows strips a column such as a spline basis of what describes it. */
function withAttributesOf(original: Value, column: Value): Value {
  const kept = attrsOf(original);
  if (column === original || kept === null || inherits(original, "ts")) return column;
  const lost = kept.keys.filter((key) => !isShapeAttribute(key) && attr(column, key) === null);
  return lost.reduce((result, key) => withAttribute(result, key, kept.get(key)), column);
}

function withoutEmptyLevels(context: Context, column: Value, name: string | null): Value {
  if (!isFactor(column)) return column;
  const coding = withoutUnusedLevels(codingOfFactor(column));
  if (coding.levels.length === levelsOf(column).length) return column;
  if (attr(column, "contrasts") !== null)
    context.warn(`contrasts dropped from factor ${name} due to missing levels`);
  return withAttribute(recoded(column, coding), "contrasts", null);
}

function finishFrame(context: Context, whole: ListVector, kept: Value, dropsLevels: boolean): Value {
  if (!isList(kept) || kept.length !== whole.length) throw new SError("invalid result from na.action");
  const names = namesOf(whole) ?? [];
  const columns = kept.data.map((column, i) => {
    const restored = withAttributesOf(whole.data[i], column);
    return dropsLevels ? withoutEmptyLevels(context, restored, names[i]) : restored;
  });
  const dataClasses = strings(columns.map(dataClassOf), namesAttribute(names));
  const terms = withAttribute(attr(whole, "terms"), "dataClasses", dataClasses);
  return list(columns).withAttrs(putAttribute(kept.attrs, "terms", terms));
}

function mayHaveMissing(column: Value): boolean {
  const vector = box(column);
  if (!isVector(vector) || (isObject(vector) && !isFactor(vector))) return true;
  if (vector.type === "double") return vector.data.includes(NaN);
  if (vector.type === "integer" || vector.type === "logical") return vector.data.includes(NA_INT);
  return vector.type !== "character" || vector.data.includes(null);
}

const NA_ACTIONS = ["na.omit", "na.fail", "na.exclude", "na.pass"];

function applyNaAction(context: Context, frame: ListVector, action: Value): Value {
  if (action === null) return frame;
  const name = typeOf(action) === "character" ? firstString(action) : null;
  const fn = name === null ? action : findFunction(name, scopeOf(attr(frame, "terms"), context.env));
  if (fn === undefined) throw new SError(`could not find function "${name}"`);
  if (!isFunction(fn)) throw new SError("'na.action' must be a function or the name of one");
  const isStandard = NA_ACTIONS.some((known) => context.engine.libraries.standard.get(known) === fn);
  if (isStandard && !frame.data.some(mayHaveMissing)) return frame;
  return context.apply(fn, [frame], null, makeCall(name ?? "na.action", sym("frame")));
}

function predictorLevels(context: Context, terms: Value, frame: Value): Value {
  const predictors = variablesOf(terms).args.slice(firstDouble(attr(terms, "response")) > 0 ? 1 : 0);
  if (predictors.length === 0) return null;
  const isCategorical = (column: Value) => isFactor(column) || typeOf(column) === "character";
  const names = predictors.map(columnNameOf).filter((name) => isCategorical(fieldOf(frame, name)));
  return list(
    names.map((name) => strings(levelsOf(asFactor(context, fieldOf(frame, name))))),
    names,
  );
}

const labelsByRowNumbers = new WeakMap<object, Value>();

/** A frame's row names as strings. The response and the model matrix share them, since a million cost memory. */
export function rowLabelsOf(frame: Value): Value {
  const rowNames = rowNamesOf(frame);
  if (rowNames.type === "character") return rowNames;
  let labels = labelsByRowNumbers.get(rowNames.data);
  if (labels === undefined) {
    const { data } = rowNames;
    const text = new Array<string>(data.length);
    for (let i = 0; i < data.length; i++) text[i] = `${data[i]}`;
    labels = strings(text);
    labelsByRowNumbers.set(data, labels);
  }
  return labels;
}

function responseOf(frame: Value, type: string, warn: Warn): Value {
  if (!isList(frame) || attr(frame, "terms") === null) throw new SError("invalid 'data' argument");
  if (!(firstDouble(attr(attr(frame, "terms"), "response")) > 0)) return null;
  const column = box(frame.data[0]);
  if (!isVector(column)) throw new SError("invalid 'data' argument");
  let { attrs } = column;
  if (classesOf(column)?.join() === "AsIs") attrs = putAttribute(attrs, "class", null);
  const dim = dimOf(column);
  const labels = rowCountOf(column) === rowNamesOf(frame).length ? rowLabelsOf(frame) : null;
  if (dim === null || dim.length === 1 || (dim[1] === 1 && !isObject(column)))
    attrs = putAttribute(putAttribute(putAttribute(attrs, "dim", null), "dimnames", null), "names", labels);
  else if (dim.length === 2 && dimnamesOf(column, 0) === null && dim[0] > 0)
    attrs = putAttribute(attrs, "dimnames", list([labels, attrs?.dimnames?.data[1] ?? null]));
  const isConverted = type !== "any" && !isFactor(column);
  return isConverted ? doubles(asDoubles(column, warn), attrs) : column.withAttrs(attrs);
}

export const definitions = [
  /** Where the variables of a formula are sought, after the data. */
  builtin(".modelScope", [arg.value("formula")], {}, ({ env }, formula) => scopeOf(formula, env)),
  /** The rows `subset` of the variables of `terms` and of the call `extras`, as `na.action` leaves them. */
  builtin(
    ".modelFrame",
    [
      arg.value("terms"),
      arg.value("data"),
      arg.value("extras"),
      arg.value("subset"),
      arg.value("na.action"),
      arg.flag("drop.unused.levels"),
    ],
    {},
    (context, terms, data, extras, subset, naAction, dropsLevels) => {
      if (!(terms instanceof Call && extras instanceof Call)) throw new SError("invalid terms object");
      const whole = evaluateFrame(context, terms, data, extras, subset);
      if (!isList(whole)) throw new SError("invalid model frame");
      return finishFrame(context, whole, applyNaAction(context, whole, naAction), dropsLevels);
    },
  ),
  /** The call to `model.frame` that a fitting function's own call implies, with its arguments `extras`. */
  builtin(
    ".modelFrameCall",
    [arg.value("call"), arg.strings("extras", ["weights", "offset"])],
    { pure: true },
    (_, call, extras) => {
      if (!(call instanceof Call)) throw new SError("invalid 'call' argument");
      const given = call.names ?? [];
      const names = given.filter((name) => FRAME_ARGUMENTS.includes(name) || extras.includes(name));
      const args = names.map((name) => call.args[given.indexOf(name)]);
      return new Call(MODEL_FRAME, [...args, true], [...names, "drop.unused.levels"]);
    },
  ),
  /** The levels of each factor or character predictor of a model frame. */
  builtin(".getXlevels", [arg.value("Terms"), arg.value("m")], {}, predictorLevels),
  /** The kind of a model's variable, as the attribute `dataClasses` records it. */
  builtin(".MFclass", [arg.value("x")], { pure: true }, (_, x) => dataClassOf(x)),
  /** The response of a model frame, named by the rows. */
  builtin(
    "model.response",
    [arg.value("data"), arg.choice("type", ["any", "numeric", "double"])],
    {},
    (context, frame, type) => {
      const first = isList(frame) ? (frame.data[0] ?? null) : null;
      const isWanted = type !== "any" && firstDouble(attr(attr(frame, "terms"), "response")) > 0;
      if (isWanted && isFactor(first))
        context.warn('using type = "numeric" with a factor response will be ignored');
      return responseOf(frame, type, context.warn);
    },
  ),
];
