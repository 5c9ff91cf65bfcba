// Which kind of file or database a call means.
import type { DriverName } from "../../../eval/host-databases.ts";
import { byteCharacters } from "../../../values/decode.ts";
import { SError } from "../../../values/index.ts";

export type FileType = "delimited" | "fixed" | "workbook" | "transport";
export type DataType = FileType | DriverName;

const TYPE_NAMES: Record<DataType, readonly string[]> = {
  delimited: ["ASCII", "CSV"],
  fixed: ["FASCII"],
  workbook: ["EXCEL", "EXCELX", "XLSX"],
  transport: ["SAS_TPT", "SAS.TPT", "XPT"],
  sqlite: ["SQLITE"],
  postgresql: ["POSTGRESQL", "POSTGRES"],
  odbc: ["ODBC"],
  oracle: ["ORACLE", "DIRECT-ORACLE"],
};

const SUFFIXES: readonly [RegExp, DataType][] = [
  [/\.(asc|csv|txt|dat|prn|tsv|tab)$/i, "delimited"],
  [/\.(fix|fsc)$/i, "fixed"],
  [/\.xls[xm]$/i, "workbook"],
  [/\.(xpt|tpt)$/i, "transport"],
  [/\.(db|sqlite3?)$/i, "sqlite"],
];

const SIGNATURES: readonly [string, DataType][] = [
  ["PK\x03\x04", "workbook"],
  ["HEADER RECORD*******LIB", "transport"],
  ["SQLite format 3", "sqlite"],
];

export function isDriver(type: DataType): type is DriverName {
  return type === "sqlite" || type === "postgresql" || type === "odbc" || type === "oracle";
}

interface Designation {
  readonly type: string;
  readonly file?: string;
  readonly database: string;
  readonly odbcConnection: string;
}

/** The type that the arguments state, leaving aside the file's name and content. */
export function statedType({ type, file = "", database, odbcConnection }: Designation): DataType | undefined {
  if (type === "") {
    if (odbcConnection !== "") return "odbc";
    return file === "" && database !== "" ? "sqlite" : undefined;
  }
  const entries = Object.entries(TYPE_NAMES) as [DataType, string[]][];
  const match = entries.find(([, names]) => names.includes(type.toUpperCase()));
  if (match !== undefined) return match[0];
  const known = entries.map(([, names]) => `"${names[0]}"`).join(", ");
  throw new SError(`type "${type}" is not supported: the types are ${known}`);
}

export function typeOfSuffix(file: string): DataType | undefined {
  return SUFFIXES.find(([suffix]) => suffix.test(file))?.[1];
}

/** The type that a file's first bytes prove, whatever it is called. */
export function typeOfContent(start: Uint8Array): DataType | undefined {
  const text = byteCharacters(start);
  if (text.startsWith("\xd0\xcf\x11\xe0")) {
    throw new SError("it is an old (.xls) or password-protected workbook: save it as a plain .xlsx file");
  }
  return SIGNATURES.find(([signature]) => text.startsWith(signature))?.[1];
}
