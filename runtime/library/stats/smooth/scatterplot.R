# Scatterplot smoothers that return points.

.sortedPoints <- function(x, y) {
  points <- .xyValues(x, y)
  if (length(points$x) == 0L) stop("there are no points to smooth", call. = FALSE)
  lapply(points, `[`, order(points$x))
}

#' Smooths a scatterplot by robust locally weighted lines.
lowess <- function(x, y = NULL, f = 2 / 3, iter = 3L, delta = 0.01 * diff(range(x))) {
  points <- .sortedPoints(x, y)
  x <- points$x
  if (!all(is.finite(x), is.finite(points$y))) stop("missing or infinite values in inputs are not allowed")
  if (!is.finite(f) || f <= 0) stop("'f' must be finite and > 0")
  if (!is.finite(iter) || iter < 0) stop("'iter' must be finite and >= 0")
  if (!is.finite(delta) || delta < 0) stop("'delta' must be finite and >= 0")
  list(x = x, y = .lowess(x, points$y, f, iter, delta))
}

#' The Nadaraya-Watson kernel regression estimate.
ksmooth <- function(x, y, kernel = c("box", "normal"), bandwidth = 0.5, range.x = range(x),
                    n.points = max(100L, length(x)), x.points) {
  if (missing(y) || is.null(y)) stop("numeric y must be supplied.\nFor density estimation use density()")
  points <- .sortedPoints(x, y)
  at <- if (missing(x.points)) seq.int(min(range.x), max(range.x), length.out = n.points) else sort(x.points)
  list(x = as.double(at), y = .kernelRegression(points$x, points$y, at, match.arg(kernel), bandwidth))
}

#' Friedman's super smoother: running lines whose span is chosen locally by cross-validation.
supsmu <- function(x, y, wt = rep(1, length(y)), span = "cv", periodic = FALSE, bass = 0, trace = FALSE) {
  if (trace) stop("'trace' is not supported")
  if (identical(span, "cv")) span <- 0
  if (!is.numeric(span) || span < 0 || span > 1) stop("'span' must be between 0 and 1.")
  if (length(x) != length(y)) stop("number of observations in 'x' and 'y' must match.")
  if (length(wt) != length(y)) stop("number of weights must match number of observations.")
  usable <- which(is.finite(x + y + wt))
  if (length(usable) == 0L) stop("no finite observations")
  if (length(usable) < length(y)) warning(gettextf("%d observations with NAs, NaNs and/or Infs deleted", length(y) - length(usable)))
  usable <- usable[order(x[usable], y[usable])]
  x <- as.vector(x)[usable]
  if (periodic && (x[1L] < 0 || x[length(x)] > 1)) stop("'x' must be between 0 and 1 for periodic smooth")
  first <- !duplicated(x)
  list(x = x[first], y = .superSmooth(x, y[usable], wt[usable], periodic, span, bass)[first])
}

#' The closest non-decreasing fit to the points.
isoreg <- function(x, y = NULL) {
  points <- .xyValues(x, y)
  if (!all(is.finite(points$x), is.finite(points$y))) stop("missing values not allowed")
  ordered <- !is.unsorted(points$x, strictly = TRUE)
  sorting <- if (!ordered) order(points$x, -points$y)
  values <- if (ordered) points$y else points$y[sorting]
  fit <- .isotonicRegression(values)
  structure(c(points, list(yf = fit$fitted, yc = c(0, cumsum(values)), iKnots = fit$ends, isOrd = ordered, ord = sorting,
                           call = match.call())), class = "isoreg")
}

fitted.isoreg <- function(object, ...) if (object$isOrd) object$yf else object$yf[order(object$ord)]

residuals.isoreg <- function(object, ...) object$y - fitted(object)

as.stepfun.isoreg <- function(x, ...) {
  stepfun(sort(x$x)[x$iKnots], x$yf[c(x$iKnots, length(x$yf))], right = TRUE)
}

print.isoreg <- function(x, digits = getOption("digits"), ...) {
  cat("Isotonic regression from ", deparse1(x$call), ",\n  with ", length(x$iKnots), " knots / breaks at obs.nr. ",
      paste(x$iKnots, collapse = " "), " ;\n", sep = "")
  if (x$isOrd) {
    cat("  initially ordered 'x'\n")
  } else {
    cat("  (x,y) ordering:")
    str(x$ord)
  }
  cat("  and further components ")
  str(unclass(x)[c("x", "y", "yf", "yc")], digits.d = 3L + max(0L, digits - 7L))
  invisible(x)
}
