# Maximum-likelihood factor analysis, after Lawley and Maxwell (1971): for given uniquenesses the best
# loadings are eigenvectors, so only the uniquenesses are searched for.

.factorSpectrum <- function(uniquenesses, correlation)
  eigen(correlation / tcrossprod(sqrt(uniquenesses)), symmetric = TRUE)

.loadingsGiven <- function(uniquenesses, correlation, factors) {
  spectrum <- .factorSpectrum(uniquenesses, correlation)
  kept <- seq_len(factors)
  excess <- pmax(spectrum$values[kept] - 1, 0)
  spectrum$vectors[, kept, drop = FALSE] * tcrossprod(sqrt(uniquenesses), sqrt(excess))
}

.fitUniquenesses <- function(start, correlation, factors, control) {
  discrepancy <- function(uniquenesses) {
    rest <- .factorSpectrum(uniquenesses, correlation)$values[-seq_len(factors)]
    sum(rest - log(rest) - 1)
  }
  gradient <- function(uniquenesses) {
    communalities <- rowSums(.loadingsGiven(uniquenesses, correlation, factors)^2)
    (communalities + uniquenesses - 1) / uniquenesses^2
  }
  settings <- modifyList(list(parscale = rep(0.01, length(start))), as.list(control$opt))
  optim(start, discrepancy, gradient, method = "L-BFGS-B",
        lower = control$lower, upper = 1, control = settings)
}

.bestUniquenesses <- function(correlation, factors, start, control) {
  size <- ncol(correlation)
  if (is.null(start)) {
    # Jöreskog's start, and then random ones.
    start <- c((1 - factors / (2 * size)) / diag(solve(correlation)), runif(size * (control$nstart - 1)))
    start <- matrix(start, size)
  }
  start <- as.matrix(start)
  if (nrow(start) != size) stop(sprintf("'start' must have %d rows", size), call. = FALSE)
  best <- NULL
  for (attempt in seq_len(ncol(start))) {
    fit <- .fitUniquenesses(unname(start[, attempt]), correlation, factors, control)
    if (control$trace)
      cat("start", attempt, "value:", format(fit$value), "uniqs:", format(round(fit$par, 4L)), "\n")
    if (fit$convergence == 0L && (is.null(best) || fit$value < best$value)) best <- fit
  }
  tried <- if (ncol(start) > 1L) "these starting values" else "this starting value"
  if (is.null(best)) .stopInCaller("unable to optimize from ", tried)
  best
}

# The signed permutation that puts the largest factor first and makes the sums of the loadings positive.
.factorArrangement <- function(weights) {
  ranking <- order(-colSums(weights^2))
  diag(ifelse(colSums(weights) < 0, -1, 1), ncol(weights))[, ranking, drop = FALSE]
}

.rotateFactors <- function(weights, rotate, settings) {
  names <- list(rownames(weights), sprintf("Factor%d", seq_len(ncol(weights))))
  weights <- structure(weights %*% .factorArrangement(weights), dimnames = names)
  rotated <- if (is.null(rotate)) weights else do.call(rotate, c(list(weights), settings))
  rotation <- if (is.list(rotated)) (if (is.null(rotated$Th)) rotated$rotmat else t(solve(rotated$Th)))
  weights <- unclass(if (is.list(rotated)) rotated$loadings else rotated)
  arrangement <- .factorArrangement(weights)
  list(
    loadings = structure(weights %*% arrangement, dimnames = names, class = "loadings"),
    rotmat = if (!is.null(rotation)) rotation %*% arrangement
  )
}

.factorScores <- function(data, fit, type) {
  weights <- unclass(fit$loadings)
  if (type == "regression") return(scale(data) %*% solve(fit$correlation, weights))
  precise <- weights / fit$uniquenesses
  scale(data) %*% precise %*% solve(crossprod(precise, weights))
}

#' Fits a factor model by maximum likelihood, to data, the variables of a formula, or a covariance matrix.
factanal <- function(x, factors, data = NULL, covmat = NULL, n.obs = NA, subset, na.action, start = NULL,
                     scores = c("none", "regression", "Bartlett"), rotation = "varimax", control = NULL, ...) {
  call <- match.call()
  scores <- match.arg(scores)
  control <- modifyList(list(nstart = 1, trace = FALSE, lower = 0.005), c(as.list(control), list(...)))
  variables <- NULL
  if (is.null(covmat)) {
    if (missing(x)) stop("neither 'x' nor 'covmat' supplied")
    isFormula <- inherits(x, "formula")
    variables <- if (isFormula) .variablesOf(call, x, parent.frame(), "factor analysis") else as.matrix(x)
    if (!is.numeric(variables)) stop("factor analysis applies only to numerical variables")
    if (!isFormula && !missing(subset)) variables <- variables[subset, , drop = FALSE]
    covmat <- cov.wt(variables)
  }
  if (scores != "none" && is.null(variables)) stop("requested scores without an 'x' matrix")
  moments <- .covarianceArgument(covmat, n.obs)
  size <- ncol(moments$cov)
  if (size < 3L) stop("factor analysis requires at least three variables")
  freedom <- ((size - factors)^2 - size - factors) / 2
  if (freedom < 0 || factors >= size)
    stop(factors, if (factors == 1) " factor is" else " factors are", " too many for ", size, " variables")

  correlation <- moments$cov / tcrossprod(sqrt(diag(moments$cov)))
  best <- .bestUniquenesses(correlation, factors, start, control)
  weights <- .loadingsGiven(best$par, correlation, factors)
  rownames(weights) <- colnames(correlation)
  rotate <- if (!identical(rotation, "none")) match.fun(rotation)
  rotated <- .rotateFactors(weights, rotate, control$rotate)
  fit <- list(
    converged = TRUE, loadings = rotated$loadings,
    uniquenesses = structure(best$par, names = colnames(correlation)),
    correlation = correlation, criteria = c(objective = best$value, counts = best$counts),
    factors = factors, dof = freedom, method = "mle"
  )
  fit$rotmat <- rotated$rotmat
  if (scores != "none") fit$scores <- .factorScores(variables, fit, scores)
  if (!is.na(moments$n.obs) && freedom > 0) {
    # With Bartlett's correction.
    fit$STATISTIC <- (moments$n.obs - 1 - (2 * size + 5) / 6 - 2 * factors / 3) * fit$criteria["objective"]
    fit$PVAL <- pchisq(fit$STATISTIC, freedom, lower.tail = FALSE)
  }
  fit$n.obs <- moments$n.obs
  structure(.withFormulaOrigin(fit, call, variables, "scores"), class = "factanal")
}

#' Prints the uniquenesses, the loadings, the correlations of oblique factors, and the test of fit.
print.factanal <- function(x, digits = 3, ...) {
  cat("", "Call:", deparse(x$call), "", "Uniquenesses:", sep = "\n")
  print(round(x$uniquenesses, digits), ...)
  print(x$loadings, digits = digits, ...)
  correlations <- if (is.null(x$rotmat)) diag(x$factors) else solve(crossprod(x$rotmat))
  if (!isTRUE(all.equal(c(correlations), c(diag(x$factors))))) {
    cat("\nFactor Correlations:\n")
    print(structure(correlations, dimnames = dimnames(x$loadings)[c(2L, 2L)]), digits = digits, ...)
  }
  if (is.null(x$STATISTIC)) {
    discrepancy <- round(x$criteria[["objective"]], 4L)
    cat("\nThe degrees of freedom for the model is", x$dof, "and the fit was", discrepancy, "\n")
  } else {
    subject <- if (x$factors == 1) "factor is" else "factors are"
    unit <- if (x$dof == 1) "degree" else "degrees"
    cat("\nTest of the hypothesis that", x$factors, subject, "sufficient.\n")
    cat("The chi square statistic is", round(x$STATISTIC, 2L), "on", x$dof, unit, "of freedom.\n")
    cat("The p-value is", signif(x$PVAL, 3L), "\n")
  }
  invisible(x)
}
