# The standardised central moment of an order, with the count that it is based on.
.standardMoment <- function(x, order, na.rm) {
  if (na.rm) x <- x[!is.na(x)]
  deviations <- x - mean(x)
  list(n = as.double(length(x)), value = mean(deviations^order) / mean(deviations^2)^(order / 2))
}

#' The coefficient of skewness: Fisher's unbiased g1, or the plain ratio of moments.
skewness <- function(x, na.rm = FALSE, method = c("fisher", "moment")) {
  moment <- .standardMoment(x, 3, na.rm)
  n <- moment$n
  if (match.arg(method) == "moment") moment$value
  else if (n < 3) NA_real_
  else moment$value * sqrt(n * (n - 1)) / (n - 2)
}

#' The excess kurtosis: Fisher's unbiased g2, or the plain ratio of moments less 3.
kurtosis <- function(x, na.rm = FALSE, method = c("fisher", "moment")) {
  moment <- .standardMoment(x, 4, na.rm)
  n <- moment$n
  if (match.arg(method) == "moment") moment$value - 3
  else if (n < 4) NA_real_
  else (n - 1) * ((n + 1) * (moment$value - 3) + 6) / ((n - 2) * (n - 3))
}

#' The Moore-Penrose inverse of a matrix, with its rank as an attribute.
ginverse <- function(x, tol = sqrt(.Machine$double.eps)) {
  parts <- svd(x)
  kept <- parts$d > tol * parts$d[1L]
  inverse <- parts$v[, kept, drop = FALSE] %*% (Conj(t(parts$u[, kept, drop = FALSE])) / parts$d[kept])
  structure(inverse, rank = sum(kept))
}

#' Which elements are the largest of the `span` around them; with `strict`, larger than all the others.
peaks <- function(x, span = 3, strict = TRUE) {
  if (!is.null(dim(x))) return(apply(x, 2L, peaks, span, strict))
  reach <- span %/% 2
  isPeak <- function(i) {
    if (i <= reach || i > length(x) - reach) return(FALSE)
    others <- x[setdiff((i - reach):(i + reach), i)]
    isTRUE(if (strict) all(x[i] > others) else all(x[i] >= others))
  }
  vapply(seq_along(x), isPeak, NA)
}

#' Draws the rows of a matrix from a multivariate normal distribution.
rmvnorm <- function(n, mean = rep(0, d), cov = NULL, sd = NULL, rho = NULL, d = 2) {
  if (!missing(mean)) d <- length(mean) else if (!is.null(cov)) d <- nrow(cov) else if (length(sd) > 1L) d <- length(sd)
  if (is.null(cov)) cov <- diag(d)
  if (!is.null(rho)) cov[row(cov) != col(cov)] <- rho
  if (!is.null(sd)) cov <- cov * outer(rep_len(sd, d), rep_len(sd, d))
  matrix(rnorm(n * d), n, d) %*% chol(cov) + rep(mean, each = n)
}
