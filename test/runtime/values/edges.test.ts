import { expect, test } from "vitest";
import { r } from "../../support/run.ts";

test.each([
  ["complex(real = Inf, imaginary = Inf) * 1i", "-Inf+Infi"],
  ["(1 + 1i) / complex(real = Inf, imaginary = Inf)", "0+0i"],
  [
    "Mod(c(complex(real = Inf, imaginary = NaN), 3e200 + 4e200i, 3e-200 + 4e-200i, NA))",
    "Inf 5e+200 5e-200 NA",
  ],
])("%s is as in C", (call, expected) => {
  expect(r(`cat(${call})`)).toBe(expected);
});

test("removing an element beyond a list's end first lengthens it", () => {
  expect(r("x <- y <- list(1); x[4] <- NULL; y[[4]] <- NULL; cat(length(x), length(y))")).toBe("3 1");
});

test("removing an element in place leaves a copy of the list whole", () => {
  const program =
    "x <- list(1, 2, 3); x[[1]] <- 0; y <- x; x[[2]] <- NULL; x[[2]] <- NULL; cat(unlist(x), unlist(y))";
  expect(r(program)).toBe("0 0 2 3");
});

test("only the result of a product can overflow or vanish", () => {
  const products =
    "prod(c(1e200, 1e200, 1e-300)), prod(c(1e-200, 1e-200, 1e300)), prod(1:200), prod(c(1e200, 1e200, 0))";
  expect(r(`cat(${products}, prod(c(0, Inf)), prod(c(0, NA)))`)).toBe("1e+100 1e-100 Inf 0 NaN NA");
});

test("rows without columns can be bound", () => {
  expect(r("cat(dim(rbind(matrix(0, 2, 0), matrix(0, 0, 0), matrix(0, 1, 0))))")).toBe("3 0");
});
