#' Whether `x` is a QR decomposition.
is.qr <- function(x) is.list(x) && inherits(x, "qr")

#' A QR decomposition as it is; nothing else can be made into one.
as.qr <- function(x) if (is.qr(x)) x else stop("'x' is not a QR decomposition: use qr()")

#' The orthogonal factor, with its columns multiplied by `Dvec`.
qr.Q <- function(qr, complete = FALSE, Dvec) {
  if (!is.qr(qr)) stop("argument is not a QR decomposition")
  rows <- nrow(qr$qr)
  columns <- if (complete) rows else min(dim(qr$qr))
  scales <- rep(1, columns)
  if (!missing(Dvec)) {
    given <- seq_len(min(length(Dvec), columns))
    scales[given] <- Dvec[given]
  }
  qr.qy(qr, diag(scales, rows, columns))
}

#' The matrix that was decomposed. Further columns, if asked for, complete it to a basis.
qr.X <- function(qr, complete = FALSE, ncol = if (complete) nrow(qr$qr) else min(dim(qr$qr))) {
  if (!is.qr(qr)) stop("argument is not a QR decomposition")
  pivot <- qr$pivot
  if (ncol < length(pivot) && any(pivot != seq_along(pivot)))
    stop("need larger value of 'ncol' as pivoting occurred")
  triangle <- qr.R(qr, complete = TRUE)
  kept <- seq_len(min(ncol, length(pivot)))
  coordinates <- diag(1, nrow(triangle), ncol)
  coordinates[, pivot[kept]] <- triangle[, kept]
  restored <- qr.qy(qr, coordinates)
  if (ncol <= length(pivot) && !is.null(dimnames(triangle)))
    dimnames(restored) <- list(rownames(triangle), colnames(triangle)[order(pivot)][kept])
  restored
}

.solveByQR <- function(decomposition, b, singular) {
  extents <- dim(decomposition$qr)
  if (decomposition$rank < min(extents)) stop(simpleError(singular, sys.call(-1L)))
  if (missing(b)) {
    if (extents[1L] != extents[2L]) stop(simpleError("only square matrices can be inverted", sys.call(-1L)))
    b <- diag(1, extents[1L])
  }
  solution <- qr.coef(decomposition, b)
  # An underdetermined system gets the solution that leaves out the last pivoted columns.
  unused <- decomposition$pivot[seq_len(extents[2L]) > decomposition$rank]
  if (is.matrix(solution)) solution[unused, ] <- 0 else solution[unused] <- 0
  solution
}

#' Solves a system, in the least-squares sense if it is overdetermined; without `b`, inverts `a`.
qr.solve <- function(a, b, tol = 1e-7)
  .solveByQR(if (is.qr(a)) a else qr(a, tol = tol), b, "singular matrix 'a' in solve")

#' Solves a system whose matrix has been decomposed.
solve.qr <- function(a, b, ...) .solveByQR(as.qr(a), b, "singular matrix 'a' in 'solve'")
