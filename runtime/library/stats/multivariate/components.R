# What prcomp, princomp and factanal share.

# The matrix of the variables in a one-sided formula, with the rows that were dropped as its "na.action".
.variablesOf <- function(call, formula, env, analysis) {
  frame <- .testFrame(call, formula, env)
  terms <- attr(frame, "terms")
  problem <- if (attr(terms, "response") > 0L) "response not allowed in formula"
    else if (!all(vapply(frame, is.numeric, NA))) paste(analysis, "applies only to numerical variables")
  if (!is.null(problem)) stop(simpleError(problem, call))
  attr(terms, "intercept") <- 0L
  variables <- model.matrix(terms, frame)
  structure(variables, assign = NULL, na.action = attr(frame, "na.action"))
}

# Records the call and the dropped rows, and pads the scores as the NA action asks.
.withFormulaOrigin <- function(fit, call, variables, scoresName) {
  fit$call <- call
  dropped <- attr(variables, "na.action")
  fit$na.action <- dropped
  if (!is.null(dropped) && !is.null(fit[[scoresName]]))
    fit[[scoresName]] <- napredict(dropped, fit[[scoresName]])
  fit
}

# The scores of new observations. Columns are matched by name where the weights have names.
.projectOnComponents <- function(newdata, weights, centre, scale) {
  if (length(dim(newdata)) != 2L) .stopInCaller("'newdata' must be a matrix or data frame")
  variables <- rownames(weights)
  if (!all(variables %in% colnames(newdata)))
    .stopInCaller("'newdata' does not have named columns matching one or more of the original columns")
  if (!is.null(variables)) newdata <- newdata[, variables, drop = FALSE]
  if (ncol(newdata) != nrow(weights)) .stopInCaller("'newdata' does not have the correct number of columns")
  scale(newdata, centre, scale) %*% weights
}

.importanceTable <- function(deviations, roundShares = identity) {
  shares <- deviations^2 / sum(deviations^2)
  rbind(
    "Standard deviation" = deviations,
    "Proportion of Variance" = roundShares(shares),
    "Cumulative Proportion" = roundShares(cumsum(shares))
  )
}

# The mean, size and covariance in a `covmat` argument, which is a matrix or a list as from `cov.wt`.
.covarianceArgument <- function(covmat, n.obs = NA) {
  if (is.matrix(covmat)) return(list(cov = covmat, n.obs = n.obs))
  if (!is.list(covmat)) .stopInCaller("'covmat' is of unknown type")
  if (!all(c("cov", "n.obs") %in% names(covmat))) .stopInCaller("'covmat' is not a valid covariance list")
  covmat
}

#' The loadings of a principal component or factor analysis.
loadings <- function(x, ...) x$loadings

.printLoadingCells <- function(values, digits, cutoff, ...) {
  cells <- format(round(values, digits))
  cells[abs(values) < cutoff] <- strrep(" ", nchar(cells[1L]))
  cat("\nLoadings:\n")
  print(cells, quote = FALSE, ...)
}

#' Prints loadings with the small ones blank; `sort` groups the variables by their main factor.
print.loadings <- function(x, digits = 3L, cutoff = 0.1, sort = FALSE, ...) {
  values <- unclass(x)[, , drop = FALSE]
  if (sort) {
    main <- max.col(abs(values), ties.method = "first")
    main[apply(abs(values), 1L, max) < 0.5] <- ncol(values) + 1L
    values <- values[order(main), , drop = FALSE]
  }
  .printLoadingCells(values, digits, cutoff, ...)

  squares <- colSums(values^2)
  totals <- rbind("SS loadings" = squares)
  if (is.null(attr(x, "covariance"))) {
    totals <- rbind(totals, "Proportion Var" = squares / nrow(values))
    if (ncol(values) > 1L) totals <- rbind(totals, "Cumulative Var" = cumsum(squares) / nrow(values))
  }
  cat("\n")
  print(round(totals, digits))
  invisible(x)
}
