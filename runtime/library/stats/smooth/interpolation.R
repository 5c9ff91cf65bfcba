# Linear, constant and cubic interpolation.

# Points given as two vectors, or in `x` alone as a list, a matrix, a formula, a series or plain values.
.xyValues <- function(x, y = NULL) {
  if (is.null(y)) {
    pair <- if (inherits(x, "formula")) lapply(as.list(x)[3:2], eval, environment(x))
      else if (is.complex(x)) list(Re(x), Im(x))
      else if (NCOL(x) > 1L) list(x[, 1L], x[, 2L])
      else if (inherits(x, "data.frame")) list(seq_len(nrow(x)), x[[1L]])
      else if (is.list(x)) x[c("x", "y")]
      else list(if (is.ts(x)) time(x) else seq_along(x), x)
    x <- pair[[1L]]
    y <- pair[[2L]]
    if (is.null(x) || is.null(y)) stop("'x' is a list, but does not have components 'x' and 'y'", call. = FALSE)
  }
  x <- as.double(x)
  y <- as.double(y)
  if (length(x) != length(y)) stop("'x' and 'y' lengths differ", call. = FALSE)
  list(x = x, y = y)
}

# Sorted points with one `y` for each `x`, unless `ties` is "ordered".
.interpolationPoints <- function(x, y, ties, warn, na.rm = TRUE) {
  points <- .xyValues(x, y)
  if (!na.rm && anyNA(points$x)) stop("attempted to interpolate NA values", call. = FALSE)
  if (na.rm && (anyNA(points$x) || anyNA(points$y))) points <- lapply(points, `[`, !is.na(points$x) & !is.na(points$y))
  if (identical(ties, "ordered") || !is.unsorted(points$x, strictly = TRUE)) return(points)
  points <- lapply(points, `[`, order(points$x))
  first <- !duplicated(points$x)
  if (all(first)) return(points)
  if (warn) warning("collapsing to unique 'x' values", call. = FALSE)
  summarise <- match.fun(if (is.list(ties)) ties[[2L]] else ties)
  list(x = points$x[first], y = as.double(unlist(lapply(split(points$y, cumsum(first)), summarise))))
}

.linearInterpolator <- function(points, method, yleft, yright, rule, f) {
  x <- points$x
  y <- points$y
  method <- pmatch(method, c("linear", "constant"))
  if (is.na(method)) stop("invalid interpolation method", call. = FALSE)
  if (!is.numeric(rule) || !(length(rule) %in% 1:2)) stop("'rule' must be one or two numbers", call. = FALSE)
  if (method == 1L && length(x) < 2L) stop("need at least two non-NA values to interpolate", call. = FALSE)
  if (length(x) == 0L) stop("zero non-NA points", call. = FALSE)
  if (method == 2L && !isTRUE(f >= 0 && f <= 1)) stop("'f' must be between 0 and 1", call. = FALSE)
  if (missing(yleft)) yleft <- if (rule[1L] == 1) NA_real_ else y[1L]
  if (missing(yright)) yright <- if (rule[length(rule)] == 1) NA_real_ else y[length(y)]
  force(yleft)
  force(yright)
  stepWeight <- if (method == 2L) f
  function(v) .interpolate(x, y, v, yleft, yright, stepWeight)
}

#' Interpolates points with straight lines or steps.
approx <- function(x, y = NULL, xout, method = "linear", n = 50, yleft, yright, rule = 1, f = 0, ties = mean,
                   na.rm = TRUE) {
  points <- .interpolationPoints(x, y, ties, missing(ties), na.rm)
  interpolator <- .linearInterpolator(points, method, yleft, yright, rule, f)
  if (missing(xout)) {
    if (n <= 0) stop("'approx' requires n >= 1")
    xout <- seq.int(points$x[1L], points$x[length(points$x)], length.out = n)
  }
  list(x = xout, y = interpolator(xout))
}

#' A function that interpolates points with straight lines or steps.
approxfun <- function(x, y = NULL, method = "linear", yleft, yright, rule = 1, f = 0, ties = mean, na.rm = TRUE) {
  .linearInterpolator(.interpolationPoints(x, y, ties, missing(ties), na.rm), method, yleft, yright, rule, f)
}

.splineThrough <- function(points, method) {
  x <- points$x
  y <- points$y
  count <- length(x)
  if (count == 0L) stop("zero non-NA points", call. = FALSE)
  if (method == "periodic" && y[1L] != y[count]) {
    warning("spline: first and last y values differ - using y[1] for both", call. = FALSE)
    y[count] <- y[1L]
  }
  if (method != "hyman") return(.cubicSpline(x, y, method))
  if (is.unsorted(y) && is.unsorted(-y)) stop("'y' must be increasing or decreasing", call. = FALSE)
  .hermiteSpline(x, y, .hymanSlopes(x, y, .cubicSpline(x, y, "fmm")$b))
}

#' Interpolates points with a cubic spline.
spline <- function(x, y = NULL, n = 3 * length(x), method = "fmm", xmin = min(x), xmax = max(x), xout, ties = mean) {
  methods <- c("periodic", "natural", "fmm", "hyman")
  method <- methods[pmatch(method, methods)]
  if (is.na(method)) stop("invalid interpolation method")
  curve <- .splineThrough(.interpolationPoints(x, y, ties, missing(ties)), method)
  x <- curve$x
  if (missing(xout)) {
    if (n <= 0) stop("'spline' requires n >= 1")
    xout <- seq.int(xmin, xmax, length.out = n)
  }
  list(x = xout, y = .evaluateSpline(curve, xout))
}

#' A function that interpolates points with a cubic spline, and gives its derivatives.
splinefun <- function(x, y = NULL, method = c("fmm", "periodic", "natural", "monoH.FC", "hyman"), ties = mean) {
  method <- match.arg(method)
  points <- .interpolationPoints(x, y, ties, missing(ties))
  if (method == "monoH.FC") {
    if (length(points$x) < 2L) stop("need at least two non-NA values to interpolate")
    return(splinefunH(points$x, points$y, .fritschCarlsonSlopes(points$x, points$y)))
  }
  z <- .splineThrough(points, method)
  function(x, deriv = 0L) .evaluateSpline(z, x, deriv)
}

#' A function that interpolates values and slopes with a piecewise cubic.
splinefunH <- function(x, y, m) {
  if (length(y) != length(x) || length(m) != length(x)) stop("'x', 'y' and 'm' must have the same length")
  if (length(x) < 2L || anyNA(x) || anyDuplicated(x)) stop("'x' must have two or more distinct values, and no NA")
  sorted <- order(x)
  cubic <- .hermiteSpline(x[sorted], y[sorted], m[sorted])
  ends <- range(x)
  function(x, deriv = 0, extrapol = c("linear", "cubic")) {
    if (match.arg(extrapol) == "cubic") return(.evaluateSpline(cubic, x, deriv))
    .extendLinearly(function(at, order) .evaluateSpline(cubic, at, order), x, deriv, ends)
  }
}

# Continues `curve(at, deriv)`, which gives a vector or one row for each point, along its tangents beyond `ends`.
.extendLinearly <- function(curve, x, deriv, ends) {
  nearest <- pmin(pmax(x, ends[1L]), ends[2L])
  values <- curve(nearest, deriv)
  if (deriv == 1 || all(x == nearest, na.rm = TRUE)) return(values)
  if (deriv == 0) values + (x - nearest) * curve(nearest, 1L) else values * (x == nearest)
}
