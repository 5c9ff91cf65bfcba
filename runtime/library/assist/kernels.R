# Reproducing kernels. Each takes two sets of points and gives the matrix of its values between them.

.stopOutsideDomain <- function(kernel, ...) {
  message <- paste0("'", kernel, "' ", ...)
  stop(structure(list(message = message, call = NULL), class = c("kernelDomainError", "error", "condition")))
}

.checkedPoints <- function(points, kernel, lower = -Inf, upper = Inf) {
  if (!is.numeric(points) && !is.logical(points)) stop("'", kernel, "' needs numeric points", call. = FALSE)
  points <- as.double(points)
  if (!all(is.finite(points))) .stopOutsideDomain(kernel, "needs finite points, but was given ", points[!is.finite(points)][1L])
  # The slack admits an end of the interval that was computed with rounding.
  outside <- points < lower - 1e-10 | points > upper + 1e-10
  if (any(outside)) {
    domain <- if (is.finite(upper)) paste0("in [", format(lower), ", ", format(upper), "]") else "that are not negative"
    .stopOutsideDomain(kernel, "needs points ", domain, ", but was given ", format(points[outside][1L]))
  }
  points
}

.kernelOrder <- function(order, kernel, lowest, highest = Inf) {
  if (!is.numeric(order) || length(order) != 1L || !is.finite(order) || order != round(order) || order < lowest || order > highest) {
    range <- if (is.finite(highest)) paste("from", lowest, "to", highest) else paste("of at least", lowest)
    stop("the order of '", kernel, "' must be a whole number ", range, call. = FALSE)
  }
  order
}

.lineKernel <- function(kernel, kind, s, t, parameter, lower = -Inf, upper = Inf) {
  first <- .checkedPoints(s, kernel, lower, upper)
  .kernelMatrix(kind, first, if (identical(s, t)) first else .checkedPoints(t, kernel, lower, upper), parameter)
}

#' The kernel of linear splines on [0, 1].
linear <- function(s, t = s) .lineKernel("linear", "polynomial", s, t, 1, 0, 1)

#' The kernel of cubic splines on [0, 1].
cubic <- function(s, t = s) .lineKernel("cubic", "polynomial", s, t, 2, 0, 1)

#' The kernel of quintic splines on [0, 1].
quintic <- function(s, t = s) .lineKernel("quintic", "polynomial", s, t, 3, 0, 1)

#' The kernel of septic splines on [0, 1].
septic <- function(s, t = s) .lineKernel("septic", "polynomial", s, t, 4, 0, 1)

#' The kernel of linear splines on any interval that starts at zero.
linear2 <- function(s, t = s) .lineKernel("linear2", "power", s, t, 0, 0)

#' The kernel of cubic splines on any interval that starts at zero.
cubic2 <- function(s, t = s) .lineKernel("cubic2", "power", s, t, 1, 0)

#' The kernel of quintic splines on any interval that starts at zero.
quintic2 <- function(s, t = s) .lineKernel("quintic2", "power", s, t, 2, 0) / 4

#' The kernel of septic splines on any interval that starts at zero: 36 times the textbook's, as in published fits.
septic2 <- function(s, t = s) .lineKernel("septic2", "power", s, t, 3, 0)

#' The kernel of splines of period one.
periodic <- function(s, t = s, order = 2) .lineKernel("periodic", "periodic", s, t, .kernelOrder(order, "periodic", 1, 10))

#' The kernel of an L-spline, which leaves the solutions of a linear differential equation unpenalised.
lspline <- function(x, y = x, type = "exp", r = 1) {
  type <- .checkedChoice(type, "type", c("exp", "logit", "linSinCos", "sine0", "sine1"))
  if (type != "exp" && !missing(r)) stop("'r' applies only to type \"exp\"")
  if (!.isNumber(r) || r == 0) stop("'r' must be one number other than zero")
  .lineKernel("lspline", type, x, y, r, if (type %in% c("sine0", "sine1")) -Inf else 0)
}

# Points in several dimensions, as the rows of a matrix.
.pointMatrix <- function(points, kernel) {
  if (is.list(points)) {
    if (length(unique(vapply(points, NROW, 0))) != 1L) stop("the coordinates given to '", kernel, "' differ in length", call. = FALSE)
    points <- do.call(cbind, unname(as.list(points)))
  }
  matrix(.checkedPoints(points, kernel), NROW(points), NCOL(points))
}

.semiKernel <- function(s, u, order, kernel) {
  if (ncol(s) != ncol(u)) stop("the two sets of points given to '", kernel, "' differ in dimension", call. = FALSE)
  .kernelMatrix("thinPlate", s, if (identical(s, u)) s else u, .kernelOrder(order, kernel, ncol(s) %/% 2 + 1))
}

#' The thin-plate semi-kernel, which is positive only beside the polynomials of degree below `order`.
tp.pseudo <- function(s, u = s, order = 2) .semiKernel(.pointMatrix(s, "tp.pseudo"), .pointMatrix(u, "tp.pseudo"), order, "tp.pseudo")

# The monomials of degree below `order`, about `centre`.
.monomials <- function(points, order, centre = colMeans(points)) {
  columns <- matrix(1, nrow(points), 1L)
  degrees <- 0
  for (k in seq_len(ncol(points))) {
    from <- rep(seq_along(degrees), order - degrees)
    powers <- sequence(order - degrees) - 1
    columns <- columns[, from, drop = FALSE] * outer(points[, k] - centre[k], powers, "^")
    degrees <- degrees[from] + powers
  }
  columns
}

#' The thin-plate kernel: the semi-kernel less its polynomial part on each set of points.
tp <- function(s, u = s, order = 2) {
  s <- .pointMatrix(s, "tp")
  u <- .pointMatrix(u, "tp")
  semi <- .semiKernel(s, u, order, "tp")
  oneSide <- qr.resid(qr(.monomials(s, order)), semi)
  t(qr.resid(qr(.monomials(u, order)), t(oneSide))) / sqrt(as.double(nrow(s)) * nrow(u))
}

# The kernel tp(design) at new points, with the polynomial part still that of the design.
.extendThinPlate <- function(design, points, order = 2) {
  design <- .pointMatrix(design, "tp")
  points <- .pointMatrix(points, "tp")
  polynomials <- qr(.monomials(design, order))
  kept <- seq_len(polynomials$rank)
  span <- qr.Q(polynomials)[, kept, drop = FALSE]
  atPoints <- .monomials(points, order, colMeans(design))[, polynomials$pivot[kept], drop = FALSE]
  coordinates <- backsolve(qr.R(polynomials)[kept, kept, drop = FALSE], t(atPoints), transpose = TRUE)
  between <- .semiKernel(design, points, order, "tp")
  adjusted <- between - (.semiKernel(design, design, order, "tp") %*% span) %*% coordinates
  list(cross = qr.resid(polynomials, adjusted) / nrow(design),
       self = -colSums(coordinates * crossprod(span, between + adjusted)) / nrow(design))
}

#' The kernel of pseudo-splines on the sphere. Points are longitudes, then latitudes, in radians.
sphere <- function(x, y = x, order = 2) {
  onSphere <- function(points) {
    points <- .pointMatrix(points, "sphere")
    if (ncol(points) != 2L) stop("'sphere' needs two coordinates: longitude and latitude", call. = FALSE)
    beyond <- abs(points[, 2L]) > pi / 2 + 1e-4
    if (any(beyond)) .stopOutsideDomain("sphere", "needs latitudes in [-pi/2, pi/2], but was given ", format(points[beyond, 2L][1L]))
    points
  }
  first <- onSphere(x)
  .kernelMatrix("sphere", first, if (identical(x, y)) first else onSphere(y), .kernelOrder(order, "sphere", 2, 6))
}

.sameLevel <- function(x, y, kernel) {
  if (anyNA(x) || anyNA(y)) .stopOutsideDomain(kernel, "was given a missing level")
  levels <- unique(as.vector(x))
  outer(match(as.vector(x), levels), match(as.vector(y), levels, 0L), "==") + 0
}

#' The kernel that shrinks the effects of a factor towards zero.
shrink0 <- function(x, y = x) .sameLevel(x, y, "shrink0")

#' The kernel that shrinks the effects of a factor towards their mean.
shrink1 <- function(x, y = x) .sameLevel(x, y, "shrink1") - 1 / length(unique(as.vector(x)))

#' The kernel of the space that a function spans, or a list of orthonormal functions, from their values.
kron <- function(x, y = x) {
  x <- .pointMatrix(x, "kron")
  y <- .pointMatrix(y, "kron")
  if (ncol(x) != ncol(y)) stop("'x' and 'y' must hold the same number of functions")
  tcrossprod(x, y)
}

#' The product of kernels. A vector stands for its `kron`.
rk.prod <- function(x, ...) {
  factors <- lapply(list(x, ...), function(factor) if (is.matrix(factor)) factor else kron(factor))
  if (length(unique(lapply(factors, dim))) > 1L) stop("the kernels of a product must have the same dimensions")
  Reduce(`*`, factors)
}

#' The inverse of the logit.
alogit <- function(x) plogis(x)
