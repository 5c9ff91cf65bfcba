import { describe } from "vitest";
import { itComplains, itGives } from "../../../../support/values.ts";

const SETUP = 'f <- factor(c("b", "a", NA, "b"), levels = c("a", "b", "c"))';
const withSetup = (cases) => cases.map(([expression, expected]) => [`${SETUP}; ${expression}`, expected]);

describe("counting", () => {
  itGives(
    withSetup([
      ["c(table(f))", "c(a = 1L, b = 2L, c = 0L)"],
      ['c(table(f, useNA = "ifany"))', 'structure(c(1L, 2L, 0L, 1L), names = c("a", "b", "c", NA))'],
      ["c(table(c(1, NaN, NA)))", 'c("1" = 1L)'],
      ['c(table(f, exclude = "a"))', 'structure(c(2L, 0L, 1L), names = c("b", "c", NA))'],
      ["names(dimnames(table(f, k = 1:4, f[4:1])))", 'c("f", "k", "")'],
      ['c(xtabs(breaks ~ wool, warpbreaks, tension == "L"))', "c(A = 401, B = 254)"],
      ["as.data.frame(table(f))$Freq", "c(1L, 2L, 0L)"],
    ]),
  );
  itComplains(withSetup([["table(1:2, 1:3)", "all arguments must have the same length"]]));
});

describe("margins", () => {
  itGives(
    withSetup([
      ['c(margin.table(Titanic, "Sex"))', "c(Male = 1731, Female = 470)"],
      ["c(prop.table(matrix(1:4, 2), 2)[, 1] * 3)", "c(1, 2)"],
      ['addmargins(table(f, f))[, "Sum"]', "c(a = 1, b = 2, c = 0, Sum = 3)"],
      ["rownames(addmargins(table(f, f), 1, list(list(low = min, max))))", 'c("a", "b", "c", "low", "max")'],
      ["round(summary(HairEyeColor)$statistic, 3)", "164.925"],
    ]),
  );
});

describe("flat tables", () => {
  itGives(
    withSetup([
      [
        "capture.output(ftable(Survived ~ Sex + Age, Titanic))",
        'c("             Survived   No  Yes", "Sex    Age                     ", "Male   Child            35   29", "       Adult          1329  338", "Female Child            17   28", "       Adult           109  316")',
      ],
      ["all(as.table(ftable(Titanic)) == Titanic)", "TRUE"],
      [
        "rownames(as.matrix(ftable(UCBAdmissions)))",
        'c("Admitted_Male", "Admitted_Female", "Rejected_Male", "Rejected_Female")',
      ],
    ]),
  );
});
