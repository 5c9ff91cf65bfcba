# Semi-parametric nonlinear mixed-effects models (Ke and Wang, JASA 96, 2001): a spline step at fixed effects
# alternates with nlme at fixed functions.

#' The settings of `snm`. `converg` is as for `snr.control`.
snm.control <- function(rkpk.control = list(), nlme.control = list(), prec.out = 5e-04, maxit.out = 30, converg = "COEF", incDelta = 0.001) {
  control <- list(rkpk.control = .smootherSettings(rkpk.control, c(-10, 3)), nlme.control = .fitterSettings(nlme.control),
                  prec.out = prec.out, maxit.out = maxit.out, converg = .checkedConvergence(converg), incDelta = incDelta)
  .checkPositive(control, c("incDelta", "prec.out", "maxit.out"))
  control
}

# The mean as an `offset` plus the `parts` that the functions contribute, at given values of the parameters.
.linearInFunctions <- function(model, parameters, previous = NULL) {
  variables <- c(as.list(model$frame), parameters)
  count <- length(model$y)
  withValues <- function(values) .evaluateModel(model, variables, function(j, arguments) rep(values[j], count))
  nonlinear <- function(...) stop("the model of snm must be linear in the unknown functions", call. = FALSE)
  calls <- seq_along(model$calls)
  probe <- withValues(2 + sqrt(calls))
  origin <- tryCatch(withValues(0 * calls), error = nonlinear)
  loadings <- vapply(calls, function(j) withValues(as.double(calls == j))$mean - origin$mean, model$y)
  departure <- probe$mean - origin$mean - loadings %*% (2 + sqrt(calls))
  if (!identical(probe$arguments, origin$arguments) || max(abs(departure)) > 1e-8 * max(abs(probe$mean), abs(origin$mean))) nonlinear()
  partOf <- function(name) {
    list(basis = .basisOfCalls(model, name, origin$arguments, previous[[name]]$basis),
         loadings = loadings[, model$owners == name, drop = FALSE])
  }
  list(offset = origin$mean, parts = Map(partOf, names(model$functions)))
}

# Each parameter's value in each row, with the random effects of all levels.
.subjectParameters <- function(fit, frame) {
  values <- .populationParameters(fit, fixef(fit), frame)
  for (level in seq_along(fit$groups)) {
    effects <- fit$coefficients$random[[level]][as.character(fit$groups[[level]]), , drop = FALSE]
    values <- .addEffects(values, attr(fit, "record")$random[[level]], effects, frame)
  }
  values
}

.randomParameters <- function(random) {
  leaves <- do.call(c, lapply(.partsOf(random), .leavesOf))
  unique(unlist(lapply(leaves, function(pd) names(.parameterFormulas(formula(pd), "random")))))
}

.relativeVariances <- function(fit) {
  leaves <- do.call(c, lapply(.partsOf(fit$modelStruct$reStruct), .leavesOf))
  unlist(lapply(leaves, function(leaf) diag(pdMatrix(leaf))))
}

#' Fits a nonlinear mixed-effects model that is linear in unknown functions, each of which is a smoothing spline.
snm <- function(formula, func, data = sys.parent(), fixed, random = fixed, groups, start, spar = "v", verbose = FALSE,
                method = "REML", control = NULL, correlation = NULL, weights = NULL) {
  call <- match.call()
  control <- .splineControl(control, snm.control)
  spar <- .checkedChoice(spar, "spar", c("v", "m", "u"))
  method <- .checkedChoice(method, "method", c("REML", "ML"))
  data <- if (!missing(data)) .splineData(data)
  if (missing(start)) stop("'start' must give starting values for the fixed effects")
  if (missing(groups)) groups <- NULL
  formulas <- .parameterFormulas(fixed, "fixed")
  grouped <- .groupedRandom(random, groups, data, method)
  labels <- union(names(formulas), .randomParameters(grouped))
  model <- .withModelData(.unknownModel(formula, func), data, list(formulas, lapply(.partsOf(grouped), .pdVariables)), labels)
  .requireInModel(labels, formula)
  design <- .parameterDesign(formulas, model$frame)
  start <- .nlmeStart(start)
  start$fixed <- .startingEffects(start$fixed, model$formula, model$frame, design)
  parameters <- .parameterValues(design, start$fixed)
  parameters[setdiff(labels, names(parameters))] <- list(0)
  arguments <- list(fixed = fixed, random = random, groups = groups, start = start, correlation = correlation, weights = weights,
                    method = method, control = control$nlme.control)
  spline <- progress <- NULL
  for (round in seq_len(ceiling(control$maxit.out))) {
    linear <- .linearInFunctions(model, parameters, spline$parts)
    spline <- .fitSpline(linear$parts, model$y - linear$offset, NULL, spar, control$rkpk.control)
    estimates <- structure(lapply(seq_along(linear$parts), .estimateOfPart, spline = spline), names = names(linear$parts))
    fit <- .fitParameters("nlme", model, estimates, arguments, as.list(call))
    arguments$start <- fit$coefficients
    parameters <- .subjectParameters(fit, model$frame)
    current <- .reevaluate(model, c(as.list(model$frame), parameters), estimates)
    before <- progress
    progress <- list(parameters = c(fixef(fit), .relativeVariances(fit)), values = current$values,
                     penalized = sum((model$y - current$mean)^2) + .totalPenalty(list(spline)))
    change <- .roundChange(progress, before, control$converg)
    if (verbose) .traceRound(round, change, `fixed effects` = fixef(fit), `log10(n lambda)` = .logPenalties(spline$fit))
    if (change < control$prec.out) break
  }
  converged <- .judgeRounds("snm", fit, change, control, round)
  residualDf <- length(model$y) - if (method == "REML") length(fixef(fit)) else 0L
  structure(list(call = call, formula = model$formula, coefficients = fit$coefficients, fitted = current$mean,
                 residuals = model$y - current$mean, funcFitted = .valuesByFunction(model, current$values),
                 funcCoef = .functionCoefficients(estimates), funcDf = spline$fit$df, lambda = spline$fit$nlaht, theta = spline$fit$theta,
                 vmu = spar, sigma = .residualSigma(fit$sigma^2 * residualDf, residualDf - spline$fit$df), nlmeObj = fit, iterations = round,
                 converged = converged, control = control, model = model, estimates = estimates, spline = spline,
                 variables = names(model$frame)),
            class = "snm")
}

#' The mean of the response, with the random effects of each row's groups.
predict.snm <- function(object, newdata = NULL, ...) {
  .refuseExtras(...)
  if (is.null(newdata)) object$fitted else as.vector(predict(object$nlmeObj, .newModelRows(object, newdata)))
}

# The spline of the model linearised in its random effects, which then count as part of the errors.
.linearizedSpline <- function(object) {
  model <- object$model
  fit <- object$nlmeObj
  parameters <- .subjectParameters(fit, model$frame)
  slopeOf <- function(name) {
    size <- mean(abs(parameters[[name]]))
    step <- object$control$incDelta * if (size > 0) size else 1
    meanAt <- function(shift) {
      moved <- replace(parameters, name, list(parameters[[name]] + shift))
      .reevaluate(model, c(as.list(model$frame), moved), object$estimates)$mean
    }
    (meanAt(step) - meanAt(-step)) / (2 * step)
  }
  slopes <- Map(slopeOf, .randomParameters(fit$modelStruct$reStruct))
  linear <- .linearInFunctions(model, parameters, object$spline$parts)
  y <- model$y - linear$offset
  for (level in seq_along(fit$groups)) y <- y + .effectOfLevel(fit, level, model$frame, fit$groups[[level]], slopes)
  .fitSpline(linear$parts, y, .marginalRoot(fit, seq_along(fit$groups), model$frame, slopes), object$vmu, object$control$rkpk.control)
}

#' The sum of the chosen components of the functions, and its posterior standard deviation. `terms` lists the
#' null spaces of all the functions, then their kernels; `newdata` holds their own arguments.
intervals.snm <- function(object, level = 0.95, newdata = NULL, terms = NULL, pstd = TRUE, ...) {
  .refuseExtras(...)
  result <- .splineAt(object$spline, newdata, terms, FALSE, level)
  if (pstd) result$pstd <- .splineAt(.linearizedSpline(object), newdata, terms, TRUE)$pstd
  result
}

fixef.snm <- function(object, ...) fixef(object$nlmeObj, ...)

ranef.snm <- function(object, ...) ranef(object$nlmeObj, ...)

nobs.snm <- nobs.ssr

sigma.snm <- sigma.ssr

summary.snm <- function(object, ...) {
  structure(c(object[c("call", "vmu", "sigma", "residuals", "iterations", "converged")],
              list(lamb = 10^.logPenalties(object$spline$fit), df = object$funcDf, nlme.fit = summary(object$nlmeObj))), class = "summary.snm")
}

.printSnm <- function(x, fit, coefficients, penalties, df, digits) {
  .printSplineHeading(paste("Semi-parametric nonlinear mixed-effects model fit by", fit$method), x$call)
  cat("Log-likelihood: ", format(fit$logLik, digits = digits), "\n", sep = "")
  .printSection("Fixed effects", coefficients, digits)
  .printSection("Random effects", VarCorr(fit), digits)
  .printErrorStructures(fit$modelStruct$corStruct, fit$modelStruct$varStruct, digits)
  .printSmoothing(x$vmu, penalties, df, x$sigma, length(x$residuals), digits, "n lambda")
  .printRounds(x)
}

print.snm <- function(x, digits = getOption("digits"), ...) {
  .printSnm(x, x$nlmeObj, fixef(x), 10^.logPenalties(x$spline$fit), x$funcDf, digits)
  invisible(x)
}

print.summary.snm <- function(x, digits = getOption("digits"), ...) {
  .printSnm(x, x$nlme.fit, x$nlme.fit$tTable, x$lamb, x$df, digits)
  .printSection("Residuals within groups", .residualQuartiles(x$residuals), digits)
  invisible(x)
}
