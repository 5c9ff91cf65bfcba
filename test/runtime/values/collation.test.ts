import { expect, it } from "vitest";
import { dictionaryOrder } from "../../../runtime/values/collation.ts";
import { r, s } from "../../support/run.ts";

it("orders strings as Unicode's default collation does", () => {
  const printable = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));
  const words = [
    ...printable,
    "",
    "ab",
    "Ab",
    "aB",
    "a b",
    "a_c",
    "Aa",
    "abc",
    "éa",
    "eb",
    "Éa",
    "x10",
    "x9",
  ];
  expect(words.toSorted(dictionaryOrder)).toEqual(words.toSorted(new Intl.Collator("en").compare));
});

it("sorts as a dictionary does in R, and by code in S and in the C locale", () => {
  const program = 'cat(sort(c("b", "A", "a", "B")))';
  expect(r(program)).toBe("a A b B");
  expect(r(`old <- Sys.setlocale("LC_COLLATE", "C"); ${program}`)).toBe("A B a b");
  expect(s(program)).toBe("A B a b");
});
