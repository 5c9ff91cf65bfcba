# Semi-parametric linear mixed-effects models.

#' Fits a smoothing spline together with the random effects, correlations and variances of `lme`, whose settings
#' `control` holds.
slm <- function(formula, rk, data = list(), random, weights = NULL, correlation = NULL, control = list(apVar = FALSE)) {
  caller <- parent.frame()
  if (missing(rk)) stop("'rk' must give the kernel, as in rk = cubic(x)")
  if (missing(random)) stop("'random' must give the random effects, as in random = list(id = ~1)")
  data <- .splineData(data)
  weights <- eval(substitute(weights), data, caller)
  random <- .groupedRandom(random, NULL, data, "REML")
  others <- list(.levelsOfRandom(random, formula), lapply(.partsOf(random), .pdVariables), .errorVariables(correlation, weights))
  model <- .linearSplineModel(formula, substitute(rk), data, caller, others)
  model$y <- .gaussianResponse(model$y)
  mixed <- .fitAsMixedModel(model, rev(.namedParts(random)), correlation, weights, control)
  root <- .marginalRoot(mixed, 1L + seq_along(random), model$frame)
  spline <- .smoothAsMixed(model, mixed, root, c(ssr.control(job = 0), list(limnla = c(-10, 3))))
  fit <- c(list(call = match.call(), formula = model$formula, lme.obj = mixed), .splineComponents(spline))
  fit$fitted <- .slmLevels(fit, NULL)[[1L + length(random)]]
  fit$residuals <- model$y - fit$fitted
  structure(fit, class = "slm")
}

# The population curve, and then that with each level's effects added. A group that was not fitted gets NA.
.slmLevels <- function(object, newdata) {
  mixed <- object$lme.obj
  columns <- list(fixed = .splineAt(object$spline, newdata, NULL, FALSE)$fit)
  frame <- if (is.null(newdata)) object$spline$parts[[1L]]$basis$frame else .checkedNewData(newdata)
  frame$.spline <- rep(1L, nrow(frame))
  labels <- .newGroups(.levelsOfRandom(mixed$modelStruct$reStruct, object$formula), frame)
  for (level in seq_along(labels)[-1L]) {
    columns[[names(mixed$groups)[level]]] <- columns[[level - 1L]] + .effectOfLevel(mixed, level, frame, labels[[level]])
  }
  columns
}

#' A data frame of the population curve, `fixed`, and of that plus the effects down to each grouping factor.
predict.slm <- function(object, newdata = NULL, ...) {
  .refuseExtras(...)
  data.frame(.slmLevels(object, newdata), check.names = FALSE)
}

#' The population curve and its posterior standard deviation.
intervals.slm <- intervals.ssr

coef.slm <- coef.ssr

nobs.slm <- nobs.ssr

sigma.slm <- sigma.ssr

logLik.slm <- function(object, ...) logLik(object$lme.obj, ...)

summary.slm <- function(object, ...) {
  structure(c(object[c("call", "lambda", "df", "sigma", "lme.obj", "residuals")], list(coef = .nullSpaceCoefficients(object$spline))),
            class = "summary.slm")
}

.printSlm <- function(x, digits) {
  mixed <- x$lme.obj
  .printSplineHeading("Semi-parametric linear mixed-effects model fit by REML", x$call)
  cat("Log-restricted-likelihood: ", format(mixed$logLik, digits = digits), "\n", sep = "")
  for (name in names(mixed$groups)[-1L]) {
    variances <- VarCorr(mixed$modelStruct$reStruct[[name]], mixed$sigma)
    .printSection(paste("Random effects of", name), variances[, , drop = FALSE], digits)
    if (!is.null(attr(variances, "corr"))) print(attr(variances, "corr"), quote = FALSE)
  }
  .printErrorStructures(mixed$modelStruct$corStruct, mixed$modelStruct$varStruct, digits)
  .printSmoothing("m", x$lambda, x$df, x$sigma, length(x$residuals), digits)
}

print.slm <- function(x, digits = getOption("digits"), ...) {
  .printSlm(x, digits)
  invisible(x)
}

print.summary.slm <- function(x, digits = getOption("digits"), ...) {
  .printSlm(x, digits)
  .printSection("Coefficients of the null space", x$coef, digits)
  .printSection("Residuals within groups", .residualQuartiles(x$residuals), digits)
  invisible(x)
}
