# Tests of independence and of a unit root.

#' Tests for serial correlation by the Box-Pierce or Ljung-Box statistic.
Box.test <- function(x, lag = 1, type = c("Box-Pierce", "Ljung-Box"), fitdf = 0) {
  if (NCOL(x) > 1L) stop("x is not a vector or univariate time series")
  pierce <- match.arg(type) == "Box-Pierce"
  squares <- acf(x, lag.max = lag, plot = FALSE, na.action = identity)$acf[1L + seq_len(lag)]^2
  count <- sum(!is.na(x))
  statistic <- count * if (pierce) sum(squares) else (count + 2) * sum(squares / (count - seq_len(lag)))
  structure(list(statistic = c("X-squared" = statistic), parameter = c(df = lag - fitdf),
                 p.value = 1 - pchisq(statistic, lag - fitdf), method = if (pierce) "Box-Pierce test" else "Box-Ljung test",
                 data.name = deparse1(substitute(x))), class = "htest")
}

# Interpolates the percentiles of the t statistic with a trend in Fuller (1976), table 8.5.2.
.dickeyFullerProbability <- function(statistic, count) {
  sizes <- c(25, 50, 100, 250, 500, 1e5)
  probabilities <- c(0.01, 0.025, 0.05, 0.1, 0.9, 0.95, 0.975, 0.99)
  percentiles <- -matrix(c(4.38, 4.15, 4.04, 3.99, 3.98, 3.96, 3.95, 3.80, 3.73, 3.69, 3.68, 3.66,
                           3.60, 3.50, 3.45, 3.43, 3.42, 3.41, 3.24, 3.18, 3.15, 3.13, 3.13, 3.12,
                           1.14, 1.19, 1.22, 1.23, 1.24, 1.25, 0.80, 0.87, 0.90, 0.92, 0.93, 0.94,
                           0.50, 0.58, 0.62, 0.64, 0.65, 0.66, 0.15, 0.24, 0.28, 0.31, 0.32, 0.33), length(sizes))
  critical <- apply(percentiles, 2L, function(column) approx(sizes, column, count, rule = 2)$y)
  approx(critical, probabilities, statistic, rule = 2)$y
}

#' Tests for a unit root by the method of Phillips and Perron.
PP.test <- function(x, lshort = TRUE) {
  if (NCOL(x) > 1L) stop("x is not a vector or univariate time series")
  values <- as.vector(na.fail(x))
  count <- length(values) - 1L
  design <- cbind(1, seq_len(count) - count / 2, values[seq_len(count)])
  decomposition <- qr(design)
  if (decomposition$rank < 3L) stop("singularities in regression")
  residuals <- qr.resid(decomposition, values[-1L])
  error <- sqrt(sum(residuals^2) / (count - 3L) * chol2inv(qr.R(decomposition))[3L, 3L])
  ratio <- (qr.coef(decomposition, values[-1L])[[3L]] - 1) / error
  lags <- trunc((if (lshort) 4 else 12) * (count / 100)^0.25)
  covariances <- as.vector(.autocovariances(residuals, 1L, lags))
  longRun <- 2 * sum((1 - 0:lags / (lags + 1)) * covariances) - covariances[1L]
  statistic <- sqrt(covariances[1L] / longRun) * ratio -
    count^3 * (longRun - covariances[1L]) / (4 * sqrt(3 * det(crossprod(design)) * longRun))
  structure(list(statistic = c("Dickey-Fuller" = statistic), parameter = c("Truncation lag parameter" = lags),
                 p.value = .dickeyFullerProbability(statistic, count), method = "Phillips-Perron Unit Root Test",
                 data.name = deparse1(substitute(x))), class = "htest")
}
