# Linear filters, lagged copies and the inverse of differencing.

.mapColumns <- function(x, transform) {
  x <- matrix(as.double(x), NROW(x))
  do.call(cbind, lapply(seq_len(ncol(x)), function(j) transform(x[, j], j)))
}

#' Applies a moving-average or autoregressive filter to each series.
filter <- function(x, filter, method = c("convolution", "recursive"), sides = 2L, circular = FALSE, init = NULL) {
  method <- match.arg(method)
  x <- as.ts(x)
  width <- length(filter)
  if (anyNA(filter)) stop("missing values in 'filter'")
  if (method == "convolution") {
    if (width > NROW(x)) stop("'filter' is longer than time series")
    if (length(sides) != 1L || !(sides %in% 1:2)) stop("argument 'sides' must be 1 or 2")
    lead <- if (sides == 2) width %/% 2L else 0L
    values <- .mapColumns(x, function(series, j) .convolutionFilter(series, filter, lead, circular))
  } else {
    if (is.null(init)) init <- numeric(width)
    if (NROW(init) != width) stop("length of 'init' must equal length of 'filter'")
    if (NCOL(init) != 1L && NCOL(init) != NCOL(x)) stop(gettextf("'init' must have 1 or %d columns", NCOL(x)))
    init <- matrix(init, width, NCOL(x))
    values <- .mapColumns(x, function(series, j) .recursiveFilter(series, filter, rev(init[, j])))
  }
  .withTsp(if (is.matrix(x)) values else as.vector(values), tsp(x))
}

#' A matrix whose columns are `x` at lags 0 to `dimension - 1`.
embed <- function(x, dimension = 1) {
  if (!is.matrix(x) && !is.vector(x) && !is.ts(x)) stop("'x' is not a vector or matrix")
  count <- NROW(x)
  if (dimension < 1 || dimension > count) stop("wrong embedding dimension")
  values <- matrix(as.vector(x), count)
  do.call(cbind, lapply(seq_len(dimension) - 1L, function(lag) values[dimension:count - lag, , drop = FALSE]))
}

#' The inverse of `diff`, from the starting values `xi`.
diffinv <- function(x, ...) UseMethod("diffinv")

.undoDifferences <- function(x, lag, differences, initial) {
  if (differences > 1) x <- .undoDifferences(x, lag, differences - 1, diff(initial, lag))
  .integrateSeries(x, initial[seq_len(lag)])
}

diffinv.default <- function(x, lag = 1, differences = 1, xi = matrix(0, lag * differences, NCOL(x)), ...) {
  if (!is.numeric(x)) stop("'x' is not a numeric vector or matrix")
  if (lag < 1 || differences < 1) stop("bad value for 'lag' or 'differences'")
  if (NROW(xi) != lag * differences || NCOL(xi) != NCOL(x)) stop("'xi' does not have the right length")
  xi <- matrix(xi, NROW(xi))
  values <- .mapColumns(x, function(series, j) .undoDifferences(series, lag, differences, xi[, j]))
  if (is.matrix(x)) values else as.vector(values)
}

diffinv.ts <- function(x, lag = 1, differences = 1, ...) {
  values <- diffinv.default(.withoutTsp(x), lag, differences, ...)
  if (is.matrix(x)) colnames(values) <- colnames(x)
  ts(values, end = tsp(x)[2L], frequency = frequency(x))
}
