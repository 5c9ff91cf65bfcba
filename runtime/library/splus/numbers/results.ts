import {
  fieldOf,
  firstString,
  isList,
  list,
  namesOf,
  putAttribute,
  strings,
  type Value,
} from "../../../values/index.ts";
import { adapter } from "../adapt.ts";

/** A list with some components set or added, and its class as it was. */
function withFields(result: Value, fields: Record<string, Value>): Value {
  if (!isList(result)) return result;
  const entries = new Map(result.data.map((value, i) => [namesOf(result)?.[i] ?? "", value]));
  for (const [name, value] of Object.entries(fields)) entries.set(name, value);
  return list([...entries.values()]).withAttrs(
    putAttribute(result.attrs, "names", strings([...entries.keys()])),
  );
}

const T_TEST_TITLES = new Map([
  ["One Sample t-test", "One-sample t-Test"],
  ["Paired t-test", "Paired t-Test"],
  ["Two Sample t-test", "Standard Two-Sample t-Test"],
  ["Welch Two Sample t-test", "Welch Modified Two-Sample t-Test"],
]);

function withSPlusTitle(test: Value): Value {
  const title = firstString(fieldOf(test, "method"))?.trim() ?? "";
  return withFields(test, { method: T_TEST_TITLES.get(title) ?? title });
}

export const definitions = [
  /** Student's t test. Two samples are taken to have equal variances unless `var.equal = F`. */
  adapter("t.test", { defaults: { "var.equal": true }, finish: withSPlusTitle }),
  /** As R's; the minimum's place is also in `parameters`. */
  adapter("nlminb", { finish: (fit) => withFields(fit, { parameters: fieldOf(fit, "par") }) }),
  /** As R's; the value is also in `integral`. */
  adapter("integrate", { finish: (result) => withFields(result, { integral: fieldOf(result, "value") }) }),
];
