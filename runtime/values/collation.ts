// The two orders of strings that need no locale data for plain text.
import type { Collate } from "./arithmetic/comparison.ts";

/** The C locale's order: by character code, so that all capitals come before the small letters. */
export const codeOrder: Collate = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

const ASCII_ORDER = "\t\n _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz";

/** Each ASCII character's place from 1, which both cases of a letter share; 0 for control characters. */
const PLACES = Uint8Array.from(
  { length: 128 },
  (_, code) => ASCII_ORDER.indexOf(String.fromCharCode(code).toLowerCase()) + 1,
);

/** Made on first need, because loading Unicode's tables takes milliseconds. */
let unicodeOrder: Collate | undefined;

/** Unicode's default order, which R uses outside the C locale: a, A, b, B, with case only breaking ties. */
export const dictionaryOrder: Collate = (a, b) => {
  let caseOrder = 0;
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(i);
    if (left === right) continue;
    if ((left | right) >= PLACES.length || PLACES[left] === 0 || PLACES[right] === 0) {
      unicodeOrder ??= new Intl.Collator("en").compare;
      return unicodeOrder(a, b) || codeOrder(a, b);
    }
    if (PLACES[left] !== PLACES[right]) return PLACES[left] - PLACES[right];
    caseOrder ||= right - left;
  }
  return a.length - b.length || caseOrder;
};
