# Theory and simulation of ARMA processes.

.smallestRoot <- function(coefficients) {
  degree <- max(0L, which(coefficients != 0))
  if (degree == 0L) Inf else min(Mod(polyroot(c(1, coefficients[seq_len(degree)]))))
}

.isStationary <- function(ar) .smallestRoot(-ar) > 1

#' The autocorrelations or partial autocorrelations of an ARMA process.
ARMAacf <- function(ar = numeric(), ma = numeric(), lag.max = max(length(ar), length(ma) + 1L), pacf = FALSE) {
  if (length(ar) + length(ma) == 0L) stop("empty model supplied")
  if (length(ar) == 0L) lag.max <- max(lag.max, length(ma))
  covariances <- .armaAutocovariances(ar, ma, lag.max)
  if (pacf) .yuleWalkerPath(covariances)$partials else structure(covariances / covariances[1L], names = 0:lag.max)
}

#' The weights of an ARMA process as an infinite moving average.
ARMAtoMA <- function(ar = numeric(), ma = numeric(), lag.max) {
  if (is.na(lag.max) || lag.max < 1) stop("invalid value of lag.max")
  .psiWeights(ar, ma, lag.max)[-1L]
}

#' The autoregressions of each order that have the given autocorrelations.
acf2AR <- function(acf) {
  orders <- seq_len(length(acf) - 1L)
  if (length(orders) == 0L) stop("'acf' must be of length two or more")
  coefficients <- .yuleWalkerPath(acf)$coefficients
  table <- matrix(0, length(orders), length(orders), dimnames = list(paste0("ar(", orders, ")"), orders))
  for (order in orders) table[order, seq_len(order)] <- coefficients[[order + 1L]]
  table
}

.simulatedDifferences <- function(model) {
  order <- model$order
  if (is.null(order)) return(0)
  if (length(order) != 3L) stop("'model$order' must be of length 3", call. = FALSE)
  if (order[1L] != length(model$ar)) stop("inconsistent specification of 'ar' order", call. = FALSE)
  if (order[3L] != length(model$ma)) stop("inconsistent specification of 'ma' order", call. = FALSE)
  if (order[2L] < 0 || order[2L] != round(order[2L])) stop("number of differences must be a positive integer", call. = FALSE)
  order[2L]
}

#' Simulates an ARIMA process.
arima.sim <- function(model, n, rand.gen = rnorm, innov = rand.gen(n, ...), n.start = NA,
                      start.innov = rand.gen(n.start, ...), ...) {
  if (!is.list(model)) stop("'model' must be list")
  if (n <= 0) stop("'n' must be strictly positive")
  ar <- as.double(model$ar)
  ma <- as.double(model$ma)
  if (!.isStationary(ar)) stop("'ar' part of model is not stationary")
  differences <- .simulatedDifferences(model)
  if (is.na(n.start)) n.start <- length(ar) + length(ma) + ceiling(6 / log(.smallestRoot(-ar)))
  if (n.start < length(ar) + length(ma)) stop("burn-in 'n.start' must be as long as 'ar + ma'")
  if (length(start.innov) < n.start) stop(gettextf("'start.innov' is too short: need %d points", n.start))
  values <- c(start.innov[seq_len(n.start)], innov[seq_len(n)])
  values <- .convolutionFilter(values, c(1, ma), 0L, FALSE)
  values[seq_along(ma)] <- 0
  values <- .recursiveFilter(values, ar, numeric(length(ar)))[n.start + seq_len(n)]
  ts(if (differences > 0) diffinv(values, differences = differences) else values)
}
