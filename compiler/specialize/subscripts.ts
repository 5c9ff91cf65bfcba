import { DOUBLE, ELEMENTS, INTEGER, LABELLED, LOGICAL } from "../../runtime/eval/observed.ts";
import { Caution } from "../../runtime/eval/tiering/specialiser.ts";
import { MISSING } from "../../runtime/values/index.ts";
import type { Node, Subscript } from "../ir/nodes.ts";
import * as ir from "../ir/typed.ts";
import { assumeOperator, refuseIfUntyped, translateAll } from "./expressions.ts";
import { integerStream } from "./fusion.ts";
import { readBlock, readMasked } from "./selections.ts";
import type { Translation } from "./translation.ts";
import {
  type Abstract,
  asObserved,
  type Boxed,
  borrowed,
  disturb,
  kept,
  loadElement,
  materialise,
  type Scalar,
  type Stored,
  type Stream,
  scalar,
  streamOf,
  vectorType,
} from "./values.ts";

export function isEmptySubscript(value: Abstract): boolean {
  return value.kind === "boxed" && value.code.op === "support" && value.code.name === "MISSING";
}

export function isPosition(value: Abstract): value is Scalar {
  return value.kind === "scalar" && value.element !== LOGICAL;
}

export function isNegated(node: Node | null): boolean {
  return node?.op === "operator" && node.operator === "-" && node.operands.length === 1;
}

/** The 0-based position for a subscript; anything outside the extent leaves. */
export function positionIn(t: Translation, subscript: Scalar, extent: ir.Expr): ir.Expr {
  const index = t.atom("index", subscript.code);
  t.guard(ir.all(ir.binary(">=", index, ir.ONE), ir.binary("<=", index, extent)));
  return ir.binary("-", subscript.element === INTEGER ? index : ir.binary("|", index, ir.ZERO), ir.ONE);
}

function offsetOf(positions: readonly ir.Expr[], extents: readonly ir.Expr[]): ir.Expr {
  return positions.reduceRight((inner, position, axis) =>
    ir.binary("+", position, ir.binary("*", extents[axis], inner)),
  );
}

/** The extents that this many subscripts run along; undefined if the number is wrong. */
function axesOf(x: Stored, count: number): readonly ir.Expr[] | undefined {
  if (count === 1) return [x.length];
  return count === x.extents.length && count > 0 ? x.extents : undefined;
}

export function mayBeName(value: Abstract): boolean {
  if (value.kind !== "boxed" || isEmptySubscript(value)) return false;
  return value.code.op !== "literal" || (typeof value.code.value === "string" && value.code.value !== "");
}

/** The subscripts, with what may be a name as its position. An unknown name, or anything else, is out of range. */
export function withPositions(
  t: Translation,
  x: Stored,
  subscripts: readonly Abstract[],
): readonly Abstract[] {
  if (!(x.type & LABELLED) || t.caution !== Caution.none) return subscripts;
  return subscripts.map((subscript, axis) => {
    if (subscript.kind !== "boxed" || !mayBeName(subscript)) return subscript;
    const along = ir.literal(subscripts.length === 1 ? -1 : axis);
    return scalar(INTEGER, t.define("named", ir.helper("labelledPosition", x.object, subscript.code, along)));
  });
}

/** The element that scalar subscripts select; undefined if they are not that. */
export function selectElement(t: Translation, x: Stored, subscripts: readonly Abstract[]) {
  const axes = axesOf(x, subscripts.length);
  if (axes === undefined || !subscripts.every(isPosition)) return undefined;
  const positions = subscripts.map((subscript, axis) => positionIn(t, subscript, axes[axis]));
  return { positions, offset: offsetOf(positions, axes) };
}

/** Elements along one axis: a row, a column, a run of a vector or a choice of its elements. */
export interface Slice {
  readonly axis: number;
  readonly isWhole: boolean;
  /** Whether every position has been checked already. */
  readonly isChecked: boolean;
  readonly length: ir.Expr;
  readonly offsetAt: (position: ir.Expr) => ir.Expr;
}

export function chooser(t: Translation, subscript: Abstract, extent: ir.Expr): Stream | undefined {
  if (isEmptySubscript(subscript)) return integerStream(ir.ONE, ir.ONE, extent);
  if (subscript.kind !== "stored" && subscript.kind !== "stream") return undefined;
  return subscript.type & LOGICAL || subscript.extents.length > 0 ? undefined : streamOf(t, subscript);
}

/** The slice that one vector subscript selects among scalar ones; undefined if they are not that. */
export function selectSlice(t: Translation, x: Stored, subscripts: readonly Abstract[]): Slice | undefined {
  const axes = axesOf(x, subscripts.length);
  const axis = subscripts.findIndex((subscript) => !isPosition(subscript));
  if (axes === undefined || axis < 0 || !subscripts.slice(axis + 1).every(isPosition)) return undefined;
  const chosen = chooser(t, subscripts[axis], axes[axis]);
  if (chosen === undefined) return undefined;
  const fixed = subscripts.map((subscript, i) =>
    i === axis ? ir.ZERO : t.define("position", positionIn(t, subscript as Scalar, axes[i])),
  );
  const { first, length } = chosen;
  const isWhole = isEmptySubscript(subscripts[axis]);
  const before = first && t.define("before", ir.binary("-", first, ir.ONE));
  if (before && !isWhole)
    t.guard(
      ir.all(ir.binary(">=", before, ir.ZERO), ir.binary("<=", ir.binary("+", before, length), axes[axis])),
    );
  const along = (position: ir.Expr) => {
    if (before === undefined) return positionIn(t, chosen.at(position), axes[axis]);
    return ir.isLiteral(before, 0) ? position : ir.binary("+", before, position);
  };
  return {
    axis,
    isWhole,
    isChecked: before !== undefined,
    length,
    offsetAt: (position) => offsetOf(fixed.with(axis, along(position)), axes),
  };
}

/** `x[-i]`. */
function withoutOne(t: Translation, x: Stored, negated: Scalar): Slice {
  const dropped = t.define(
    "dropped",
    positionIn(t, { ...negated, code: ir.unary("-", negated.code) }, x.length),
  );
  const offsetAt = (position: ir.Expr) =>
    ir.select(ir.binary("<", position, dropped), position, ir.binary("+", position, ir.ONE));
  return {
    axis: 0,
    isWhole: false,
    isChecked: true,
    length: t.define("length", ir.binary("-", x.length, ir.ONE)),
    offsetAt,
  };
}

function readSlice(
  t: Translation,
  x: Stored,
  node: Subscript,
  subscripts: readonly Abstract[],
): Stream | undefined {
  const isLabelled = (x.type & LABELLED) !== 0;
  const isRowOrColumn = subscripts.length > 1 && subscripts.some(isEmptySubscript);
  if ((isLabelled && !isRowOrColumn) || (!isRowOrColumn && subscripts.some(isEmptySubscript)))
    return undefined;
  const [only] = subscripts;
  const dropsOne = subscripts.length === 1 && isPosition(only);
  if (!dropsOne && node.args.some(isNegated)) return undefined;
  const slice = dropsOne ? withoutOne(t, x, only) : selectSlice(t, x, subscripts);
  if (slice === undefined) return undefined;
  // One cell takes its name by another rule.
  if (isLabelled) t.guard(ir.binary(">", slice.length, ir.ONE));
  const element = x.type & ELEMENTS;
  return {
    kind: "stream",
    type: vectorType(element) | (x.type & LABELLED),
    length: slice.length,
    extents: [],
    attrs: isLabelled ? ir.helper("sliceLabels", x.object, ir.literal(slice.axis)) : ir.NULL,
    at: (position) => loadElement(t, x.data, slice.offsetAt(position), element),
  };
}

function readSeveral(t: Translation, x: Stored, node: Subscript, subscripts: readonly Abstract[]) {
  const slice = readSlice(t, x, node, subscripts);
  if (slice !== undefined || t.caution !== Caution.none) return slice;
  return readMasked(t, x, subscripts) ?? readBlock(t, x, subscripts);
}

function readStored(
  t: Translation,
  x: Stored,
  node: Subscript,
  given: readonly Abstract[],
): Abstract | undefined {
  const subscripts = withPositions(t, x, given);
  const selected = node.args.some(isNegated) ? undefined : selectElement(t, x, subscripts);
  if (selected === undefined) return node.kind === "[" ? readSeveral(t, x, node, subscripts) : undefined;
  const value =
    t.testedForNA.has(node) && !(x.type & DOUBLE)
      ? scalar(DOUBLE, ir.helper("widened", ir.member(x.data, selected.offset)))
      : loadElement(t, x.data, selected.offset, x.type & ELEMENTS);
  if (node.kind === "[[" || !(x.type & LABELLED)) return value;
  return {
    ...value,
    attrs: ir.helper(subscripts.length === 1 ? "elementLabel" : "cellLabel", x.object, ...selected.positions),
  };
}

/** The name in `x$name` or `x[["name"]]`. */
export function fieldName(kind: string | null, args: readonly (Node | null)[]): string | undefined {
  const [first] = args;
  const isNamed = (kind === "$" || kind === "[[") && args.length === 1 && first?.op === "constant";
  return isNamed && typeof first.value === "string" && first.value !== "" ? first.value : undefined;
}

export function fieldSite(t: Translation, name: string): ir.Expr {
  return t.linkTime(`field ${name}`, `field_${name}`, () => ir.helper("fieldSite", ir.literal(name)));
}

function readBoxed(t: Translation, x: Abstract, node: Subscript, subscripts: readonly Abstract[]): Abstract {
  const { kind, names, call } = node;
  const slot = "slot" in x ? x.slot : undefined;
  if (kind === "[") refuseIfUntyped(t, x);
  // `x[]` is `x` itself, and a part of a list shares its elements.
  const isShared = kind === "[" && (x.kind === "boxed" || subscripts.every(isEmptySubscript));
  const object = t.atom("object", isShared && x.kind !== "boxed" ? kept(t, x) : borrowed(t, x), "object");
  if (isShared) disturb(t, slot);
  const args = subscripts.map((subscript) => borrowed(t, subscript));
  const isDirect = names === null && args.length === 1;
  const general = isDirect
    ? ir.action(
        ir.support(kind === "$" ? "member" : kind === "[" ? "index" : "item"),
        t.rules,
        object,
        args[0],
        t.at(call),
      )
    : ir.action(
        ir.support("subscript"),
        t.rules,
        ir.literal(kind),
        object,
        ir.array(args),
        names ? ir.array(names.map(ir.literal)) : ir.NULL,
        t.at(call),
      );
  const name = fieldName(kind, node.args);
  const result = new ir.Register(name ?? "value", "object");
  const isByPosition = isDirect && kind !== "$" && isPosition(subscripts[0]);
  if (name === undefined && !isByPosition) t.set(result, general);
  else {
    t.set(
      result,
      name === undefined
        ? ir.helper(kind === "[" ? "plainElement" : "plainItem", object, (subscripts[0] as Scalar).code)
        : ir.call(ir.member(fieldSite(t, name), "read"), t.rules, object),
    );
    t.when(ir.binary("===", result, ir.literal(undefined)), () => t.set(result, general));
  }
  const value: Boxed = { kind: "boxed", code: t.define(result.hint, result, "object"), slot };
  return asObserved(t, value, call);
}

export function translateSubscript(t: Translation, node: Subscript): Abstract {
  assumeOperator(t, node.kind);
  const [object, ...subscripts] = translateAll(t, [node.object, ...node.args], true);
  const x = object.kind === "stream" ? materialise(t, object) : object;
  const isTyped = x.kind === "stored" && node.kind !== "$" && node.names === null && t.caution < Caution.full;
  const value = isTyped ? readStored(t, x, node, subscripts) : undefined;
  t.gain++;
  return value ?? readBoxed(t, x, node, subscripts);
}

export const EMPTY_SUBSCRIPT: Boxed = { kind: "boxed", code: ir.support("MISSING"), isFresh: true };

export function isEmptyNode(node: Node): boolean {
  return node.op === "constant" && node.value === MISSING;
}
