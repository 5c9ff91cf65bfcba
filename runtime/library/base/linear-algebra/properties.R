#' The modulus and sign of the determinant.
determinant <- function(x, logarithm = TRUE, ...) UseMethod("determinant")

#' The determinant.
det <- function(x, ...) {
  parts <- determinant(x, logarithm = TRUE, ...)
  as.vector(exp(parts$modulus) * parts$sign)
}

#' Whether a matrix equals its (conjugate) transpose.
isSymmetric <- function(object, ...) UseMethod("isSymmetric")

#' Compares as `all.equal` does, dimnames included. The outer rows go first, within `tol1`, to fail early.
isSymmetric.matrix <- function(object, tol = 100 * .Machine$double.eps, tol1 = 8 * tol, ...) {
  if (!is.matrix(object) || nrow(object) != ncol(object)) return(FALSE)
  mirrors <- function(x, image, tolerance)
    isTRUE(all.equal(x, if (is.complex(image)) Conj(image) else image, tolerance = tolerance, ...))
  order <- nrow(object)
  if (order > 1L && length(tol1) > 0L) {
    for (i in unique(c(1L, 2L, order - 1L, order))) if (!mirrors(object[i, ], object[, i], tol1)) return(FALSE)
  }
  mirrors(object, t(object), tol)
}

#' The condition number: an estimate, or with `exact` the ratio of the extreme non-zero singular values.
kappa <- function(z, ...) UseMethod("kappa")

#' Estimates from the triangle of a QR decomposition, or with `method = "direct"` from an LU decomposition.
kappa.default <- function(z, exact = FALSE, norm = NULL, method = c("qr", "direct"), ...) {
  method <- match.arg(method)
  z <- as.matrix(z)
  norm <- match.arg(norm, c("2", "1", "O", "I"))
  if (exact && norm == "2") {
    values <- svd(z, nu = 0L, nv = 0L)$d
    return(values[1L] / min(values[values > 0]))
  }
  if (exact) warning(sprintf("norm '%s' currently always uses exact = FALSE", norm))
  if (norm == "2") norm <- "1"
  if (method == "direct") return(1 / rcond(z, norm))
  kappa.qr(qr(if (nrow(z) < ncol(z)) t(z) else z), norm = norm, ...)
}

#' The condition of a fit's design matrix.
kappa.lm <- function(z, ...) kappa.qr(z$qr, ...)

#' The condition of the triangular factor.
kappa.qr <- function(z, ...) .kappa_tri(qr.R(z), ...)

#' The condition of an upper triangle, by LINPACK's estimate or by that of `rcond`.
.kappa_tri <- function(z, exact = FALSE, LINPACK = TRUE, norm = NULL, ...) {
  if (exact) return(kappa.default(z, exact = TRUE, norm = norm))
  norm <- match.arg(norm, c("1", "O", "I"))
  if (nrow(z) != ncol(z)) stop("triangular matrix should be square")
  if (is.complex(z) || !LINPACK) return(1 / rcond(z, norm, triangular = TRUE))
  # Reversing the transpose keeps it upper triangular and changes no norm.
  backwards <- rev(seq_len(nrow(z)))
  .lookAheadCondition(if (norm == "I") t(z)[backwards, backwards, drop = FALSE] else z)
}

#' Prints eigenvalues and eigenvectors.
print.eigen <- function(x, ...) {
  cat("eigen() decomposition\n")
  print(unclass(x), ...)
  invisible(x)
}
