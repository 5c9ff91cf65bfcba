# One set of variables, centred and decomposed.
.canonicalSide <- function(x, centre, name) {
  if (is.logical(centre)) {
    centre <- if (centre) colMeans(x) else numeric(ncol(x))
  } else {
    centre <- rep_len(centre, ncol(x))
  }
  decomposition <- qr(x - rep(centre, each = nrow(x)))
  if (decomposition$rank == 0L) .stopInCaller("'", name, "' has rank 0")
  kept <- seq_len(decomposition$rank)
  weightsFor <- function(directions) {
    weights <- backsolve(decomposition$qr, directions, k = length(kept))
    rownames(weights) <- colnames(decomposition$qr)[kept]
    weights
  }
  list(basis = qr.Q(decomposition)[, kept, drop = FALSE], centre = centre, weightsFor = weightsFor)
}

#' The canonical correlations between two sets of variables, by Björck and Golub's method.
cancor <- function(x, y, xcenter = TRUE, ycenter = TRUE) {
  x <- as.matrix(x)
  y <- as.matrix(y)
  if (nrow(x) != nrow(y)) stop("unequal number of rows in 'cancor'")
  if (length(x) == 0L || length(y) == 0L) stop("dimension 0 in 'x' or 'y'")
  left <- .canonicalSide(x, xcenter, "x")
  right <- .canonicalSide(y, ycenter, "y")
  angles <- svd(crossprod(left$basis, right$basis), ncol(left$basis), ncol(right$basis))
  list(
    cor = angles$d, xcoef = left$weightsFor(angles$u), ycoef = right$weightsFor(angles$v),
    xcenter = left$centre, ycenter = right$centre
  )
}
