# Cubic smoothing splines.

#' The default number of knots of a smoothing spline through `n` distinct points.
.nknots.smspl <- function(n) {
  if (n < 50L) return(n)
  if (n >= 3200L) return(trunc(200 + (n - 3200)^0.2))
  trunc(2^approx(c(50, 200, 800, 3200), log2(c(50, 100, 140, 200)), n)$y)
}

# Replaces points whose `x` agree to within `tol` by their weighted mean.
.pooledPoints <- function(x, y, w, tol) {
  cells <- round((x - mean(x)) / tol)
  distinct <- sort(unique(cells))
  group <- match(cells, distinct)
  sums <- if (length(distinct) == length(x)) cbind(w, w * y)[order(group), ] else rowsum(cbind(w, w * y), group)
  weights <- as.vector(sums[, 1L])
  means <- as.vector(sums[, 2L]) / ifelse(weights > 0, weights, 1)
  list(x = x[match(distinct, cells)], y = means, w = weights, group = group, within = sum(w * (y - means[group])^2))
}

.smoothingKnots <- function(scaled, all.knots, nknots) {
  count <- length(scaled)
  if (is.numeric(all.knots)) {
    if (is.unsorted(all.knots, strictly = TRUE)) stop("numeric 'all.knots' must be strictly increasing", call. = FALSE)
    if (min(all.knots) > 0 || max(all.knots) < 1) stop("numeric 'all.knots' must cover [0,1] (= the transformed data-range)", call. = FALSE)
    inner <- all.knots
  } else {
    if (all.knots) nknots <- count else if (is.function(nknots)) nknots <- nknots(count)
    if (!is.numeric(nknots) || nknots < 2) stop("'nknots' must be a number, at least 2", call. = FALSE)
    if (nknots > count) stop("cannot use more inner knots than unique 'x' values", call. = FALSE)
    inner <- scaled[seq.int(1, count, length.out = nknots)]
  }
  c(rep(inner[1L], 3L), inner, rep(inner[length(inner)], 3L))
}

.smoothingWeights <- function(w, count) {
  if (is.null(w)) return(rep(1, count))
  if (length(w) != count) stop("lengths of 'x' and 'w' must match", call. = FALSE)
  if (anyNA(w) || any(w < 0)) stop("all weights should be non-negative", call. = FALSE)
  if (all(w == 0)) stop("some weights should be positive", call. = FALSE)
  w * sum(w > 0) / sum(w)
}

#' Fits a cubic smoothing spline, with its smoothness given or chosen by cross-validation.
smooth.spline <- function(x, y = NULL, w = NULL, df, spar = NULL, lambda = NULL, cv = FALSE, all.knots = FALSE,
                          nknots = .nknots.smspl, keep.data = TRUE, df.offset = 0, penalty = 1, control.spar = list(),
                          tol = 1e-06 * IQR(x), keep.stuff = FALSE) {
  if (keep.stuff) stop("'keep.stuff' is not supported")
  points <- .xyValues(x, y)
  x <- points$x
  y <- points$y
  if (!all(is.finite(x), is.finite(y))) stop("missing or infinite values in inputs are not allowed")
  if (!is.finite(tol) || tol <= 0) stop("'tol' must be strictly positive and finite")
  if (!is.null(spar) && !is.null(lambda)) stop("must not specify both 'spar' and 'lambda'")
  weights <- .smoothingWeights(w, length(x))
  pooled <- .pooledPoints(x, y, weights, tol)
  count <- length(pooled$x)
  if (count < 4L) stop("need at least four unique 'x' values")
  if (is.na(cv) && (!missing(df) || is.null(c(spar, lambda)))) stop("'cv' must not be NA unless 'spar' or 'lambda' is given")
  if (isTRUE(cv) && count < length(x)) warning("cross-validation with non-unique 'x' values seems doubtful")
  settings <- list(low = -1.5, high = 1.5, tol = 1e-4, eps = 2e-8, maxit = 500, criterion = if (isTRUE(cv)) "cv" else "gcv",
                   within = pooled$within, penalty = penalty, df.offset = df.offset, spar = if (length(spar)) spar, lambda = lambda)
  settings[names(control.spar)] <- control.spar
  if (!missing(df)) {
    if (df > 1 && df <= count) settings[c("criterion", "df")] <- list("df", df)
    else warning("not using invalid df; must have 1 < df <= n := #{unique x} = ", count)
  }
  extent <- pooled$x[count] - pooled$x[1L]
  scaled <- (pooled$x - pooled$x[1L]) / extent
  knots <- .smoothingKnots(scaled, all.knots, nknots)
  fit <- .smoothingSpline(scaled, pooled$y, pooled$w, knots, settings)
  leverages <- if (is.na(cv)) NA else fit$lev
  residuals <- y - fit$fitted[pooled$group]
  kept <- if (isTRUE(cv)) 1 - (leverages / pmax(pooled$w, .Machine$double.xmin))[pooled$group] * weights
          else 1 - (df.offset + penalty * sum(leverages)) / length(x)
  curve <- structure(list(knot = knots, nk = length(fit$coef), min = pooled$x[1L], range = extent, coef = fit$coef),
                     class = "smooth.spline.fit")
  codes <- c(icrit = match(settings$criterion, c("gcv", "cv", "df")), ispar = as.integer(fit$iter == 0L), iter = fit$iter)
  structure(list(x = pooled$x, y = fit$fitted, w = pooled$w, yin = pooled$y, tol = tol,
                 data = if (keep.data) list(x = x, y = y, w = if (is.null(w)) 1 else weights), no.weights = is.null(w),
                 n = length(x), lev = leverages, cv = cv, cv.crit = sum(weights * (residuals / kept)^2) / sum(weights),
                 pen.crit = sum(pooled$w * (pooled$y - fit$fitted)^2), crit = fit$crit, df = sum(leverages),
                 spar = fit$spar, ratio = fit$ratio, lambda = fit$lambda, iparms = codes, auxM = NULL, fit = curve,
                 call = match.call()), class = "smooth.spline")
}

print.smooth.spline <- function(x, digits = getOption("digits"), ...) {
  show <- function(value) format(value, digits = digits)
  cat("Call:\n")
  dput(x$call, control = NULL)
  cat("\nSmoothing Parameter  spar= ", show(x$spar), "  lambda= ", show(x$lambda),
      if (x$iparms[["iter"]] > 0L) c(" (", x$iparms[["iter"]], " iterations)"),
      "\nEquivalent Degrees of Freedom (Df): ", show(x$df),
      "\nPenalized Criterion (", if (!x$no.weights) "weighted ", "RSS): ", show(x$pen.crit), "\n", sep = "")
  if (!is.na(x$cv)) cat(if (x$cv) "PRESS(l.o.o. CV): " else "GCV: ", show(x$cv.crit), "\n", sep = "")
  invisible(x)
}

#' The values or derivatives of a smoothing spline, which is linear beyond the data.
predict.smooth.spline <- function(object, x, deriv = 0, ...) {
  if (missing(x) && deriv == 0) return(object[c("x", "y")])
  predict(object$fit, if (missing(x)) object$x else x, deriv, ...)
}

predict.smooth.spline.fit <- function(object, x = seq(object$min, object$min + object$range, length.out = object$nk - 4L),
                                      deriv = 0, ...) {
  scaled <- (x - object$min) / object$range
  scaled[] <- .extendLinearly(function(at, order) .bSplineValues(object$knot, object$coef, at, order), as.double(scaled), deriv, c(0, 1))
  list(x = x, y = scaled / object$range^deriv)
}

.smoothedData <- function(object) {
  if (is.null(object$data)) stop("need result of smooth.spline(keep.data = TRUE)", call. = FALSE)
  c(object$data, list(group = findInterval(object$data$x, object$x[-1L] - diff(object$x) / 2) + 1L))
}

fitted.smooth.spline <- function(object, ...) object$y[.smoothedData(object)$group]

hatvalues.smooth.spline <- function(model, ...) model$lev[.smoothedData(model)$group]

residuals.smooth.spline <- function(object, type = c("working", "response", "deviance", "pearson", "partial"), ...) {
  data <- .smoothedData(object)
  residuals <- data$y - object$y[data$group]
  switch(match.arg(type), deviance = , pearson = residuals * sqrt(data$w),
         partial = stop("type = \"partial\" is not supported"), residuals)
}
