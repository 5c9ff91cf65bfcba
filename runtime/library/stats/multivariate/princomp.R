#' Principal components, by the eigenvectors of the covariance or correlation matrix.
princomp <- function(x, ...) UseMethod("princomp")

#' Variances have the divisor n. With `fix_sign`, the first loading of each component is not negative.
princomp.default <- function(x, cor = FALSE, scores = TRUE, covmat = NULL, subset = TRUE,
                             fix_sign = TRUE, ...) {
  chkDots(...)
  call <- match.call()
  call[[1L]] <- quote(princomp)
  data <- if (!missing(x)) as.matrix(x)[subset, , drop = FALSE]
  if (!is.null(covmat)) {
    if (!is.null(data)) warning("both 'x' and 'covmat' were supplied: 'x' will be ignored")
    moments <- .covarianceArgument(covmat)
  } else {
    if (is.null(data)) stop("either 'x' or 'covmat' must be given")
    if (nrow(data) < ncol(data)) stop("'princomp' can only be used with more units than variables")
    if (!all(is.finite(data))) stop("'x' must contain finite values only")
    moments <- cov.wt(data, method = "ML")
  }
  covariance <- moments$cov
  if (!is.numeric(covariance)) stop("PCA applies only to numerical variables")
  scales <- if (cor) sqrt(diag(covariance)) else rep(1, ncol(covariance))
  names(scales) <- colnames(covariance)
  if (any(scales == 0)) stop("cannot use 'cor = TRUE' with a constant variable")

  spectrum <- eigen(covariance / tcrossprod(scales), symmetric = TRUE)
  variances <- spectrum$values
  if (any(variances < -9 * .Machine$double.eps * variances[1L]))
    stop("covariance matrix is not non-negative definite")
  components <- sprintf("Comp.%d", seq_along(variances))
  weights <- structure(spectrum$vectors, dimnames = list(colnames(covariance), components))
  if (fix_sign) weights <- weights * rep(ifelse(weights[1L, ] < 0, -1, 1), each = nrow(weights))
  hasScores <- scores && !is.null(data) && !is.null(moments$center)
  fit <- list(
    sdev = structure(sqrt(pmax(variances, 0)), names = components),
    loadings = structure(weights, class = "loadings"),
    center = if (is.null(moments$center)) rep(NA_real_, length(scales)) else moments$center,
    scale = scales, n.obs = moments$n.obs,
    scores = if (hasScores) scale(data, moments$center, scales) %*% weights,
    call = call
  )
  structure(fit, class = "princomp")
}

#' The variables are those of a formula without a response.
princomp.formula <- function(formula, data = NULL, subset, na.action, ...) {
  call <- match.call()
  call[[1L]] <- quote(princomp)
  variables <- .variablesOf(call, formula, parent.frame(), "PCA")
  .withFormulaOrigin(princomp.default(variables, ...), call, variables, "scores")
}

#' Prints the deviations of the components.
print.princomp <- function(x, ...) {
  cat("Call:", deparse(x$call), "", "Standard deviations:", sep = "\n")
  print(x$sdev, ...)
  cat("\n", length(x$scale), " variables and ", x$n.obs, "observations.\n")
  invisible(x)
}

#' Records whether, and from what size on, loadings are to be printed.
summary.princomp <- function(object, loadings = FALSE, cutoff = 0.1, ...) {
  structure(c(unclass(object), list(cutoff = cutoff, print.loadings = loadings)), class = "summary.princomp")
}

#' Prints the importance of the components, and on request their loadings.
print.summary.princomp <- function(x, digits = 3L, loadings = x$print.loadings, cutoff = x$cutoff, ...) {
  cat("Importance of components:\n")
  print(.importanceTable(x$sdev), ...)
  if (loadings) .printLoadingCells(unclass(x$loadings), digits, cutoff, ...)
  invisible(x)
}

#' The scores of the original observations, or of new ones.
predict.princomp <- function(object, newdata, ...) {
  if (missing(newdata)) return(object$scores)
  .projectOnComponents(newdata, unclass(object$loadings), object$center, object$scale)
}
