// Opens the file or database that a call names, for writing.
import type { ByteStore } from "../../../eval/host-services.ts";
import type { Context } from "../../../eval/index.ts";
import { asLogicals, SError, typeOf } from "../../../values/index.ts";
import { MemoryStore } from "../../base/io/connections/stores.ts";
import { explained, filesOf, systemOf } from "../../base/io/services.ts";
import { databaseSink } from "./database.ts";
import { type DataType, isDriver, statedType, typeOfSuffix } from "./file-types.ts";
import { type ExportOptions, refuseOthers } from "./options.ts";
import type { DataSink, OutgoingTable } from "./outgoing.ts";
import { textEncoding } from "./text/write.ts";
import { WorkbookWriter } from "./workbook/write.ts";

const FOR_ALL = "file type openType keep drop colNames rowNames filter";
const FOR_FIXED = `${FOR_ALL} format time.out.format decimal.point thousands.separator use.locale na.string encoding`;
const FOR_DATABASES = `${FOR_ALL} server user password database table odbcConnection`;

function typeToWrite(options: ExportOptions): DataType {
  const { file, table } = options;
  const type = statedType(options) ?? (table === null ? typeOfSuffix(file) : "sqlite");
  if (file === "" && (type === undefined || !isDriver(type)))
    throw new SError("give a 'file', or the 'type' of a database");
  if (type === undefined)
    throw new SError(`the suffix of '${file}' does not show a type that can be written: give 'type'`);
  if (type === "transport") throw new SError("SAS transport files can be read but not written");
  if (type === "workbook" && /\.xls[mb]?$/i.test(file))
    throw new SError("a workbook can be written only as .xlsx");
  return type;
}

/** A file has one row of names, so every block must have the first one's columns. */
function sameColumnsCheck(): (table: OutgoingTable) => void {
  let expected: string | undefined;
  return ({ columns }) => {
    const names = columns.map(({ name }) => name).join(", ");
    expected ??= names;
    if (names !== expected)
      throw new SError(`the columns (${names}) differ from those already written (${expected})`);
  };
}

function textSink(
  context: Context,
  options: ExportOptions,
  encode: (table: OutgoingTable) => Uint8Array[],
  inBlocks: boolean,
): DataSink {
  const files = filesOf(context.engine);
  const attempt = <T>(action: () => T) => explained(`cannot write '${options.file}'`, action);
  const store: ByteStore = inBlocks ? attempt(() => files.open(options.file, "w")) : new MemoryStore();
  const check = sameColumnsCheck();
  let size = 0;
  return {
    write(_, table) {
      check(table);
      for (const bytes of encode(table)) {
        attempt(() => store.write(size, bytes));
        size += bytes.length;
      }
      if (!inBlocks) attempt(() => files.replace(options.file, store.read(0, size)));
    },
    close: () => void attempt(() => store.close?.()),
  };
}

function workbookSink(
  { engine }: Context,
  { file }: ExportOptions,
  hasHeader: boolean,
  inBlocks: boolean,
): DataSink {
  const files = filesOf(engine);
  const workbook = new WorkbookWriter(engine, hasHeader);
  const check = sameColumnsCheck();
  let path = file;
  const save = () => explained(`cannot write '${file}'`, () => files.replace(path, workbook.bytes()));
  if (inBlocks) {
    save();
    path = files.realPath(file);
  }
  // A workbook is written whole, so one that a program leaves open is saved when the program ends.
  const cancelSaving = inBlocks ? systemOf(engine).atExit(save) : undefined;
  return {
    write(context, table) {
      check(table);
      workbook.add(context, table);
      if (!inBlocks) save();
    },
    close() {
      cancelSaving?.();
      if (inBlocks) save();
    },
  };
}

/** Unless it is written `inBlocks`, a file is replaced in one step, so that a failure leaves the old one. */
export function openSink(context: Context, options: ExportOptions, inBlocks: boolean): DataSink {
  const type = typeToWrite(options);
  const { given, colNames } = options;
  const hasHeader = colNames === null || typeOf(colNames) === "character" || asLogicals(colNames)[0] === 1;
  if (isDriver(type)) {
    refuseOthers(given, FOR_DATABASES, "writing to a database");
    if (!hasHeader) throw new SError("a database's table must have 'colNames'");
    return databaseSink(context, type, options);
  }
  if (type === "workbook") {
    refuseOthers(given, FOR_ALL, "writing a workbook");
    return workbookSink(context, options, hasHeader, inBlocks);
  }
  const isFixed = type === "fixed";
  refuseOthers(given, isFixed ? FOR_FIXED : `${FOR_FIXED} delimiter quote`, "writing text");
  return textSink(context, options, textEncoding(context, options, isFixed, hasHeader), inBlocks);
}
