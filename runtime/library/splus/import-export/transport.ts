// SAS transport files, versions 5 and 8, as SAS's technical paper TS-140 lays them out: records of 80 bytes,
// in which each data set has headers, a description of each variable, and then its observations end to end.
import type { ByteStore } from "../../../eval/host-services.ts";
import type { Context } from "../../../eval/index.ts";
import { byteCharacters } from "../../../values/decode.ts";
import { SError } from "../../../values/index.ts";
import { zoneNamed } from "../../base/dates/zones.ts";
import { bytesToString, charsetNamed, decodeAs } from "../../base/strings/charsets.ts";
import { choosePage } from "./columns.ts";
import type { Warn } from "./grid/source.ts";
import type { ImportOptions } from "./options.ts";
import { type Cell, cellText, collectRows, type Reading } from "./source.ts";
import { DAY_MILLISECONDS, instantOfClock, ORIGIN } from "./time/value.ts";

const RECORD = 80;
const SCAN_BYTES = 1000 * RECORD;
const BLANK = 32;
const DATETIME_FORMAT = /^(DATETIME|DATEAMPM|MDYAMPM|[EB]8601D[TNZX]|IS8601DT|NLDATM|DT)/;
const DATE_FORMAT =
  /^(DATE|DDMMYY|MMDDYY|YYMM|MMYY|MONYY|YYMON|YYQ|WEEKDAT|WORDDAT|JULIAN|[EB]8601DA|IS8601DA|NLDATE)/;

interface Variable {
  readonly name: string;
  readonly isText: boolean;
  readonly offset: number;
  readonly length: number;
  readonly format: string;
}

interface Member {
  readonly name: string;
  readonly variables: readonly Variable[];
  /** Where its observations lie. */
  readonly start: number;
  readonly end: number;
}

const damaged = () => new SError("it is not a SAS transport file, or is damaged");

const textAt = (bytes: Uint8Array, start: number, length: number) =>
  byteCharacters(bytes.subarray(start, start + length)).replace(/[\0 ]+$/, "");

/** The place of the next header record whose kind starts so, or the end of the file. */
function findHeader(store: ByteStore, kind: string, from: number): number {
  const wanted = `HEADER RECORD*******${kind}`;
  for (let position = from; position < store.size(); position += SCAN_BYTES) {
    const bytes = store.read(position, SCAN_BYTES);
    for (let at = 0; at < bytes.length; at += RECORD) {
      if (bytes[at] === wanted.charCodeAt(0) && textAt(bytes, at, wanted.length) === wanted)
        return position + at;
    }
  }
  return store.size();
}

function variableFrom(bytes: Uint8Array, hasLongName: boolean): Variable {
  if (bytes.length < 120) throw damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [type, length] = [view.getInt16(0), view.getInt16(4)];
  if ((type !== 1 && type !== 2) || length < 1 || (type === 1 && length > 8)) throw damaged();
  const name = (hasLongName && textAt(bytes, 88, 32)) || textAt(bytes, 8, 8);
  return {
    name,
    isText: type === 2,
    length,
    format: textAt(bytes, 56, 8).toUpperCase(),
    offset: view.getInt32(84),
  };
}

function memberAt(store: ByteStore, position: number): Member {
  const headers = store.read(position, 5 * RECORD);
  const isVersion8 = textAt(headers, 20, 6) === "MEMBV8";
  const descriptionSize = Number(textAt(headers, 74, 4));
  const count = Number(textAt(headers, 4 * RECORD + 48, 10));
  if (!(count > 0 && descriptionSize >= 136)) throw damaged();
  const first = position + 5 * RECORD;
  const observations = findHeader(store, "OBS", first);
  if (observations === store.size() || first + count * descriptionSize > observations) throw damaged();
  const variables = Array.from({ length: count }, (_, i) =>
    variableFrom(store.read(first + i * descriptionSize, descriptionSize), isVersion8),
  );
  const start = observations + RECORD;
  return {
    name: textAt(headers, 2 * RECORD + 8, isVersion8 ? 32 : 8),
    variables,
    start,
    end: findHeader(store, "MEMB", start),
  };
}

function membersOf(store: ByteStore): Member[] {
  if (textAt(store.read(0, RECORD), 0, 23) !== "HEADER RECORD*******LIB") throw damaged();
  const members: Member[] = [];
  for (
    let position = findHeader(store, "MEMB", 0);
    position < store.size();
    position = members[members.length - 1].end
  ) {
    members.push(memberAt(store, position));
  }
  if (members.length === 0) throw damaged();
  return members;
}

/** IBM's format: a sign, a power of 16, and a fraction. A missing value has a mark and no fraction. */
function ibmNumber(bytes: Uint8Array, offset: number, length: number): number | null {
  let [high, low] = [0, 0];
  for (let i = 1; i < 8; i++) {
    const byte = i < length ? bytes[offset + i] : 0;
    if (i < 4) high = high * 256 + byte;
    else low = low * 256 + byte;
  }
  const first = bytes[offset];
  if (high === 0 && low === 0) return (first & 0x7f) === 0 ? 0 : null;
  const magnitude = (high * 2 ** 32 + low) * 2 ** (4 * ((first & 0x7f) - 64) - 56);
  return first & 0x80 ? -magnitude : magnitude;
}

/** Blanks pad the last record, and can look like short observations. */
function observationCount(store: ByteStore, { start, end }: Member, width: number): number {
  let count = Math.floor((end - start) / width);
  const isPadding = (from: number) =>
    end - from < RECORD && store.read(from, end - from).every((byte) => byte === BLANK || byte === 0);
  const isBlank = (from: number) => isPadding(from) && store.read(from, 1)[0] === BLANK;
  if (end % RECORD !== 0 || !isPadding(start + count * width))
    throw new SError("it ends in the middle of an observation");
  while (count > 0 && isBlank(start + (count - 1) * width)) count--;
  return count;
}

function readingFor({ engine }: Context, { isText, format }: Variable, zoneName: string): Reading {
  if (isText) return { kind: "text", read: (cell) => cellText(cell) || undefined };
  const isDatetime = DATETIME_FORMAT.test(format);
  if (!isDatetime && !DATE_FORMAT.test(format))
    return { kind: "number", read: (cell) => (typeof cell === "number" ? cell : undefined) };
  const [zone, unit] = [zoneNamed(engine, zoneName), isDatetime ? 1000 : DAY_MILLISECONDS];
  const read = (cell: Cell) =>
    typeof cell === "number" ? instantOfClock(zone, ORIGIN + Math.round(cell * unit)) : undefined;
  return { kind: "time", read };
}

function textDecoder(encoding: string, warn: Warn): (bytes: Uint8Array) => string {
  if (encoding !== "") {
    const charset = charsetNamed(encoding);
    return (bytes) => decodeAs(bytes, charset);
  }
  const strict = new TextDecoder("utf-8", { fatal: true });
  let hasWarned = false;
  return (bytes) => {
    try {
      return strict.decode(bytes);
    } catch {
      const text = bytesToString(bytes);
      if (!hasWarned)
        warn(`"${text.trim()}" is not UTF-8, and was read as Windows-1252; give 'encoding' to settle it`);
      hasWarned = true;
      return text;
    }
  };
}

export function transportSource(context: Context, store: ByteStore, options: ImportOptions, warn: Warn) {
  const members = membersOf(store);
  const member =
    members[
      choosePage(
        options.pageNumber,
        members.map(({ name }) => name),
        "data set",
        warn,
      )
    ];
  const { variables, start } = member;
  const width = variables.reduce((total, { length }) => total + length, 0);
  if (variables.some(({ offset, length }) => offset < 0 || offset + length > width)) throw damaged();
  const total = observationCount(store, member, width);
  const readings = variables.map((variable) => readingFor(context, variable, options.timeZone));
  const decode = textDecoder(options.encoding, warn);
  const batchSize = Math.ceil(SCAN_BYTES / width);
  let batch: Uint8Array = new Uint8Array();
  let done = 0;
  const next = (): Cell[] => {
    if (done % batchSize === 0) {
      context.engine.poll();
      batch = store.read(start + done * width, batchSize * width);
    }
    const base = (done++ % batchSize) * width;
    return variables.map(({ isText, offset, length }) => {
      if (!isText) return ibmNumber(batch, base + offset, length);
      return decode(batch.subarray(base + offset, base + offset + length)).replace(/[\0 ]+$/, "");
    });
  };
  return {
    columns: variables.map(({ name }) => ({ name })),
    read: (limit: number) => collectRows(next, readings, Math.min(limit, total - done), options.timeZone),
  };
}
