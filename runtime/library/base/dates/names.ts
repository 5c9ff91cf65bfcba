import { constant } from "../../../eval/index.ts";
import { strings } from "../../../values/index.ts";

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
export const DAY_NAMES = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const definitions = [
  /** The English names of the months. */
  constant("month.name", () => strings(MONTH_NAMES)),
  /** The first three letters of the months' names. */
  constant("month.abb", () => strings(MONTH_NAMES.map((name) => name.slice(0, 3)))),
];
