import { arg, builtin, type Context, Dots, forceArgument } from "../../../eval/index.ts";
import { Call, classOf, DOTS, SError, strings, sym, type Value } from "../../../values/index.ts";
import { callMethod } from "../generics/dispatch.ts";
import { genericTable } from "../generics/generic-table.ts";
import { type ClassDefinition, classKey, classNameOf, classTable } from "./class-table.ts";
import { DATA_SLOT, definitionOf, prototypeOf, withDataPart, withPartFrom, withSlot } from "./instances.ts";
import { checkValidity, problemsWith } from "./validity.ts";

const INITIALIZE_CALL = new Call(sym("initialize"), [sym("value"), DOTS]);
const ARRAY_ARGUMENTS = ["data", "nrow", "ncol", "byrow", "dim", "dimnames"];

/** Takes from an unnamed argument what the new object inherits from its class. */
function withSuperclassPart(
  context: Context,
  object: Value,
  definition: ClassDefinition,
  source: Value,
): Value {
  const { engine } = context;
  const classes = classTable(engine);
  const shared = [...classes.ancestry(classKey(source)).keys()]
    .map((name) => classes.find(name))
    .find(
      (other) =>
        other &&
        (other.slots.size > 0 || other.dataClass !== null) &&
        classes.extends(definition.name, other.name),
    );
  if (shared !== undefined) return withPartFrom(object, source, shared, engine);
  throw new SError(
    `cannot use object of class “${classOf(source)[0]}” in new():  class “${definition.name}” does not extend that class`,
  );
}

/** For a class that extends `matrix` or `array`, turns those functions' arguments into one unnamed array. */
function withArrayBuilt(context: Context, definition: ClassDefinition, given: Dots<Value>): Dots<Value> {
  const names = given.names ?? given.values.map(() => "");
  const shapes = (_: unknown, i: number) =>
    names[i] === "" || (ARRAY_ARGUMENTS.includes(names[i]) && !definition.slots.has(names[i]));
  const shaping = given.values.filter(shapes);
  const isArray = shaping.length === 1 && classTable(context.engine).isInstance(shaping[0], "array");
  if (shaping.length === 0 || isArray) return given;
  const array = context.callStandard(definition.dataClass as string, shaping, names.filter(shapes));
  const isSlot = (_: unknown, i: number) => !shapes(_, i);
  return new Dots([array, ...given.values.filter(isSlot)], ["", ...names.filter(isSlot)]);
}

function checkSlotNames(definition: ClassDefinition, names: readonly string[]): void {
  const unknown = names.filter((name) => name !== "" && !definition.slots.has(name));
  if (unknown.length > 0) {
    const subject = unknown.length === 1 ? "name for slot" : "names for slots";
    throw new SError(`invalid ${subject} of class “${definition.name}”: ${unknown.join(", ")}`);
  }
  const repeated = names.find((name, i) => name !== "" && names.indexOf(name) < i);
  if (repeated !== undefined) throw new SError(`duplicated slot names: ‘${repeated}’`);
}

function initialize(context: Context, start: Value, given: Dots<Value>): Value {
  const definition = definitionOf(start, context.engine);
  if (given.values.length === 0 || definition === undefined) return start;
  const isArray = definition.dataClass === "matrix" || definition.dataClass === "array";
  const { values, names } = isArray ? withArrayBuilt(context, definition, given) : given;
  checkSlotNames(definition, names ?? []);
  if (definition.kind === "basic") return context.callStandard("as", [values[0], definition.name]);
  let object = start;
  // Of two unnamed arguments, the first wins; a named one wins over both.
  for (let i = values.length - 1; i >= 0; i--) {
    if (!names?.[i]) object = withSuperclassPart(context, object, definition, values[i]);
  }
  names?.forEach((name, i) => {
    if (name === DATA_SLOT) object = withDataPart(object, definition, values[i]);
    else if (name !== "") object = withSlot(object, name, values[i]);
  });
  checkValidity(context, object);
  return object;
}

export const definitions = [
  /** Makes an instance of a class, and passes it to `initialize` with the other arguments. */
  builtin("new", [arg.value("Class"), arg.lazyDots()], {}, (context, given, { values, names }) => {
    const { engine } = context;
    const definition = classTable(engine).get(classNameOf(given));
    if (definition.isVirtual) {
      throw new SError(`trying to generate an object from a virtual class ("${definition.name}")`);
    }
    const start = prototypeOf(definition, engine);
    const generic = genericTable(engine).get("initialize");
    const selection = generic.select([definition.name]);
    if (selection === null) return initialize(context, start, new Dots(values.map(forceArgument), names));
    return callMethod(selection, [start, ...values], names && ["", ...names], INITIALIZE_CALL, context.env);
  }),
  /** The default method of `initialize`: named arguments are slots, others are instances of superclasses. */
  builtin(".initializeDefault", [arg.value(".Object"), arg.dots()], {}, initialize),
  /** Checks an object against its class. With `test`, gives the complaints and signals no error. */
  builtin(
    "validObject",
    [arg.value("object"), arg.flag("test", false), arg.flag("complete", false)],
    {},
    (context, object, onlyTests, isComplete) => {
      if (!onlyTests) checkValidity(context, object, isComplete);
      const problems = onlyTests ? problemsWith(context, object, isComplete) : [];
      return problems.length > 0 ? strings(problems) : context.invisible(true);
    },
  ),
];
