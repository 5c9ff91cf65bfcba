# B-spline and natural spline bases for model formulas.

#' The B-splines with the given knots, or their derivatives, at each `x`.
splineDesign <- function(knots, x, ord = 4L, derivs = 0L, outer.ok = FALSE, sparse = FALSE) {
  if (sparse) stop("sparse matrices are not supported")
  if (anyNA(knots) || anyNA(x)) stop("'knots' and 'x' must not have missing values")
  knots <- sort(as.double(knots))
  count <- length(knots)
  if (ord < 1 || ord > count) stop("'ord' must be positive integer, at most the number of knots")
  if (length(derivs) == 0L) stop("empty 'derivs'")
  if (length(derivs) > max(length(x), 1L)) stop("length of 'derivs' is larger than length of 'x'")
  if (any(derivs < 0 | derivs >= ord)) stop(gettextf("'derivs' must be in {0,..,%d}, less than 'ord'", ord - 1L))
  if (!outer.ok && count < 2 * ord - 1) stop(gettextf("need at least 2*ord -1 (=%d) knots", 2 * ord - 1))
  covered <- count >= 2 * ord && all(x >= knots[ord] & x <= knots[count - ord + 1])
  if (!covered && !outer.ok)
    stop(gettextf("the 'x' data must be in the range %g to %g unless you set 'outer.ok = TRUE'", knots[ord], knots[count - ord + 1]))
  padding <- if (covered) 0 else ord - 1
  padded <- c(rep(knots[1L], padding), knots, rep(knots[count], padding))
  design <- .bSplineDesign(padded, ord, x, derivs)[, padding + seq_len(count - ord), drop = FALSE]
  # The highest derivative is a step function, taken from the right.
  design[ord > 1 & derivs == ord - 1 & x == padded[length(padded) - ord + 1], ] <- 0
  replace(design, is.na(design), 0)
}

#' As `splineDesign`, in a list with its arguments.
spline.des <- function(knots, x, ord = 4, derivs = integer(length(x)), outer.ok = FALSE, sparse = FALSE) {
  list(knots = sort(as.vector(knots)), order = ord, derivs = derivs, design = splineDesign(knots, x, ord, derivs, outer.ok, sparse))
}

# Interior knots at quantiles, enough for `df` columns when `fixed` columns come without any.
.quantileKnots <- function(x, df, fixed, boundary) {
  if (df < fixed) warning(gettextf("'df' was too small; have used %d", fixed), call. = FALSE)
  if (df <= fixed) return(NULL)
  quantile(x[which(x >= boundary[1L] & x <= boundary[2L])], seq_len(df - fixed) / (df - fixed + 1))
}

.newBasis <- function(values, x, degree, knots, boundary, intercept, class) {
  basis <- matrix(NA_real_, length(x), ncol(values), dimnames = list(names(x), seq_len(ncol(values))))
  basis[!is.na(x), ] <- values
  structure(basis, degree = degree, knots = if (is.null(knots)) numeric() else knots, Boundary.knots = boundary,
            intercept = intercept, class = c(class, "basis", "matrix"))
}

.basisKnots <- function(knots, boundary, order) {
  if (length(boundary) != 2L || !all(is.finite(c(boundary, knots))))
    stop("the knots must be finite, with two in 'Boundary.knots'", call. = FALSE)
  sort(c(rep(boundary, order), knots))
}

#' A B-spline basis for polynomial splines. Beyond the boundary knots the end polynomials continue.
bs <- function(x, df = NULL, knots = NULL, degree = 3, intercept = FALSE, Boundary.knots = range(x, na.rm = TRUE)) {
  degree <- as.integer(degree)
  if (is.na(degree) || degree < 1L) stop("'degree' must be integer >= 1")
  boundary <- sort(as.vector(Boundary.knots))
  values <- as.double(x)[!is.na(x)]
  if (is.null(knots) && !is.null(df)) knots <- .quantileKnots(values, df, degree + intercept, boundary)
  all <- .basisKnots(knots, boundary, degree + 1L)
  nearest <- pmin(pmax(values, boundary[1L]), boundary[2L])
  design <- .bSplineDesign(all, degree + 1L, nearest, 0L)
  if (any(values != nearest)) {
    warning("some 'x' values beyond boundary knots may cause ill-conditioned bases")
    for (order in seq_len(degree))
      design <- design + (values - nearest)^order / factorial(order) * .bSplineDesign(all, degree + 1L, nearest, order)
  }
  .newBasis(if (intercept) design else design[, -1L, drop = FALSE], x, degree, knots, boundary, intercept, "bs")
}

#' A basis for natural cubic splines, which are linear beyond the boundary knots.
ns <- function(x, df = NULL, knots = NULL, intercept = FALSE, Boundary.knots = range(x, na.rm = TRUE)) {
  boundary <- sort(as.vector(Boundary.knots))
  values <- as.double(x)[!is.na(x)]
  if (missing(Boundary.knots) && length(values) == 1L) boundary <- sort(values * c(7, 9) / 8)
  if (is.null(knots) && !is.null(df)) knots <- .quantileKnots(values, df, 1L + intercept, boundary)
  all <- .basisKnots(knots, boundary, 4L)
  design <- function(at, order) {
    full <- .bSplineDesign(all, 4L, at, order)
    if (intercept) full else full[, -1L, drop = FALSE]
  }
  unbent <- qr.Q(qr(t(design(boundary, 2L))), complete = TRUE)[, -(1:2), drop = FALSE]
  .newBasis(.extendLinearly(design, values, 0L, boundary) %*% unbent, x, 3L, knots, boundary, intercept, "ns")
}

.basisSettings <- function(basis) attributes(basis)[c(if (inherits(basis, "bs")) "degree", "knots", "Boundary.knots", "intercept")]

#' The same B-spline basis at new values.
predict.bs <- function(object, newx, ...) if (missing(newx)) object else do.call(bs, c(list(newx), .basisSettings(object)))

#' The same natural spline basis at new values.
predict.ns <- function(object, newx, ...) if (missing(newx)) object else do.call(ns, c(list(newx), .basisSettings(object)))

# Fixes the knots in the call, so that prediction uses those of the fit.
.callWithKnots <- function(basis, call, name, maker) {
  if (!(deparse(call[[1L]])[1L] %in% c(name, paste0("splines::", name)))) return(call)
  as.call(c(list(call[[1L]], match.call(maker, call)$x), .basisSettings(basis)))
}

makepredictcall.bs <- function(var, call) .callWithKnots(var, call, "bs", bs)

makepredictcall.ns <- function(var, call) .callWithKnots(var, call, "ns", ns)
