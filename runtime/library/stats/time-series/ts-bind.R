# Lining up several time series, for binding and for arithmetic.

# The times that the series cover between them (`union`) or in common; NULL if there are none.
.sharedTsp <- function(series, union) {
  times <- do.call(rbind, lapply(series, tsp))
  if (is.null(times)) stop("no time series supplied", call. = FALSE)
  frequency <- times[1L, 3L]
  tolerance <- .tsTolerance()
  if (any(abs(times[, 3L] - frequency) > tolerance)) stop("not all series have the same frequency", call. = FALSE)
  steps <- (times[, 1L] - times[1L, 1L]) * frequency
  if (any(abs(steps - round(steps)) > tolerance * max(frequency, 1)))
    stop("not all series have the same phase", call. = FALSE)
  covered <- if (union) c(min(times[, 1L]), max(times[, 2L])) else c(max(times[, 1L]), min(times[, 2L]))
  if (covered[1L] <= covered[2L] + tolerance / frequency) return(unname(c(covered[1L], max(covered), frequency)))
  warning("non-intersecting series", call. = FALSE)
  NULL
}

# The bare values of `x` at the times `shared`.
.alignedValues <- function(x, shared) {
  count <- round((shared[2L] - shared[1L]) * shared[3L]) + 1
  if (!is.null(tsp(x))) return(.withoutTsp(window.default(x, shared[1L], shared[2L], extend = TRUE)))
  if (NROW(x) != 1L && NROW(x) != count) stop("non-time series not of the correct length", call. = FALSE)
  .observations(x, rep_len(seq_len(NROW(x)), count))
}

.seriesColumnNames <- function(x, label) {
  if (NCOL(x) == 1L) return(label)
  paste(label, if (is.null(colnames(x))) seq_len(ncol(x)) else colnames(x), sep = ".")
}

.bindSeries <- function(series, expressions, union, dframe) {
  labels <- vapply(as.list(expressions)[-1L], function(expression) deparse(expression)[1L], "", USE.NAMES = FALSE)
  named <- nzchar(names(series))
  labels[named] <- names(series)[named]
  present <- !vapply(series, is.null, NA)
  series <- unname(series[present])
  if (length(series) == 0L) return(NULL)
  if (length(series) == 1L) return(if (dframe) as.data.frame(series[[1L]]) else series[[1L]])
  shared <- .sharedTsp(series, union)
  if (is.null(shared)) return(NULL)
  values <- lapply(series, .alignedValues, shared)
  if (dframe) {
    columns <- lapply(values, .withTsp, shared)
    names(columns) <- labels[present]
    return(as.data.frame(columns))
  }
  names <- unlist(Map(.seriesColumnNames, series, labels[present]), use.names = FALSE)
  .withTsp(matrix(unlist(values, use.names = FALSE), ncol = length(names), dimnames = list(NULL, names)), shared)
}

#' Binds series over all the times that any of them covers.
ts.union <- function(..., dframe = FALSE) .bindSeries(list(...), substitute(list(...)), TRUE, dframe)

#' Binds series over the times that they share.
ts.intersect <- function(..., dframe = FALSE) .bindSeries(list(...), substitute(list(...)), FALSE, dframe)

#' Binds series as `ts.union` does.
cbind.ts <- function(..., deparse.level = 1) .bindSeries(list(...), substitute(list(...)), TRUE, FALSE)

#' Arithmetic and comparison; two series are matched by time.
Ops.ts <- function(e1, e2) {
  if (missing(e2)) return(NextMethod(.Generic))
  if (!is.ts(e1) || !is.ts(e2)) {
    series <- if (is.ts(e1)) e1 else e2
    if (max(length(e1), length(e2)) > length(series)) stop("time-series/vector length mismatch")
    result <- NextMethod(.Generic)
    return(if (NROW(result) == NROW(series)) .withTsp(result, tsp(series), oldClass(series)) else result)
  }
  operator <- get(.Generic, mode = "function")
  shared <- .sharedTsp(list(e1, e2), FALSE)
  if (is.null(shared)) return(integer())
  operand <- function(x, expression) {
    values <- .alignedValues(x, shared)
    if (NCOL(x) == 1L) return(as.vector(values))
    colnames(values) <- .seriesColumnNames(x, deparse(expression)[1L])
    values
  }
  .withTsp(operator(operand(e1, substitute(e1)), operand(e2, substitute(e2))), shared)
}
