import { fieldOf, firstString, isList, list, namesOf, type Value } from "../../../values/index.ts";
import { adapter } from "../adapt.ts";

const TITLES = new Map([
  ["One Sample t-test", "One-sample t-Test"],
  ["Paired t-test", "Paired t-Test"],
  ["Two Sample t-test", "Standard Two-Sample t-Test"],
  ["Welch Two Sample t-test", "Welch Modified Two-Sample t-Test"],
]);

function withSPlusTitle(test: Value): Value {
  const title = TITLES.get(firstString(fieldOf(test, "method"))?.trim() ?? "");
  if (title === undefined || !isList(test)) return test;
  return list(test.data.with(namesOf(test)?.indexOf("method") ?? 0, title)).withAttrs(test.attrs);
}

export const definitions = [
  /** Student's t test. Two samples are taken to have equal variances unless `var.equal = F`. */
  adapter("t.test", { defaults: { "var.equal": true }, finish: withSPlusTitle }),
];
