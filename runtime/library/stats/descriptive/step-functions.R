# Step functions. Each keeps its knots `x`, its values there `y`, and `yleft`, `yright` and `f` in its environment.

# Between two knots the value is a share `f` of the way from the left knot's to the right knot's.
.stepFunction <- function(x, y, yleft, yright, f, class, call) {
  levels <- c(yleft, if (f == 0) y[-length(y)] else if (f == 1) y[-1L] else (1 - f) * y[-length(y)] + f * y[-1L], yright)
  evaluate <- function(v) {
    v <- as.double(v)
    values <- levels[findInterval(v, x) + 1L]
    knot <- match(v, x, 0L)
    values[knot > 0L] <- y[knot]
    values
  }
  structure(evaluate, class = c(class, "function"), call = call)
}

#' A step function with the values `y` before, between and after the knots `x`.
stepfun <- function(x, y, f = as.numeric(right), ties = "ordered", right = FALSE) {
  if (is.unsorted(x)) stop("stepfun: 'x' must be ordered increasingly")
  n <- length(x)
  if (n < 1L) stop("'x' must have length >= 1")
  if (length(y) != n + 1L) stop("'y' must be one longer than 'x'")
  x <- as.double(x)
  y <- as.double(y)
  atKnots <- if (right) y[-(n + 1L)] else y[-1L]
  if (anyDuplicated(x)) {
    merge <- if (identical(ties, "ordered")) function(values) values[if (right) 1L else length(values)] else ties
    atKnots <- vapply(split(atKnots, match(x, x)), merge, 0, USE.NAMES = FALSE)
  }
  .stepFunction(unique(x), atKnots, y[1L], y[n + 1L], f, "stepfun", sys.call())
}

#' The empirical distribution function of a sample.
ecdf <- function(x) {
  x <- sort(x)
  if (length(x) == 0L) stop("'x' must have 1 or more non-missing values")
  x <- as.double(x)
  runEnds <- which(c(x[-1L] != x[-length(x)], TRUE))
  fn <- .stepFunction(x[runEnds], runEnds / length(x), 0, 1, 0, c("ecdf", "stepfun"), sys.call())
  assign("nobs", length(x), envir = environment(fn))
  fn
}

#' Whether an object is a step function.
is.stepfun <- function(x) is.function(x) && inherits(x, "stepfun")

#' Turns an object into a step function.
as.stepfun <- function(x, ...) UseMethod("as.stepfun")

#' A step function as it is.
as.stepfun.default <- function(x, ...) {
  if (!is.stepfun(x)) stop("no 'as.stepfun' method available for 'x'")
  x
}

#' The points at which a function jumps.
knots <- function(Fn, ...) UseMethod("knots")

#' The points at which a step function jumps.
knots.stepfun <- function(Fn, ...) environment(Fn)$x

#' The quantiles of the sample behind an empirical distribution function.
quantile.ecdf <- function(x, ...) {
  steps <- environment(x)
  quantile(rep(steps$x, diff(c(0, round(steps$nobs * steps$y)))), ...)
}

.abridged <- function(values, digits, fitting) {
  shown <- formatC(values, digits = digits)
  n <- length(shown)
  paste(if (n > fitting) c(shown[1:3], " ...", shown[n - 1:0]) else shown, collapse = ", ")
}

.printKnots <- function(title, fn, digits, ...) {
  cat(title, "\nCall: ", sep = "")
  print(attr(fn, "call"), ...)
  cat(" x[1:", length(knots(fn)), "] = ", .abridged(knots(fn), digits, 5L), "\n", sep = "")
}

#' Prints the call and the outer knots.
print.ecdf <- function(x, digits = getOption("digits") - 2L, ...) {
  .printKnots("Empirical CDF ", x, digits, ...)
  invisible(x)
}

#' Prints the call, and the outer knots and levels.
print.stepfun <- function(x, digits = getOption("digits") - 2L, ...) {
  .printKnots("Step function", x, digits, ...)
  levels <- environment(x)$levels
  cat(length(levels), " plateau levels = ", .abridged(levels, digits, 5L), "\n", sep = "")
  invisible(x)
}

#' Prints all the knots and levels.
summary.stepfun <- function(object, ...) {
  steps <- environment(object)
  n <- length(steps$x)
  cat("Step function with continuity 'f'=", format(steps$f), ", ", n, if (n <= 6L) "knots at\n" else "knots with summary\n")
  show <- function(values) print(if (n <= 6L) values else summary(values))
  show(steps$x)
  cat(if (n <= 6L) "  and\t" else "\nand\t", n + 1L, " plateau levels (y) ", if (n <= 6L) "at\n" else "with summary\n", sep = "")
  show(steps$levels)
  invisible()
}

#' A summary of the distinct values of the sample.
summary.ecdf <- function(object, ...) {
  header <- paste("Empirical CDF:\t ", length(knots(object)), "unique values with summary\n")
  structure(summary(knots(object), ...), header = header, class = "summary.ecdf")
}

#' Prints the summary under its header.
print.summary.ecdf <- function(x, ...) {
  cat(attr(x, "header"))
  print(structure(c(unclass(x)), class = c("summaryDefault", "table")), ...)
  invisible(x)
}
