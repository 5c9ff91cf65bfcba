# A fitted spline is a list of `parts`, the `design` made from them, and the smoother's `fit`. A part is a `basis`
# and its `loadings`: row i of the model sees the sum over j of loadings[i, j] times the function at the j-th block
# of design points. Without loadings it sees the function at point i.

.loadRows <- function(loadings, x) {
  if (is.null(loadings)) return(x)
  rows <- seq_len(nrow(loadings))
  blocks <- lapply(seq_len(ncol(loadings)), function(j) loadings[, j] * x[(j - 1L) * length(rows) + rows, , drop = FALSE])
  Reduce(`+`, blocks)
}

.designOfParts <- function(parts, root) {
  kernelsOf <- function(part) {
    if (is.null(part$loadings)) return(part$basis$q)
    lapply(part$basis$q, function(kernel) .loadRows(part$loadings, t(.loadRows(part$loadings, kernel))))
  }
  list(s = do.call(cbind, lapply(parts, function(part) .loadRows(part$loadings, part$basis$s))),
       q = do.call(c, unname(lapply(parts, kernelsOf))), root = root)
}

.fitSpline <- function(parts, y, root, vmu, control) {
  design <- .designOfParts(parts, root)
  list(parts = parts, design = design, fit = .stopOnFailure(.fitGaussian(design, y, .searchFor(design, vmu, control))))
}

# log10(n * lambda) for each kernel.
.logPenalties <- function(fit) fit$nlaht - fit$theta

# The part that each column of the null space, or each kernel, belongs to.
.nullSpaceOwners <- function(parts) rep(seq_along(parts), vapply(parts, function(part) ncol(part$basis$s), 0L))

.kernelOwners <- function(parts) rep(seq_along(parts), vapply(parts, function(part) length(part$basis$q), 0L))

.checkedTerms <- function(terms, design) {
  count <- ncol(design$s) + length(design$q)
  if (length(terms) == 0L) return(matrix(1, 1L, count))
  if (is.data.frame(terms)) terms <- as.matrix(terms)
  if (!is.matrix(terms)) terms <- matrix(terms, 1L)
  if (ncol(terms) != count || !all(terms %in% 0:1)) {
    stop("'terms' must hold a 0 or 1 for each of the ", ncol(design$s), " columns of the null space and the ",
         length(design$q), " kernels", call. = FALSE)
  }
  terms
}

# All parts' bases at the same points, with the kernels' sections as the rows of the model see them.
.partsAt <- function(parts, newdata, wantsSelf, wanted) {
  owners <- .kernelOwners(parts)
  found <- lapply(seq_along(parts), function(k) {
    at <- .basisAt(parts[[k]]$basis, newdata, wantsSelf, wanted[owners == k])
    at$kernels <- lapply(at$kernels, function(kernel) {
      if (!is.null(kernel)) list(cross = .loadRows(parts[[k]]$loadings, kernel$cross), self = kernel$self)
    })
    at
  })
  if (length(unique(vapply(found, function(at) nrow(at$s), 0L))) > 1L) {
    stop("the functions were fitted at different numbers of points, so 'newdata' is needed", call. = FALSE)
  }
  list(s = do.call(cbind, lapply(found, `[[`, "s")), kernels = do.call(c, lapply(found, `[[`, "kernels")))
}

# The estimate and posterior standard deviation of each combination of components in `terms`.
.splineAt <- function(spline, newdata, terms, pstd, level = 0.95) {
  if (!isTRUE(as.logical(pstd)) && !isFALSE(as.logical(pstd))) stop("'pstd' must be TRUE or FALSE", call. = FALSE)
  if (!.isNumber(level) || level <= 0 || level >= 1) stop("'level' must be a number between 0 and 1", call. = FALSE)
  fit <- spline$fit
  terms <- .checkedTerms(terms, spline$design)
  kernelTerms <- terms[, fit$nnull + seq_len(fit$nq), drop = FALSE]
  at <- .partsAt(spline$parts, newdata, pstd, colSums(kernelTerms) > 0)
  count <- nrow(at$s)
  weights <- 10^-.logPenalties(fit)
  combinations <- seq_len(nrow(terms))
  sumOver <- function(row, part, zero) {
    for (k in which(kernelTerms[row, ] == 1)) zero <- zero + weights[k] * at$kernels[[k]][[part]]
    zero
  }
  bases <- do.call(cbind, lapply(combinations, function(row) t(at$s) * terms[row, seq_len(fit$nnull)]))
  sections <- do.call(cbind, lapply(combinations, sumOver, "cross", matrix(0, fit$nobs, count)))
  labels <- if (!is.null(rownames(terms))) list(NULL, rownames(terms))
  shaped <- function(values) if (nrow(terms) == 1L) as.vector(values) else matrix(values, count, nrow(terms), dimnames = labels)
  estimates <- crossprod(bases, fit$d) + crossprod(sections, fit$c) * 10^fit$nlaht
  deviations <- if (pstd) {
    prior <- unlist(lapply(combinations, sumOver, "self", numeric(count)))
    shaped(sqrt(fit$varht * .posteriorVariances(spline$design, weights, bases, sections, prior)))
  }
  structure(list(fit = shaped(estimates), pstd = deviations), level = level, class = "bCI")
}

#' Prints estimates with their posterior standard deviations and Bayesian confidence limits.
print.bCI <- function(x, ...) {
  estimates <- as.matrix(x$fit)
  level <- if (is.null(attr(x, "level"))) 0.95 else attr(x, "level")
  if (!is.null(x$pstd)) cat("Estimates with ", 100 * level, "% Bayesian confidence intervals\n", sep = "")
  for (k in seq_len(ncol(estimates))) {
    if (ncol(estimates) > 1L) cat("Terms ", if (is.null(colnames(estimates))) k else colnames(estimates)[k], ":\n", sep = "")
    table <- cbind(fit = estimates[, k])
    if (!is.null(x$pstd)) {
      pstd <- as.matrix(x$pstd)[, k]
      reach <- qnorm((1 + level) / 2) * pstd
      table <- cbind(table, pstd = pstd, lower = estimates[, k] - reach, upper = estimates[, k] + reach)
    }
    print(table, ...)
  }
  invisible(x)
}
