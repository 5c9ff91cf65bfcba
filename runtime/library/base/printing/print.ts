import { arg, builtin, type Context, Dots, NO_DOTS } from "../../../eval/index.ts";
import { dimOf, isList, isVector, type Names, SError, type Value } from "../../../values/index.ts";
import { gridOf, matrixLines } from "./matrices.ts";
import { Printer } from "./printer.ts";
import { printSettings } from "./settings.ts";

function checkRange(name: string, value: number | null, least: number, most: number): void {
  if (value !== null && (value < least || value > most)) throw new SError(`invalid '${name}' argument`);
}

/** The arguments that were given, by their full names, and then the others. */
function givenArguments(named: Record<string, Value | undefined>, dots: Dots<Value>): Dots<Value> {
  const given = Object.entries(named).filter(([, value]) => value !== undefined && value !== null);
  if (given.length === 0) return dots;
  return new Dots(
    [...given.map(([, value]) => value as Value), ...dots.values],
    [...given.map(([name]) => name), ...(dots.names ?? dots.values.map(() => ""))],
  );
}

function showsAsFormal(context: Context, x: Value, passedOn: Dots<Value>): boolean {
  return passedOn.values.length === 0 && context.engine.formal?.lineage(x) !== undefined;
}

function checkedLabels(labels: Names | undefined, extent: number, kind: string): Names | undefined {
  if (labels === undefined || labels.length === 0) return undefined;
  if (labels.length < extent) throw new SError(`too few ${kind} labels`);
  return labels;
}

export const definitions = [
  /** Prints any value, ignoring its class but not those of its elements. */
  builtin(
    "print.default",
    [
      arg.value("x"),
      arg.nullable(arg.integer("digits")),
      arg.optional(arg.flag("quote")),
      arg.nullable(arg.string("na.print")),
      arg.nullable(arg.integer("print.gap")),
      arg.optional(arg.flag("right")),
      arg.nullable(arg.integer("max")),
      arg.nullable(arg.integer("width")),
      arg.flag("useSource", true),
      arg.dots(),
    ],
    { invisible: true },
    (context, x, digits, quote, naPrint, gap, right, max, width, _useSource, dots) => {
      checkRange("print.gap", gap, 0, 1024);
      checkRange("max", max, 0, Infinity);
      checkRange("width", width, 10, 10000);
      const named = { digits, quote, "na.print": naPrint, "print.gap": gap, right, max, width };
      const passedOn = givenArguments(named, dots);
      const settings = printSettings(context.engine, { digits, quote, naPrint, gap, right, max, width });
      if (showsAsFormal(context, x, passedOn)) context.callStandard("show", [x]);
      else new Printer(context, settings, passedOn).print(x);
      return x;
    },
  ),

  /** Prints a matrix with other labels. */
  builtin(
    "prmatrix",
    [
      arg.value("x"),
      arg.optional(arg.strings("rowlab")),
      arg.optional(arg.strings("collab")),
      arg.flag("quote", true),
      arg.flag("right", false),
      arg.nullable(arg.string("na.print")),
    ],
    { invisible: true },
    (context, x, rowLabels, columnLabels, quote, right, naPrint) => {
      const matrix = context.callStandard("as.matrix", [x]);
      const dim = dimOf(matrix);
      if (dim === null || !isVector(matrix) || isList(matrix)) throw new SError("invalid matrix labels");
      const settings = printSettings(context.engine, { quote, right, naPrint });
      const own = gridOf(matrix, dim, settings);
      const grid = {
        ...own,
        rowLabels: checkedLabels(rowLabels, own.rows, "row") ?? own.rowLabels,
        columnLabels: checkedLabels(columnLabels, own.columns, "column") ?? own.columnLabels,
        axisNames: null,
      };
      new Printer(context, settings, NO_DOTS).write(matrixLines(matrix, grid, settings));
      return matrix;
    },
  ),
];
