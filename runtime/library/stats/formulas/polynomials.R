# Orthogonal polynomials.

# Evaluates the polynomials of a three-term recurrence.
.polynomialsFromRecurrence <- function(x, degree, coefs) {
  norm2 <- coefs$norm2
  basis <- matrix(0, length(x), degree)
  previous <- 0
  current <- 1
  for (k in seq_len(degree)) {
    following <- (x - coefs$alpha[k]) * current - norm2[k + 1L] / norm2[k] * previous
    basis[, k] <- following / sqrt(norm2[k + 2L])
    previous <- current
    current <- following
  }
  basis
}

#' Polynomials in `x` of degrees 1 to `degree`: orthonormal, or plain powers if `raw`.
poly <- function(x, ..., degree = 1, coefs = NULL, raw = FALSE, simple = FALSE) {
  others <- list(...)
  if (length(others) == 1L && length(others[[1L]]) == 1L && !is.list(coefs[[1L]])) degree <- others[[1L]]
  else if (length(others) > 0L) return(polym(x, ..., degree = degree, coefs = coefs, raw = raw))
  if (is.matrix(x) && ncol(x) > 1L) return(do.call(polym, c(unname(asplit(x, 2L)), list(degree = degree, coefs = coefs, raw = raw))))
  if (degree < 1) stop("'degree' must be at least 1")
  if (is.factor(x) || is.character(x)) stop("'x' must be numeric")
  if (is.matrix(x) || is.object(x)) x <- as.numeric(x)
  if (raw) basis <- outer(x, seq_len(degree), "^")
  else if (!is.null(coefs)) basis <- .polynomialsFromRecurrence(x, degree, coefs)
  else {
    if (anyNA(x)) stop("missing values are not allowed in 'poly'")
    polynomials <- .orthogonalPolynomials(x, degree)
    basis <- polynomials$basis
    coefs <- polynomials$coefs
  }
  colnames(basis) <- seq_len(degree)
  if (simple) basis else structure(basis, coefs = if (!raw) coefs, degree = seq_len(degree), class = c("poly", "matrix"))
}

#' The products of polynomials in several variables, up to a total of `degree`.
polym <- function(..., degree = 1, coefs = NULL, raw = FALSE) {
  variables <- lapply(list(...), as.vector)
  if (length(variables) == 0L) stop("must supply one or more vectors")
  if (length(unique(lengths(variables))) > 1L) stop("arguments must have the same length")
  bases <- lapply(seq_along(variables), function(i) poly(variables[[i]], degree = degree, coefs = coefs[[i]], raw = raw))
  powers <- unname(as.matrix(expand.grid(rep(list(0:degree), length(variables)))))
  powers <- powers[rowSums(powers) > 0 & rowSums(powers) <= degree, , drop = FALSE]
  product <- 1
  for (i in seq_along(bases)) product <- product * cbind(1, bases[[i]])[, powers[, i] + 1L, drop = FALSE]
  colnames(product) <- apply(powers, 1L, paste, collapse = ".")
  structure(product, degree = rowSums(powers), coefs = if (!raw) lapply(bases, attr, "coefs"), class = c("poly", "matrix"))
}

predict.poly <- function(object, newdata, ...) {
  if (missing(newdata)) return(object)
  coefs <- attr(object, "coefs")
  poly(newdata, degree = max(attr(object, "degree")), coefs = coefs, raw = is.null(coefs), simple = TRUE)
}

makepredictcall.poly <- function(var, call) {
  if (.isCallOf(call, c("poly", "polym")) && !is.null(attr(var, "coefs"))) call$coefs <- attr(var, "coefs")
  call
}
