#' Principal components, by the singular value decomposition of the data.
prcomp <- function(x, ...) UseMethod("prcomp")

#' Keeps at most `rank.` components, and only those whose deviation exceeds `tol` times the first.
prcomp.default <- function(x, retx = TRUE, center = TRUE, scale. = FALSE, tol = NULL, rank. = NULL, ...) {
  chkDots(...)
  x <- as.matrix(x)
  if (!is.numeric(x) && !is.logical(x) && !is.complex(x)) stop("'x' must be numeric")
  x <- scale(x, center = center, scale = scale.)
  usedOrFalse <- function(name) if (is.null(attr(x, name))) FALSE else attr(x, name)
  if (any(attr(x, "scaled:scale") == 0, na.rm = TRUE))
    stop("cannot rescale a constant/zero column to unit variance")
  if (!is.null(rank.) && !isTRUE(rank. >= 1)) stop("'rank.' must be one positive number")

  count <- min(dim(x), rank.)
  decomposition <- svd(x, nu = 0L, nv = count)
  deviations <- decomposition$d / sqrt(max(1, nrow(x) - 1))
  if (!is.null(tol)) count <- min(count, sum(deviations > tol * deviations[1L]))
  rotation <- decomposition$v[, seq_len(count), drop = FALSE]
  dimnames(rotation) <- list(colnames(x), sprintf("PC%d", seq_len(count)))
  fit <- list(
    sdev = deviations, rotation = rotation,
    center = usedOrFalse("scaled:center"), scale = usedOrFalse("scaled:scale")
  )
  if (retx) fit$x <- x %*% rotation
  structure(fit, class = "prcomp")
}

#' The variables are those of a formula without a response.
prcomp.formula <- function(formula, data = NULL, subset, na.action, ...) {
  call <- match.call()
  call[[1L]] <- quote(prcomp)
  variables <- .variablesOf(call, formula, parent.frame(), "PCA")
  .withFormulaOrigin(prcomp.default(variables, ...), call, variables, "x")
}

#' Prints the deviations and the rotation, and with `print.x` the scores.
print.prcomp <- function(x, print.x = FALSE, ...) {
  cat(sprintf("Standard deviations (1, .., p=%d):\n", length(x$sdev)))
  print(x$sdev, ...)
  cat(sprintf("\nRotation (n x k) = (%d x %d):\n", nrow(x$rotation), ncol(x$rotation)))
  print(x$rotation, ...)
  if (print.x && length(x$x) > 0L) {
    cat("\nRotated variables:\n")
    print(x$x, ...)
  }
  invisible(x)
}

#' Adds the share of the variance that each component explains.
summary.prcomp <- function(object, ...) {
  chkDots(...)
  importance <- .importanceTable(object$sdev, function(shares) round(shares, 5L))
  colnames(importance) <- c(colnames(object$rotation), character(ncol(importance) - ncol(object$rotation)))
  object$importance <- importance
  structure(object, class = "summary.prcomp")
}

#' Prints the importance of the components that were kept.
print.summary.prcomp <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  kept <- ncol(x$rotation)
  which <- if (kept < length(x$sdev)) sprintf("first k=%d (out of %d) ", kept, length(x$sdev))
  cat("Importance of ", which, "components:\n", sep = "")
  print(x$importance[, seq_len(kept), drop = FALSE], digits = digits, ...)
  invisible(x)
}

#' The scores of the original observations, or of new ones.
predict.prcomp <- function(object, newdata, ...) {
  chkDots(...)
  if (!missing(newdata)) return(.projectOnComponents(newdata, object$rotation, object$center, object$scale))
  if (is.null(object$x)) stop("no scores are available: refit with 'retx=TRUE'")
  object$x
}
