#' Fits a linear model whose errors may be correlated and have unequal variances.
gls <- function(model, data = NULL, correlation = NULL, weights = NULL, subset, method = c("REML", "ML"),
                na.action = na.fail, control = list(), verbose = FALSE) {
  call <- match.call()
  .requireTwoSided(model, "model")
  method <- match.arg(method)
  control <- .completeControl(glsControl(), control, verbose)
  data <- .asFitData(data)
  model <- .expandedDot(model, data)
  structures <- glsStruct(correlation, .varianceFunction(weights))
  subset <- if (!missing(subset)) .evalCondition(substitute(subset), data, parent.frame())
  chosen <- .chooseRows(model, .structureVariables(structures), data, subset, na.action)
  sorted <- .sortRows(chosen, .sortingLevels(correlation))
  fixed <- .linearDesign(model, sorted$frame)
  response <- .numericResponse(fixed$response, model)
  rows <- .requireFinite(cbind(fixed$columns, response), c(fixed$labels, .deparseLine(model[[2L]])))
  labels <- fixed$labels
  if (isTRUE(control$singular.ok)) {
    fixed <- .withoutAliased(fixed)
    rows <- cbind(fixed$columns, response)
  }
  .requireEnoughRows(length(response), length(fixed$labels))
  problem <- .varianceModel(structures, sorted, response, list(), method, control)
  result <- .fitLinearMixed(problem, rows, fixed$labels, control)
  .reportConvergence(result, control, "gls")
  fit <- .glsComponents(problem, result, sorted, fixed, response, call, method, control)
  fit <- append(fit, list(terms = fixed$terms), match("call", names(fit)))
  .asFit(fit, "gls", data, .fitRecord(sorted, model, data, fixed = fixed$recipes, labels = labels))
}

.expandedDot <- function(model, data) {
  if (!"." %in% all.vars(model[[3L]]) || !is.data.frame(data)) return(model)
  .makeFormula(formula(terms(model, data = data))[[3L]], model, model[[2L]])
}

.withoutAliased <- function(design) {
  decomposition <- qr(design$columns)
  kept <- sort(decomposition$pivot[seq_len(decomposition$rank)])
  design$columns <- design$columns[, kept, drop = FALSE]
  design$labels <- design$labels[kept]
  design$assign <- Filter(length, lapply(design$assign, function(columns) which(kept %in% columns)))
  design
}

# A lower triangular F for which crossprod(F) is the covariance of the coefficients.
.covarianceFactor <- function(result, sigma) sigma * t(result$covarianceRoot)

.labelledCrossprod <- function(factor, labels) structure(crossprod(factor), dimnames = list(labels, labels))

# Under ML the coefficients' covariance uses N - p all the same, and so does the `sigma` of a nonlinear fit.
.glsComponents <- function(problem, result, sorted, fixed, response, call, method, control, nonlinear = FALSE) {
  structures <- .estimatedStructures(problem, result)
  count <- length(response)
  width <- length(fixed$labels)
  unbiased <- if (method == "ML") result$sigma * sqrt(count / (count - width)) else result$sigma
  sigma <- if (nonlinear && control$sigma == 0) unbiased else result$sigma
  factor <- .covarianceFactor(result, unbiased)
  fitted <- .inDataOrder(c(result$fitted), sorted)
  residuals <- .inDataOrder(response, sorted) - fitted
  list(modelStruct = structures, dims = list(N = count, p = width, REML = as.integer(method == "REML")),
       contrasts = .contrastsOf(fixed$recipes), coefficients = structure(result$fixed, names = fixed$labels),
       varBeta = .labelledCrossprod(factor, fixed$labels), sigma = sigma,
       apVar = .approximateVariance(structures, result, control), logLik = result$logLik,
       numIter = if (nonlinear || needUpdate(structures)) result$rounds else 0L,
       groups = if (length(sorted$groups) > 0L) .inDataOrder(sorted$groups[[length(sorted$groups)]], sorted),
       call = call, method = method, fitted = structure(fitted, names = sorted$names),
       residuals = structure(residuals, std = .errorDeviations(structures, sigma, sorted), names = sorted$names),
       parAssign = structure(fixed$assign, varBetaFact = factor), na.action = sorted$omitted)
}
