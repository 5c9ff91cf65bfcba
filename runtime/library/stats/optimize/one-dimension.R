#' Finds a minimum or maximum of a function of one variable inside an interval.
optimize <- function(f, interval, ..., lower = min(interval), upper = max(interval), maximum = FALSE,
                     tol = .Machine$double.eps^0.25) {
  f <- match.fun(f)
  best <- .brentMinimum(if (maximum) function(x) -f(x, ...) else function(x) f(x, ...), lower, upper, tol)
  if (maximum) list(maximum = best, objective = f(best, ...)) else list(minimum = best, objective = f(best, ...))
}

#' The same as `optimize`.
optimise <- optimize

# Moves ends outwards by doubling steps for as long as `moving(values)` names any. A step that fails is shortened.
.widenBracket <- function(f, bracket, moving, maxiter, trace) {
  steps <- c(-0.01, 0.01) * pmax(1e-4, abs(bracket$ends))
  while (length(sides <- moving(bracket$values))) {
    if (bracket$steps >= maxiter) stop(gettextf("no sign change found in %d iterations", bracket$steps), call. = FALSE)
    bracket$steps <- bracket$steps + 1L
    for (side in sides) {
      trial <- bracket$ends[side] + steps[side]
      value <- if (is.finite(trial)) f(trial) else NA
      if (!is.na(value)) {
        bracket$ends[side] <- trial
        bracket$values[side] <- value
      }
      steps[side] <- steps[side] * if (is.na(value)) 0.5 else 2
    }
    if (trace >= 2) cat(sprintf(" .. modified lower,upper: (%15g,%15g)\n", bracket$ends[1L], bracket$ends[2L]))
  }
  if (trace >= 1 && bracket$steps > 0L)
    cat(sprintf("extended to [%g, %g] in %d steps\n", bracket$ends[1L], bracket$ends[2L], bracket$steps))
  bracket
}

#' Finds a zero of a function between two points at which it has opposite signs.
uniroot <- function(f, interval, ..., lower = min(interval), upper = max(interval), f.lower = f(lower, ...),
                    f.upper = f(upper, ...), extendInt = c("no", "yes", "downX", "upX"), check.conv = FALSE,
                    tol = .Machine$double.eps^0.25, maxiter = 1000, trace = 0) {
  f <- match.fun(f)
  if (!missing(interval) && length(interval) != 2L) stop("'interval' must be a vector of length 2")
  if (!is.numeric(lower) || !is.numeric(upper) || lower >= upper) stop("lower < upper  is not fulfilled")
  if (is.na(f.lower)) stop("f.lower = f(lower) is NA")
  if (is.na(f.upper)) stop("f.upper = f(upper) is NA")
  objective <- function(x) f(x, ...)
  bracket <- list(ends = c(lower, upper), values = c(f.lower, f.upper), steps = 0L)
  extendInt <- if (missing(extendInt)) "no" else match.arg(extendInt)
  if (extendInt != "no") {
    moving <- switch(extendInt,
      yes = function(values) if (prod(sign(values)) > 0) 1:2,
      upX = function(values) if (values[1L] > 0) 1L else if (values[2L] < 0) 2L,
      downX = function(values) if (values[1L] < 0) 1L else if (values[2L] > 0) 2L)
    bracket <- .widenBracket(objective, bracket, moving, maxiter, trace)
  }
  if (prod(sign(bracket$values)) > 0) stop("f() values at end points not of opposite sign")
  found <- .brentRoot(objective, bracket$ends[1L], bracket$ends[2L], bracket$values, tol, maxiter)
  if (!found$converged) (if (check.conv) stop else warning)(gettextf("_NOT_ converged in %d iterations", found$iter))
  list(root = found$root, f.root = f(found$root, ...), iter = found$iter + bracket$steps,
       init.it = if (bracket$steps > 0L) bracket$steps else NA_integer_, estim.prec = found$precision)
}

#' Integrates a vectorised function over a finite or infinite range by adaptive quadrature.
integrate <- function(f, lower, upper, ..., subdivisions = 100L, rel.tol = .Machine$double.eps^0.25,
                      abs.tol = rel.tol, stop.on.error = TRUE, keep.xy = FALSE, aux = NULL) {
  f <- match.fun(f)
  if (length(lower) != 1L || length(upper) != 1L) stop("'lower' and 'upper' must each be one number")
  found <- .quadrature(function(x) f(x, ...), lower, upper, abs.tol, rel.tol, subdivisions)
  if (stop.on.error && found$message != "OK") stop(found$message)
  found$call <- match.call()
  class(found) <- "integrate"
  found
}

#' Prints an integral with its error bound.
print.integrate <- function(x, digits = getOption("digits"), ...) {
  if (x$message == "OK") cat(format(x$value, digits = digits), "with absolute error <", format(x$abs.error, digits = 2L))
  else cat("failed with message", sQuote(x$message))
  cat("\n")
  invisible(x)
}
