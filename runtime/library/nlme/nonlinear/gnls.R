#' Fits a nonlinear model whose errors may be correlated and have unequal variances.
gnls <- function(model, data = NULL, params, start = NULL, correlation = NULL, weights = NULL, subset,
                 na.action = na.fail, naPattern = NULL, control = list(), verbose = FALSE) {
  call <- match.call()
  caller <- parent.frame()
  .requireTwoSided(model, "model")
  control <- .completeControl(gnlsControl(), control, verbose)
  data <- .asFitData(data)
  if (missing(params) || is.null(params)) params <- .constantParameters(model, start, "params")
  params <- .parameterFormulas(params, "params")
  .requireInModel(names(params), model)
  structures <- gnlsStruct(correlation, .varianceFunction(weights))
  naPattern <- .naPatternOf(substitute(naPattern), caller)
  subset <- if (!missing(subset)) .evalCondition(substitute(subset), data, caller)
  chosen <- .chooseRows(model, list(params, naPattern, .structureVariables(structures)), data, subset, na.action, names(params))
  sorted <- .sortRows(chosen, .sortingLevels(correlation))
  observed <- .observedRows(naPattern, sorted$frame, caller)
  kept <- .keepRows(sorted, observed)
  fixed <- .parameterDesign(params, sorted$frame)
  mean <- .meanProblem(model, sorted, observed, fixed, list(), kept)
  problem <- .varianceModel(structures, kept, mean$response, list(), "ML", control)
  start <- list(fixed = .startingEffects(start, model, kept$frame, fixed))
  steps <- list(maxSteps = control$nlsMaxIter, stepTolerance = control$nlsTol)
  result <- .fitNonlinearMixed(problem, mean, start, fixed$labels, c(control, steps))
  .reportConvergence(result, control, "gnls")
  fit <- .glsComponents(problem, result, kept, fixed, mean$response, call, "ML", control, nonlinear = TRUE)
  fit <- append(fit, list(plist = .parameterMatrices(fixed), pmap = .columnsByParameter(fixed)), match("residuals", names(fit)))
  .asFit(fit, c("gnls", "gls"), data, .fitRecord(kept, model, data, fixed = fixed$recipes))
}

predict.gnls <- function(object, newdata, na.action = na.fail, naPattern = NULL, ...) {
  if (missing(newdata) || is.null(newdata)) return(fitted(object))
  naPattern <- .naPatternOf(substitute(naPattern), parent.frame())
  used <- list(.modelCovariates(object), .recipeFormulas(attr(object, "record")$fixed), naPattern)
  data <- .newRows(newdata, used, na.action)
  values <- .modelAt(object, .populationParameters(object, object$coefficients, data), data)
  values <- structure(values, names = row.names(data))[.observedRows(naPattern, data, parent.frame())]
  structure(napredict(attr(data, "na.action"), values), label = .labelWithUnits(object, "Predicted values"))
}
