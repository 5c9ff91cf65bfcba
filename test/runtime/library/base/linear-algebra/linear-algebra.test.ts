import { describe, expect, test } from "vitest";
import { r, run } from "../../../../support/run.ts";

const SETUP = `
A <- matrix(c(2, 1, 1, 3), 2, dimnames = list(r = c("a", "b"), c = c("x", "y")))
B <- matrix(1:6, 2)
Z <- matrix(c(1+1i, 2, 3, 4-1i), 2)
X <- cbind(one = 1, t = 1:4, twice = 2 * (1:4), u = c(1, 0, 0, 2))
y <- c(p = 1, q = 3, r = 2, s = 7)
`;

describe("results", () => {
  test.each([
    ["1:2 %*% 1:2", "matrix(5)"],
    ["1:3 %*% t(1:2)", "outer(1:3, 1:2)"],
    ["1:2 %*% A", `matrix(c(4, 7), 1, dimnames = list(NULL, c = c("x", "y")))`],
    ["dimnames(tcrossprod(A))", `list(r = c("a", "b"), r = c("a", "b"))`],
    ["crossprod(Z)", "matrix(c(4+2i, 11+1i, 11+1i, 24-8i), 2)"],
    ["is.na(matrix(c(1, NA, 2, 3), 2) %*% c(0, 1))", "cbind(c(FALSE, TRUE))"],
    ["matrix(0, 2, 0) %*% matrix(0, 0, 2)", "matrix(0, 2, 2)"],
    ["solve(A, 1:2)", "c(x = 0.2, y = 0.6)"],
    ["dimnames(solve(data.frame(u = 1:2, v = 4:3)))", `list(c("u", "v"), NULL)`],
    ["solve(Z, 1:2)", "c(-0.1+0.7i, 0.6-0.2i)"],
    ["c(det(B[, 1:2]), det(matrix(0, 0, 0)))", "c(-2, 1)"],
    ["colnames(chol(A, pivot = TRUE))", `c("y", "x")`],
    ["chol2inv(chol(A))", "unname(solve(A))"],
    ["backsolve(B, 1:2, k = 2)", "c(-0.5, 0.5)"],
    ["qr.coef(qr(X), y)", "c(one = -1, t = 31 / 23, twice = NA, u = 27 / 23)"],
    ["qr.fitted(qr(X), y) + qr.resid(qr(X), y)", "y"],
    ["qr.X(qr(X))", "X"],
    ["qr.X(qr(X[, -3], LAPACK = TRUE))", "X[, -3]"],
    ["qr.solve(B, 1:2)", "c(1, 0, 0)"],
    ["qr.solve(Z)", "solve(Z)"],
    ["eigen(matrix(c(0, 1, -1, 0), 2))$values", "c(1i, -1i)"],
    ["qr(eigen(matrix(c(1, 1e-20, -1e-20, 1), 2), symmetric = FALSE)$vectors)$rank", "2"],
    ["svd(B, 1, 0)$u", "cbind(c(-0.6196294838, -0.7848944533))"],
    ["dim(La.svd(B, nv = 3)$vt)", "c(3, 3)"],
    [`sapply(c("O", "I", "M"), norm, x = B)`, "c(O = 11, I = 12, M = 6)"],
    ["c(rcond(A), kappa(A), kappa(A, exact = TRUE))", "c(0.3125, 10 / 3, (3 + sqrt(5)) / 2)"],
    ["c(isSymmetric(A), isSymmetric(unname(A)))", "c(FALSE, TRUE)"],
    ["A %x% 1:2", "matrix(c(2, 4, 1, 2, 1, 2, 3, 6), 4)"],
    [`rownames(kronecker(A, A, "+", make.dimnames = TRUE))`, `c("a:a", "a:b", "b:a", "b:b")`],
    ["fft(c(a = 1, b = 2))", "c(a = 3+0i, b = -1)"],
    [`convolve(1:4, 1:2, type = "filter")`, "c(5, 8, 11)"],
    ["nextn(c(13, NA, 0))", "c(15, NA, 1)"],
    ["polyroot(c(6, -5, 1))", "c(2+0i, 3)"],
  ])("%s", (actual, expected) => {
    expect(r(`${SETUP}cat(all.equal(${actual}, ${expected}))`)).toBe("TRUE");
  });
});

describe("errors", () => {
  test.each([
    ["B %*% B", "non-conformable arguments"],
    ["crossprod(1:3, t(1:2))", "non-conformable arguments"],
    ["factor(1:2) %*% A", "requires numeric/complex matrix/vector arguments"],
    ["solve(B)", "'a' (2 x 3) must be square"],
    ["solve(matrix(c(1, 2, 2, 4), 2))", "system is exactly singular: U[2,2] = 0"],
    ["solve(A, tol = 0.9)", "reciprocal condition number = 0.3125"],
    ["chol(-A)", "the leading minor of order 1 is not positive definite"],
    ["backsolve(0 * A, 1:2)", "First zero in diagonal [1]"],
    ["qr.solve(X, y)", "singular matrix 'a' in solve"],
    ["q <- qr(X); q$rank <- 9; qr.coef(q, y)", "invalid QR decomposition"],
    ["eigen(matrix(NA_real_))", "infinite or missing values in 'x'"],
  ])("%s", (program, message) => {
    expect(run(SETUP + program).stderr).toContain(message);
  });
});
