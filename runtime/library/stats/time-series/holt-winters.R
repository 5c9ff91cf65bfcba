# Holt-Winters exponential smoothing.

# Starting values, and how many observations they use up.
.holtWintersStart <- function(x, hasTrend, hasSeason, seasonal, periods) {
  if (!hasSeason) {
    used <- 1L + hasTrend
    if (length(x) <= used) stop("too few observations for exponential smoothing", call. = FALSE)
    return(list(level = x[used], trend = x[2L] - x[1L], seasons = numeric(), used = used))
  }
  if (periods < 2) stop("need at least 2 periods to compute seasonal start values", call. = FALSE)
  period <- frequency(x)
  parts <- decompose(ts(x[seq_len(periods * period)], frequency = period), seasonal)
  trend <- parts$trend[!is.na(parts$trend)]
  line <- as.vector(qr.coef(qr(cbind(1, seq_along(trend))), trend))
  list(level = line[1L], trend = line[2L], seasons = parts$figure, used = period)
}

.chooseSmoothingWeights <- function(squaredError, start, control) {
  if (length(start) == 1L) return(optimize(squaredError, c(0, 1))$minimum)
  found <- optim(start, squaredError, method = "L-BFGS-B", lower = 0, upper = 1, control = control)
  if (found$convergence == 0L) return(found$par)
  if (found$convergence == 1L) stop("optimization failure", call. = FALSE)
  # The line search also gives up at a minimum, when rounding hides any further gain.
  checked <- nlminb(found$par, squaredError, lower = 0, upper = 1)
  if (checked$convergence != 0L) warning("optimization difficulties: ", found$message, call. = FALSE)
  if (checked$objective < (1 - 1e-6) * found$value) checked$par else found$par
}

#' Smooths a series exponentially, choosing any weights not given to minimise one-step errors.
HoltWinters <- function(x, alpha = NULL, beta = NULL, gamma = NULL, seasonal = c("additive", "multiplicative"),
                        start.periods = 2, l.start = NULL, b.start = NULL, s.start = NULL,
                        optim.start = c(alpha = 0.3, beta = 0.1, gamma = 0.1), optim.control = list()) {
  x <- .numericSeries(x, na.fail)
  seasonal <- match.arg(seasonal)
  weights <- list(alpha = alpha, beta = beta, gamma = gamma)
  if (!is.null(alpha) && alpha == 0) stop("cannot fit models without level ('alpha' must not be 0 or FALSE)")
  if (any(unlist(weights) < 0 | unlist(weights) > 1)) stop("'alpha', 'beta' and 'gamma' must be within the unit interval")
  hasTrend <- !isFALSE(beta)
  hasSeason <- !isFALSE(gamma)
  multiplicative <- hasSeason && seasonal == "multiplicative"
  if (multiplicative && any(x == 0)) stop("data must be non-zero for multiplicative Holt-Winters")
  start <- .holtWintersStart(x, hasTrend, hasSeason, seasonal, start.periods)
  if (!is.null(l.start)) start$level <- l.start
  if (!is.null(b.start)) start$trend <- b.start
  if (hasSeason && !is.null(s.start)) start$seasons <- rep_len(s.start, frequency(x))
  values <- x[-seq_len(start$used)]
  free <- vapply(weights, is.null, NA)
  run <- function(weights) .holtWinters(values, unlist(weights), multiplicative, start$level, start$trend * hasTrend, start$seasons)
  if (any(free)) {
    best <- .chooseSmoothingWeights(function(trial) run(replace(weights, free, trial))$squaredError,
                                    optim.start[names(weights)[free]], optim.control)
    weights[free] <- lapply(seq_along(best), function(k) best[k])
  }
  paths <- run(weights)
  steps <- seq_along(values)
  fitted <- cbind(level = paths$level[steps], trend = if (hasTrend) paths$trend[steps], season = if (hasSeason) paths$season[steps])
  expected <- paths$level[steps] + paths$trend[steps]
  if (hasSeason) expected <- if (multiplicative) expected * paths$season[steps] else expected + paths$season[steps]
  last <- length(values) + 1L
  structure(c(list(fitted = ts(cbind(xhat = expected, fitted), end = tsp(x)[2L], frequency = frequency(x)), x = x), weights,
              list(coefficients = c(a = paths$level[last], b = if (hasTrend) paths$trend[last], s = if (hasSeason) paths$season[-steps]),
                   seasonal = seasonal, SSE = paths$squaredError, call = match.call())), class = "HoltWinters")
}

fitted.HoltWinters <- function(object, ...) object$fitted

residuals.HoltWinters <- function(object, ...) object$x - object$fitted[, 1L]

# The variance of each forecast over that of one step (Yar and Chatfield 1990; Chatfield and Yar 1991).
.holtWintersVarianceRatios <- function(object, figures) {
  period <- frequency(object$x)
  vapply(seq_along(figures), function(horizon) {
    lags <- seq_len(horizon - 1L)
    psi <- object$alpha * (1 + lags * object$beta) + (lags %% period == 0) * object$gamma * (1 - object$alpha)
    1 + sum((psi * figures[horizon] / figures[horizon - lags])^2)
  }, 0)
}

#' Forecasts from exponential smoothing, perhaps with prediction intervals.
predict.HoltWinters <- function(object, n.ahead = 1L, prediction.interval = FALSE, level = 0.95, ...) {
  coefficients <- object$coefficients
  steps <- seq_len(n.ahead)
  fit <- coefficients[["a"]] + steps * if (isFALSE(object$beta)) 0 else coefficients[["b"]]
  figures <- rep(1, n.ahead)
  if (!isFALSE(object$gamma)) {
    seasons <- rep_len(coefficients[!(names(coefficients) %in% c("a", "b"))], n.ahead)
    if (object$seasonal == "additive") fit <- fit + seasons else figures <- seasons
  }
  table <- cbind(fit = fit * figures)
  if (prediction.interval) {
    margin <- qnorm((1 + level) / 2) * sqrt(var(as.vector(residuals(object))) * .holtWintersVarianceRatios(object, figures))
    table <- cbind(table, upr = table[, 1L] + margin, lwr = table[, 1L] - margin)
  }
  .continuation(table, tsp(object$x))
}

print.HoltWinters <- function(x, ...) {
  cat("Holt-Winters exponential smoothing", if (isFALSE(x$beta)) "without" else "with", "trend and",
      if (isFALSE(x$gamma)) "without" else x$seasonal, "seasonal component.\n")
  .printModelCall(x$call)
  cat("Smoothing parameters:\n alpha: ", x$alpha, "\n beta : ", x$beta, "\n gamma: ", x$gamma, "\n\nCoefficients:\n", sep = "")
  print(as.matrix(x$coefficients))
  invisible(x)
}
