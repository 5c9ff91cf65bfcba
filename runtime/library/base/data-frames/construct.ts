import {
  type Argument,
  arg,
  builtin,
  type Context,
  type Dots,
  expressionOf,
  forceArgument,
} from "../../../eval/index.ts";
import {
  asStrings,
  deparseLine,
  dimOf,
  firstDouble,
  inherits,
  isAtomic,
  isAutomatic,
  isCallTo,
  isList,
  isObject,
  type ListVector,
  lengthOf,
  type Names,
  namesOf,
  oneTo,
  type RowNames,
  SError,
  Sym,
  setAttribute,
  strings,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { cycle, isPlainFactor, pick, rowCountOf } from "../arrays/access.ts";
import { withoutEmptyArguments } from "../arrays/bind.ts";
import { asFactor } from "../factors/encode.ts";
import { frameOf, hasDuplicates, makeFrame, rowNamesOf } from "./frame.ts";
import { asRowNames, hasMissing, repeatedNames } from "./labels.ts";
import { hasColumns } from "./select.ts";

export interface Settings {
  /** Undefined to take them from the data. */
  readonly rowNames: Value | undefined;
  readonly checksRows: boolean;
  readonly checksNames: boolean;
  readonly fixesEmptyNames: boolean;
  readonly makesFactors: boolean;
}

/** What one argument contributes. */
interface Piece {
  readonly columns: readonly Value[];
  readonly names: Names | null;
  readonly rows: number;
  /** Null where they are automatic. */
  readonly rowNames: RowNames | null;
}

function canLabelRows(names: Names): boolean {
  return names.some(Boolean) && !names.includes(null) && !hasDuplicates(names);
}

/** A vector as one column. Its names label the rows if they are distinct. */
export function vectorPiece(context: Context, x: Value, makesFactors: boolean): Piece {
  const names = isAtomic(x) || !isObject(x) || inherits(x, "AsIs") ? namesOf(x) : null;
  const bare = names === null ? x : setAttribute(x, "names", null);
  const column = makesFactors && typeOf(x) === "character" && !isObject(x) ? asFactor(context, bare) : bare;
  const areUsable = names !== null && canLabelRows(names);
  return {
    columns: [column],
    names: null,
    rows: rowCountOf(context, x),
    rowNames: areUsable ? strings(names) : null,
  };
}

function pieceOf(context: Context, value: Value, makesFactors: boolean): Piece {
  if (isAtomic(value) && dimOf(value) === null && (!isObject(value) || isPlainFactor(value))) {
    return vectorPiece(context, value, makesFactors);
  }
  const holdsStrings = typeOf(value) === "character" || isList(value);
  const frame = frameOf(
    holdsStrings
      ? context.callStandard(
          "as.data.frame",
          [value, true, makesFactors],
          ["", "optional", "stringsAsFactors"],
        )
      : context.callStandard("as.data.frame", [value, true], ["", "optional"]),
  );
  const rowNames = rowNamesOf(frame);
  return {
    columns: frame.data,
    names: namesOf(frame),
    rows: rowNames.length,
    rowNames: isAutomatic(rowNames) ? null : rowNames,
  };
}

const LONGEST_NAME = 500;

export function nameFromExpression(expr: Value): string {
  const inner = isCallTo(expr, "I") && expr.args.length === 1 ? expr.args[0] : expr;
  return inner instanceof Sym ? inner.name : deparseLine(inner, { limit: LONGEST_NAME });
}

function columnNames(
  { columns, names }: Piece,
  label: string,
  argument: Argument,
  fixesEmpty: boolean,
): Names {
  if (columns.length === 1)
    return [names?.[0] || label || (fixesEmpty ? nameFromExpression(expressionOf(argument)) : "")];
  const inner = names ?? columns.map((_, i) => String(i + 1));
  return label === "" ? inner : inner.map((name) => `${label}.${name}`);
}

function recycledColumns(context: Context, pieces: readonly Piece[], rows: number): Value[] {
  return pieces.flatMap((piece) => {
    if (piece.rows === rows) return piece.columns;
    if (piece.rows === 0 || rows % piece.rows !== 0 || piece.columns.some(hasColumns)) {
      const counts = [...new Set(pieces.map((other) => other.rows))];
      throw new SError(`arguments imply differing number of rows: ${counts.join(", ")}`);
    }
    return piece.columns.map((column) => pick(context, column, cycle(piece.rows, rows)));
  });
}

function rowNamesFromData(
  context: Context,
  pieces: readonly Piece[],
  rows: number,
  checksRows: boolean,
): RowNames {
  const offered = pieces.flatMap(({ rowNames }) => (rowNames === null ? [] : [rowNames]));
  if (offered.length === 0) return oneTo(rows);
  if (offered[0].length !== rows) {
    context.warn("row names were found from a short variable and have been discarded");
    return oneTo(rows);
  }
  const first = checksRows ? asStrings(offered[0]) : [];
  const mismatch = pieces.findIndex(
    ({ rowNames }) => checksRows && rowNames && asStrings(rowNames).some((name, i) => name !== first[i]),
  );
  if (mismatch >= 0)
    throw new SError(`mismatch of row names in arguments of 'data.frame', item ${mismatch + 1}`);
  return offered[0];
}

function checkedRowNames(context: Context, given: Value): RowNames {
  const names = asRowNames(context, given);
  if (hasMissing(names)) throw new SError("row names contain missing values");
  if (hasDuplicates(names.data)) throw new SError(`duplicate row.names: ${repeatedNames(names).join(", ")}`);
  return names;
}

/** Row names as the caller gave them: a vector, or the name or number of the column that holds them. */
function withGivenRowNames(
  context: Context,
  columns: Value[],
  names: Names,
  rows: number,
  given: Value,
): ListVector {
  if (given === null) return makeFrame(columns, names, oneTo(rows));
  if (lengthOf(given) === 1 && rows !== 1 && columns.length > 0) {
    const position =
      typeOf(given) === "character" ? names.indexOf(asStrings(given)[0]) : firstDouble(given) - 1;
    if (columns[position] === undefined) throw new SError("'row.names' should specify one of the variables");
    return makeFrame(
      columns.toSpliced(position, 1),
      names.toSpliced(position, 1),
      checkedRowNames(context, columns[position]),
    );
  }
  const rowNames = checkedRowNames(context, given);
  if (columns.length > 0 && rowNames.length !== rows)
    throw new SError("row names supplied are of the wrong length");
  return makeFrame(columns, names, rowNames);
}

export function buildFrame(
  context: Context,
  args: readonly Argument[],
  labels: Names | null,
  settings: Settings,
): ListVector {
  const pieces = args.map((argument) => pieceOf(context, forceArgument(argument), settings.makesFactors));
  const rows = pieces.reduce((most, piece) => Math.max(most, piece.rows), 0);
  const columns = recycledColumns(context, pieces, rows);
  let names: Names = pieces.flatMap((piece, i) =>
    columnNames(piece, labels?.[i] ?? "", args[i], settings.fixesEmptyNames),
  );
  if (settings.checksNames) {
    const valid = asStrings(context.callStandard("make.names", [strings(names), true]));
    names = names.map((name, i) => (name === "" && !settings.fixesEmptyNames ? name : valid[i]));
  }
  if (settings.rowNames !== undefined)
    return withGivenRowNames(context, columns, names, rows, settings.rowNames);
  return makeFrame(columns, names, rowNamesFromData(context, pieces, rows, settings.checksRows));
}

function framer(name: string, checksByDefault: boolean) {
  const params = [
    arg.lazyDots(),
    arg.optional(arg.value("row.names")),
    arg.flag("check.rows", false),
    arg.flag("check.names", checksByDefault),
    arg.flag("fix.empty.names", true),
    arg.flag("stringsAsFactors", false),
  ] as const;
  return builtin(
    name,
    params,
    { pure: true },
    (context, dots: Dots, rowNames, checksRows, checksNames, fixesEmptyNames, makesFactors) => {
      const { values, names } = withoutEmptyArguments(context, dots);
      return buildFrame(context, values, names, {
        rowNames,
        checksRows,
        checksNames,
        fixesEmptyNames,
        makesFactors,
      });
    },
  );
}

export const definitions = [
  /** A data frame of vectors, matrices, lists and other frames, recycled to the same number of rows. */
  framer("data.frame", true),
  /** Joins columns into a data frame, with the names as they are. */
  framer("cbind.data.frame", false),
];
