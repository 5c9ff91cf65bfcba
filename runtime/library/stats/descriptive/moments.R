# Weighted moments, and what is derived from a covariance matrix.

#' A weighted mean.
weighted.mean <- function(x, w, ...) UseMethod("weighted.mean")

#' A weighted mean, in which a value of zero weight is left out even if it is missing.
weighted.mean.default <- function(x, w, ..., na.rm = FALSE) {
  if (missing(w)) w <- rep(1, length(x))
  if (length(w) != length(x)) stop("'x' and 'w' must have the same length")
  w <- as.double(w)
  if (na.rm) {
    w <- w[!is.na(x)]
    x <- x[!is.na(x)]
  }
  sum((x * w)[w != 0]) / sum(w)
}

#' The weighted mean of dates.
weighted.mean.Date <- function(x, w, ...) structure(weighted.mean(unclass(x), w, ...), class = "Date")

#' The weighted mean of times.
weighted.mean.POSIXct <- function(x, w, ...) {
  structure(weighted.mean(unclass(x), w, ...), class = class(x), tzone = attr(x, "tzone"))
}

#' The weighted mean of time differences.
weighted.mean.difftime <- function(x, w, ...) {
  structure(weighted.mean(unclass(x), w, ...), units = attr(x, "units"), class = "difftime")
}

#' Weighted means and covariances of the columns of a matrix.
cov.wt <- function(x, wt = rep(1 / nrow(x), nrow(x)), cor = FALSE, center = TRUE, method = c("unbiased", "ML")) {
  method <- match.arg(method)
  isWeighted <- !missing(wt)
  if (is.data.frame(x)) x <- as.matrix(x)
  if (!is.matrix(x)) stop("'x' must be a matrix or a data frame")
  if (!all(is.finite(x))) stop("'x' must contain finite values only")
  if (length(wt) != nrow(x)) stop("length of 'wt' must equal the number of rows in 'x'")
  if (any(wt < 0) || sum(wt) == 0) stop("weights must be non-negative and not all zero")
  wt <- wt / sum(wt)
  if (is.logical(center)) center <- if (center) colSums(wt * x) else 0
  else if (length(center) != ncol(x)) stop("length of 'center' must equal the number of columns in 'x'")
  covariance <- crossprod(sqrt(wt) * (x - rep(center, each = nrow(x))))
  if (method == "unbiased") covariance <- covariance / (1 - sum(wt^2))
  result <- list(cov = covariance, center = center, n.obs = nrow(x))
  if (isWeighted) result$wt <- wt
  if (cor) result$cor <- cov2cor(covariance)
  result
}

#' Scales a covariance matrix to correlations.
cov2cor <- function(V) {
  if (!is.numeric(V) || !is.matrix(V) || nrow(V) != ncol(V)) stop("'V' is not a square numeric matrix")
  scales <- sqrt(1 / as.vector(diag(V)))
  if (!all(is.finite(scales))) warning("diag(.) had 0 or NA entries; non-finite result is doubtful")
  correlations <- scales * V * rep(scales, each = nrow(V))
  diag(correlations) <- 1
  correlations
}

#' The squared Mahalanobis distance of each row from a centre.
mahalanobis <- function(x, center, cov, inverted = FALSE, ...) {
  x <- if (is.vector(x)) matrix(x, 1L) else as.matrix(x)
  if (!isFALSE(center)) x <- sweep(x, 2L, center)
  precision <- if (inverted) cov else solve(cov, ...)
  structure(rowSums((x %*% precision) * x), names = rownames(x))
}
