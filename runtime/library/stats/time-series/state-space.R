# The Kalman filter, and the structural models of Harvey (1989).

#' The state-space form of an ARIMA model.
makeARIMA <- function(phi, theta, Delta, kappa = 1e+06, SSinit = c("Gardner1980", "Rossignol2011"),
                      tol = .Machine$double.eps) {
  match.arg(SSinit)
  if (anyNA(phi) || anyNA(theta)) warning("NAs in 'phi' or 'theta'")
  theta <- c(theta, numeric(max(0L, length(phi) - 1L - length(theta))))
  c(list(phi = phi, theta = theta, Delta = Delta), .arimaStateSpace(phi, theta, Delta, kappa))
}

.kalmanValues <- function(run) {
  seen <- !is.na(run$errors)
  variance <- mean(run$errors[seen]^2 / run$variances[seen])
  c(Lik = (log(variance) + mean(log(run$variances[seen]))) / 2, s2 = variance)
}

.withUpdatedModel <- function(result, model, update) if (update) structure(result, mod = model) else result

#' The concentrated likelihood of a state-space model.
KalmanLike <- function(y, mod, nit = 0L, update = FALSE) {
  run <- .kalmanFilter(y, mod, nit)
  .withUpdatedModel(as.list(.kalmanValues(run)), run$model, update)
}

#' The likelihood, standardised residuals and filtered states of a state-space model.
KalmanRun <- function(y, mod, nit = 0L, update = FALSE) {
  run <- .kalmanFilter(y, mod, nit, states = TRUE)
  result <- list(values = .kalmanValues(run), resid = run$errors / sqrt(run$variances), states = run$states)
  .withUpdatedModel(result, run$model, update)
}

#' The means and variances of the states given the whole series.
KalmanSmooth <- function(y, mod, nit = 0L) .kalmanSmooth(y, mod, nit)

#' Forecasts from the current state of a state-space model.
KalmanForecast <- function(n.ahead = 10L, mod, update = FALSE) {
  run <- .kalmanFilter(rep(NA_real_, n.ahead), mod, -1L, states = TRUE)
  .withUpdatedModel(list(pred = as.vector(run$states %*% mod$Z), var = run$variances), run$model, update)
}

# The model with no variances yet, and a vague prior around the first value.
.structuralModel <- function(type, first, period, priorVariance) {
  size <- switch(type, level = 1L, trend = 2L, BSM = period + 1L)
  transition <- matrix(0, size, size)
  transition[1L, 1L] <- 1
  if (size > 1L) transition[1:2, 2L] <- 1
  if (size > 2L) transition[3L, 3:size] <- -1
  if (size > 3L) transition[cbind(4:size, 3:(size - 1L))] <- 1
  zero <- matrix(0, size, size)
  list(Z = as.double(seq_len(size) %in% c(1L, 3L)), a = c(first, numeric(size - 1L)), P = zero + priorVariance,
       T = transition, V = zero, h = 0, Pn = zero)
}

.componentSeries <- function(states, variances, tsp) {
  names <- c("level", "slope", "sea")[seq_len(length(variances) - 1L)]
  ts(states[, seq_along(names), drop = FALSE], start = tsp[1L], frequency = tsp[3L], names = names)
}

#' Fits a local level, local trend or basic structural model by maximum likelihood.
StructTS <- function(x, type = c("level", "trend", "BSM"), init = NULL, fixed = NULL, optim.control = NULL) {
  series <- deparse1(substitute(x))
  if (NCOL(x) > 1L) stop("only implemented for univariate time series")
  x <- .numericSeries(x, identity)
  if (is.na(x[1L])) stop("the first value of the time series must not be missing")
  type <- if (missing(type)) (if (frequency(x) > 1) "BSM" else "trend") else match.arg(type)
  if (type == "BSM" && frequency(x) < 2) stop("frequency must be a positive integer >= 2 for BSM")
  labels <- c(c("level", "slope", "seas")[seq_len(match(type, c("level", "trend", "BSM")))], "epsilon")
  if (is.null(fixed)) fixed <- rep(NA_real_, length(labels))
  if (length(fixed) != length(labels)) stop("wrong length for 'fixed'")
  free <- is.na(fixed)
  if (!any(free)) stop("all parameters were fixed")
  unit <- var(as.vector(x), na.rm = TRUE) / 100
  blank <- .structuralModel(type, x[1L], frequency(x), 1e6 * unit)
  variancesAt <- function(scaled) structure(replace(fixed, free, scaled * unit), names = labels)
  modelAt <- function(scaled) {
    variances <- unname(variancesAt(scaled))
    states <- seq_len(length(labels) - 1L)
    blank$V[cbind(states, states)] <- variances[states]
    blank$h <- variances[length(labels)]
    blank
  }
  criterion <- function(scaled) {
    if (all(variancesAt(scaled) == 0)) return(1000)
    run <- .kalmanFilter(x, modelAt(scaled), -1L)
    mean(run$errors^2 / run$variances + log(run$variances), na.rm = TRUE) / 2
  }
  start <- if (is.null(init)) rep(1, sum(free)) else init[free] / unit
  found <- optim(start, criterion, method = "L-BFGS-B", lower = 0, control = as.list(optim.control))
  if (found$convergence > 0L)
    warning(gettextf("possible convergence problem: 'optim' gave code = %d and message %s", found$convergence, sQuote(found$message)))
  model <- modelAt(found$par)
  run <- KalmanRun(x, model, -1L, update = TRUE)
  constant <- sum(!is.na(x)) * log(2 * pi) / 2
  loglik <- -sum(!is.na(x)) * found$value - constant
  structure(list(coef = variancesAt(found$par), loglik = loglik, loglik0 = loglik + 3 * constant, data = x,
                 residuals = .withTsp(run$resid, tsp(x)), fitted = .componentSeries(run$states, labels, tsp(x)),
                 call = match.call(), series = series, code = found$convergence, model = attr(run, "mod"),
                 model0 = model, xtsp = tsp(x)), class = "StructTS")
}

print.StructTS <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  .printModelCall(x$call)
  cat("Variances:\n")
  print.default(x$coef, print.gap = 2L, digits = digits, ...)
  invisible(x)
}

fitted.StructTS <- function(object, ...) object$fitted

predict.StructTS <- function(object, n.ahead = 1L, se.fit = TRUE, ...) {
  forecast <- KalmanForecast(n.ahead, object$model)
  pred <- .continuation(forecast$pred, object$xtsp)
  if (se.fit) list(pred = pred, se = .continuation(sqrt(forecast$var), object$xtsp)) else pred
}

#' The smoothed components of a structural model.
tsSmooth <- function(object, ...) UseMethod("tsSmooth")

tsSmooth.StructTS <- function(object, ...) {
  .componentSeries(KalmanSmooth(object$data, object$model0, -1L)$smooth, object$coef, object$xtsp)
}
