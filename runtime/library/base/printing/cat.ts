import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  type AtomicVector,
  asStrings,
  box,
  displayWidth,
  firstDouble,
  Int,
  isAtomic,
  isList,
  isVector,
  lengthOf,
  type Names,
  SError,
  Sym,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { numberCells } from "../formatting/cells.ts";
import { loneNumberText } from "../formatting/numbers.ts";
import { type NumberSettings, numberSettings, printStyle } from "../formatting/style.ts";
import { writeTo } from "../io/write-to.ts";
import { elementRange } from "./settings.ts";

/** Turns arguments into words, looking at the options only once a number needs them. */
class Speller {
  private settings: NumberSettings | undefined;

  constructor(private readonly context: Context) {}

  private get numbers(): NumberSettings {
    const { engine } = this.context;
    this.settings ??= numberSettings(engine, printStyle(engine).catDigits);
    return this.settings;
  }

  private atomicWords(vector: AtomicVector): readonly string[] {
    if (vector.type === "double") {
      const { data } = vector;
      return Array.from(data, (_, i) => loneNumberText(data[i], this.numbers));
    }
    if (vector.type !== "complex") return asStrings(vector).map((text) => text ?? "NA");
    return vector.data.map((_, i) => numberCells(elementRange(vector, i, i + 1), this.numbers).texts[0]);
  }

  words(value: Value, position: number): readonly string[] {
    if (typeof value === "string") return [value];
    if (typeof value === "number") return [loneNumberText(value, this.numbers)];
    if (value instanceof Int) return [String(value.value)];
    const boxed = box(value);
    if (boxed instanceof Sym) return [boxed.name];
    if (isVector(boxed) && !isList(boxed)) return this.atomicWords(boxed);
    const isSingle = (element: Value) =>
      element instanceof Sym || (isAtomic(element) && lengthOf(element) === 1);
    if (isList(boxed) && boxed.data.every(isSingle))
      return boxed.data.flatMap((each) => this.words(each, position));
    throw new SError(`argument ${position} (type '${typeOf(value)}') cannot be handled by 'cat'`);
  }
}

function lineWidth(context: Context, fill: Value): number {
  if (fill === false) return Infinity;
  const width = firstDouble(fill);
  if (lengthOf(fill) !== 1 || width !== width) throw new SError("invalid 'fill' argument");
  if (typeOf(fill) === "logical") return width === 0 ? Infinity : context.engine.numberOption("width", 80);
  if (width > 0) return width;
  context.warn("non-positive 'fill' argument will be ignored");
  return Infinity;
}

/** Joins words with separators, starting a labelled line wherever the next word would pass `width`. */
class Paragraph {
  text = "";
  private separators = 0;
  private lines = 0;
  private column = 0;

  constructor(
    private readonly separator: Names,
    private readonly width: number,
    private readonly labels: Names,
  ) {}

  private get nextSeparator(): string {
    return this.separator[this.separators % this.separator.length] ?? "";
  }

  separate(): void {
    this.text += this.nextSeparator;
    this.separators++;
  }

  add(word: string): void {
    if (this.width < Infinity) this.makeRoom(displayWidth(word) + this.nextSeparator.length);
    this.text += word;
  }

  private makeRoom(needed: number): void {
    if (this.lines === 0 || this.column + needed > this.width) {
      if (this.lines > 0) this.text += "\n";
      const label = this.labels.length === 0 ? "" : `${this.labels[this.lines % this.labels.length]} `;
      this.text += label;
      this.column = displayWidth(label);
      this.lines++;
    }
    this.column += needed;
  }
}

function catText(
  context: Context,
  values: readonly Value[],
  separator: Names,
  width: number,
  labels: Names,
): string {
  const paragraph = new Paragraph(separator, width, labels);
  const speller = new Speller(context);
  for (let i = 0; i < values.length; i++) {
    if (values[i] === null) continue;
    if (i > 0) paragraph.separate();
    const words = speller.words(values[i], i + 1);
    for (let k = 0; k < words.length; k++) {
      if (k > 0) paragraph.separate();
      paragraph.add(words[k]);
    }
  }
  const endsLine = width < Infinity || separator.some((text) => text?.includes("\n"));
  return endsLine ? `${paragraph.text}\n` : paragraph.text;
}

export const definitions = [
  /** Writes the elements of its arguments, with separators and without quotes. */
  builtin(
    "cat",
    [
      arg.dots(),
      arg.value("file", ""),
      arg.value("sep", " "),
      arg.value("fill", false),
      arg.nullable(arg.strings("labels")),
      arg.flag("append", false),
    ],
    { invisible: true },
    (context, dots, file, sep, fill, labels, append) => {
      if (typeOf(sep) !== "character") throw new SError("invalid 'sep' specification");
      const separator = typeof sep === "string" ? [sep] : asStrings(sep);
      writeTo(
        context,
        file,
        catText(context, dots.values, separator, lineWidth(context, fill), labels ?? []),
        append,
      );
      return null;
    },
  ),
];
