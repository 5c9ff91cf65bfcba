import { expect, it } from "vitest";
import { run, s } from "../../../support/run.ts";

const inLocale = (locale, text) => s(`invisible(Sys.setlocale(locale = "${locale}")); ${text}`);

it.each([
  ["C", "B Z a \xe4"],
  ["de_DE.ISO8859-1", "a \xe4 B Z"],
  ["sv_SE", "a B Z \xe4"],
])("sorts in %s", (locale, order) => {
  expect(inLocale(locale, 'cat(sort(c("Z", "\\344", "B", "a")))')).toBe(order);
});

it.each([
  ["de_DE", "1,5"],
  ["fr_FR", "1,5"],
  ["German", "1,5"],
  ["fr_CA", "1.5"],
  ["en_GB", "1.5"],
])("writes and reads numbers in %s", (locale, text) => {
  const written =
    'cat(1.5, format(1.5), paste(1.5), as.character(1.5), levels(factor(1.5)), names(table(1.5)), "")';
  expect(inLocale(locale, written)).toBe(Array(6).fill(text).join(" "));
  const read = `cat(2 * c(as.numeric("${text}"), scan(text = "${text}", quiet = T), read.table(text = "${text}")$V1))`;
  expect(inLocale(locale, read)).toBe("3 3 3");
});

it("leaves code and other text alone, and quotes a number that holds the separator", () => {
  const text =
    'dput(1.5); cat(paste("a.b", 0.5), levels(factor("c.d")), "\\n"); write.table(data.frame(x = 0.5, y = 2))';
  expect(inLocale("de_DE", text)).toBe('1.5\na.b 0,5 c.d\nrow.names,x,y\n1,"0,5",2');
});

it("sets one category, and takes back the name of a mixture", () => {
  const text = `mixed <- { Sys.setlocale("LC_NUMERIC", "fr_FR"); Sys.getlocale() }; c("\\351", 0.5 + 0); 0.5
    Sys.setlocale(locale = "English (United States)"); Sys.setlocale(locale = mixed) == mixed; Sys.getlocale("LC_CTYPE")`;
  expect(s(text)).toMatch(
    /^\[1\] "\\351" .*\n\[1\] 0,5\n\[1\] "English_United States.1252"\n\[1\] T\n\[1\] "C"$/,
  );
});

it("follows the environment for an empty name", () => {
  expect(s('Sys.setenv("LC_ALL" = "de_DE.UTF-8"); Sys.setlocale(locale = "")')).toContain('"de_DE.UTF-8"');
});

it("goes back after an error in Sys.withlocale, and refuses an unknown locale there", () => {
  expect(s('try(Sys.withlocale(stop("no"), locale = "de_DE")); 0.5; Sys.getlocale()')).toBe(
    '[1] 0.5\n[1] "C"',
  );
  expect(run('Sys.withlocale(1, locale = "zz_ZZ")', { dialect: "s" }).stderr).toContain(
    'there is no locale "zz_ZZ"',
  );
});
