import { type AtomicVector, NA_INT, type StringVector, widestText } from "../../../values/index.ts";
import { chooseComplexNotation, complexText } from "./complex-numbers.ts";
import { chooseNotation, numberText } from "./numbers.ts";
import type { NumberSettings } from "./style.ts";

/** Elements in a common format, not yet padded, and the width that they all fit in. */
export interface Cells {
  readonly texts: string[];
  readonly width: number;
}

export function cellsOf(texts: string[], leastWidth = 0): Cells {
  return { texts, width: Math.max(leastWidth, widestText(texts)) };
}

/** The cells of any atomic vector but strings. */
export function numberCells(
  vector: Exclude<AtomicVector, StringVector>,
  settings: NumberSettings,
  trim = false,
): Cells {
  switch (vector.type) {
    case "double": {
      const { data } = vector;
      const notation = chooseNotation(data, settings);
      const texts = Array.from(data, (_, i) => numberText(data[i], notation, settings));
      return { texts, width: notation.width };
    }
    case "complex": {
      const notation = chooseComplexNotation(vector.data, settings);
      const texts = vector.data.map((z) => complexText(z, notation, settings, trim));
      const partsWidth = notation.real.width + notation.imaginary.width;
      return cellsOf(texts, partsWidth > 0 ? partsWidth + 2 : 0);
    }
    case "integer":
      return cellsOf(Array.from(vector.data, (x) => (x === NA_INT ? settings.missing : String(x))));
    case "logical": {
      const { logicals } = settings.style;
      return cellsOf(Array.from(vector.data, (x) => (x === NA_INT ? settings.missing : logicals[x ? 1 : 0])));
    }
    default:
      return cellsOf(Array.from(vector.data, (x) => x.toString(16).padStart(2, "0")));
  }
}
