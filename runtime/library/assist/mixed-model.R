# A spline is a mixed model whose random effects have the kernel as their covariance (Wang, JRSS B 60, 1998).
# This is how library(nlme) estimates correlations, variances and random effects together with the smoothing.

# A matrix Z with ZZ' equal to the kernel. Of a semi-kernel, only the part beside the null space has such a root.
.kernelRoot <- function(kernel, nullSpace) {
  spectrum <- eigen(kernel, symmetric = TRUE)
  isIndefinite <- function() min(spectrum$values) < -1e-8 * max(abs(spectrum$values))
  if (isIndefinite() && ncol(nullSpace) > 0L) {
    decomposition <- qr(nullSpace)
    spectrum <- eigen(qr.resid(decomposition, t(qr.resid(decomposition, kernel))), symmetric = TRUE)
  }
  if (isIndefinite() || spectrum$values[1L] <= 0) stop("the kernel is not positive semi-definite beside the null space", call. = FALSE)
  kept <- spectrum$values > 1e-11 * spectrum$values[1L]
  spectrum$vectors[, kept, drop = FALSE] * rep(sqrt(spectrum$values[kept]), each = nrow(kernel))
}

# All rows form one outermost group, to which the spline's effects belong.
.withinSplineGroup <- function(correlation) {
  groups <- if (!is.null(correlation)) getGroupsFormula(correlation)
  if (is.null(groups)) return(correlation)
  form <- formula(correlation)
  nested <- .joinChain(c(list(quote(.spline)), .splitChain(groups[[2L]], "/")), "/")
  attr(correlation, "formula") <- .makeFormula(call("|", getCovariateFormula(form)[[2L]], nested), form)
  correlation
}

# The REML fit. `levels` holds the other random effects, by grouping factor from the outermost in.
.fitAsMixedModel <- function(model, levels, correlation, weights, control) {
  basis <- model$basis
  .stopOnFailure(.fitGaussian(list(s = basis$s, q = list(diag(nrow(basis$s)))), model$y, .lineSearch("m", NULL, 0, 0, -1)))
  columns <- Filter(is.atomic, as.list(model$frame))
  fixed <- model$formula
  if (length(columns) < length(model$frame)) {
    # Terms such as d$x would not follow lme's sorting of the rows.
    columns[c(".response", ".null")] <- list(model$y, basis$s)
    fixed <- .makeFormula(if (ncol(basis$s) > 0L) quote(.null - 1) else 0, fixed, quote(.response))
  }
  if (.areKnownWeights(weights)) {
    columns$.variance <- .checkedWeights(weights, length(model$y), "weights")
    if (is.matrix(columns$.variance)) stop("a matrix of 'weights' cannot be combined with estimated covariances", call. = FALSE)
    weights <- varFixed(~.variance)
  }
  roots <- paste0(".kernel", seq_along(basis$q))
  columns[roots] <- lapply(basis$q, .kernelRoot, basis$s)
  columns$.spline <- gl(1L, length(model$y))
  blocks <- lapply(roots, function(name) pdIdent(.makeFormula(call("-", as.name(name), 1), fixed)))
  random <- c(list(.spline = if (length(blocks) == 1L) blocks[[1L]] else pdBlocked(blocks)), levels)
  data <- .frameOf(columns, length(model$y))
  control <- modifyList(list(allow.n.lt.q = TRUE), as.list(control))
  fit <- lme(fixed, data, random, .withinSplineGroup(correlation), weights, method = "REML", control = control)
  fit$call$fixed <- fixed
  fit
}

# The log10 weight that the mixed model gives each kernel.
.mixedTheta <- function(fit) vapply(.leavesOf(fit$modelStruct$reStruct$.spline), function(block) log10(pdMatrix(block)[1L, 1L]), 0)

# A root of the precision of a fit's errors, relative to sigma, with columns in the order of the data.
.errorRoot <- function(fit) {
  sorted <- attr(fit, "record")
  weights <- 1 / as.vector(.errorDeviations(fit$modelStruct, 1, sorted))
  correlation <- fit$modelStruct$corStruct
  if (is.null(correlation)) return(weights)
  recalc(correlation, list(Xy = diag(weights, length(weights))[sorted$order, , drop = FALSE], logLik = 0))$Xy
}

# The columns of one level's random effects. In a nonlinear model they are scaled by the parameters' `slopes`.
.effectColumns <- function(fit, level, frame, slopes = NULL) {
  columnsOf <- function(recipe) .followRecipe(recipe, frame) * if (is.null(slopes)) 1 else slopes[[recipe$parameter]]
  do.call(cbind, lapply(attr(fit, "record")$random[[level]], columnsOf))
}

# A root of the precision of the errors plus the random effects of some levels.
.marginalRoot <- function(fit, levels, frame, slopes = NULL) {
  root <- .errorRoot(fit)
  covariance <- if (is.matrix(root)) tcrossprod(solve(root)) else diag(1 / root^2, length(root))
  for (level in levels) {
    pd <- fit$modelStruct$reStruct[[names(fit$groups)[level]]]
    if (inherits(pd, "pdStrat")) stop("random effects of class \"pdStrat\" are not supported in spline models", call. = FALSE)
    columns <- .effectColumns(fit, level, frame, slopes)
    groups <- as.integer(fit$groups[[level]])
    covariance <- covariance + outer(groups, groups, "==") * tcrossprod(columns %*% .asHeldBy(pd, pdMatrix(pd)), columns)
  }
  .rootOfCovariance(unname(covariance), nrow(frame))
}

# What one level's random effects add to each row, given the labels of the rows' groups.
.effectOfLevel <- function(fit, level, frame, labels, slopes = NULL) {
  effects <- fit$coefficients$random[[level]]
  unname(rowSums(.effectColumns(fit, level, frame, slopes) * effects[match(labels, rownames(effects)), , drop = FALSE]))
}
