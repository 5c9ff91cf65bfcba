# Semi-parametric nonlinear regression: spline steps at fixed parameters alternate with gnls at fixed functions.

.smootherSettings <- function(given, limnla) {
  defaults <- list(job = -1, tol = 0, init = 0, limnla = limnla, varht = NULL, theta = NULL, prec = 1e-06, maxit = 30)
  .withSettings(defaults, given, "rkpk.control")
}

.fitterSettings <- function(given) modifyList(list(returnObject = TRUE, maxIter = 5), as.list(given))

.checkedConvergence <- function(converg) .checkedChoice(converg, "converg", c("COEF", "PRSS"), ignoreCase = TRUE)

#' The settings of `snr`. `converg` is "COEF", for the change in the estimates, or "PRSS", for that in the
#' penalised sum of squares.
snr.control <- function(rkpk.control = list(), nls.control = list(), incDelta = 0.001, prec.out = 1e-04, maxit.out = 30,
                        converg = "COEF", method = "GN", backfit = 5) {
  control <- list(rkpk.control = .smootherSettings(rkpk.control, c(-10, 0)), nls.control = .fitterSettings(nls.control),
                  incDelta = incDelta, prec.out = prec.out, maxit.out = maxit.out, converg = .checkedConvergence(converg),
                  method = .checkedChoice(method, "method", c("GN", "NR")), backfit = backfit)
  .checkPositive(control, c("incDelta", "prec.out", "maxit.out", "backfit"))
  control
}

# `progress` lists the `parameters`, the functions' `values` and the `penalized` sum of squares after a round.
.roundChange <- function(progress, before, converg) {
  if (is.null(before)) return(Inf)
  if (converg == "PRSS") return(.relativeChange(progress$penalized, before$penalized))
  max(.relativeChange(progress$parameters, before$parameters), .relativeChange(progress$values, before$values)^2)
}

# The starting `coefficients` and `estimates`, from list(params = , f = ).
.snrStart <- function(written, model, design, caller) {
  start <- .unevaluatedList(written, caller)
  if (!"params" %in% names(start) || !all(names(start) %in% c("params", "f", names(model$functions)))) {
    stop("'start' must be a list of 'params' and, if wanted, 'f'", call. = FALSE)
  }
  functions <- start[names(start) != "params"]
  if (identical(names(functions), "f")) functions <- .unevaluatedList(functions$f, caller)
  list(coefficients = .startingEffects(eval(start$params, model$data, caller), model$formula, model$frame, design),
       estimates = .startingEstimates(model, functions, caller))
}

#' Fits a nonlinear model with both parameters and unknown functions, whose errors may be correlated and have
#' unequal variances.
snr <- function(formula, func, params, data = list(), start, spar = "v", verbose = FALSE, control = list(), correlation = NULL,
                weights = NULL) {
  call <- match.call()
  control <- .splineControl(control, snr.control)
  spar <- .checkedChoice(spar, "spar", c("v", "m", "u"))
  settings <- list(method = control$method, increment = control$incDelta, backfit = control$backfit, spar = spar, rkpk = control$rkpk.control)
  formulas <- .parameterFormulas(params, "params")
  model <- .withModelData(.unknownModel(formula, func), .splineData(data), formulas, names(formulas))
  .requireInModel(names(formulas), formula)
  design <- .parameterDesign(formulas, model$frame)
  first <- .snrStart(if (!missing(start)) substitute(start), model, design, parent.frame())
  variablesAt <- function(coefficients) c(as.list(model$frame), .parameterValues(design, coefficients))
  coefficients <- first$coefficients
  state <- list(estimates = first$estimates, splines = list(), current = .reevaluate(model, variablesAt(coefficients), first$estimates))
  root <- progress <- NULL
  for (round in seq_len(ceiling(control$maxit.out))) {
    state <- .backfit(model, variablesAt(coefficients), state, root, settings)
    arguments <- list(params = params, start = coefficients, correlation = correlation, weights = weights, control = control$nls.control)
    fit <- .fitParameters("gnls", model, state$estimates, arguments, as.list(call))
    coefficients <- fit$coefficients
    root <- .errorRoot(fit)
    state$current <- .reevaluate(model, variablesAt(coefficients), state$estimates, state$current)
    squares <- sum(.timesRoot(root, model$y - state$current$mean)^2)
    before <- progress
    progress <- list(parameters = c(coefficients, coef(fit$modelStruct)), values = state$current$values,
                     penalized = squares + .totalPenalty(state$splines))
    change <- .roundChange(progress, before, control$converg)
    if (verbose) .traceRound(round, change, parameters = coefficients, `log10(n lambda)` = .allLogPenalties(state$splines))
    if (change < control$prec.out) break
  }
  converged <- .judgeRounds("snr", fit, change, control, round)
  df <- list(total = length(model$y), f = .totalDf(state$splines), para = length(coefficients))
  structure(list(call = call, formula = model$formula, coefficients = coefficients, fitted = state$current$mean,
                 residuals = model$y - state$current$mean, funcFitted = .valuesByFunction(model, state$current$values),
                 funcCoef = .functionCoefficients(state$estimates), lambda = .allLogPenalties(state$splines), df = df,
                 sigma = .residualSigma(squares, df$total - df$para - df$f), vmu = spar, gnlsObj = fit, iterations = round,
                 converged = converged, control = control, splines = state$splines, variables = names(model$frame)),
            class = "snr")
}

.newModelRows <- function(object, newdata) .checkedNewData(newdata, intersect(all.vars(object$formula[[3L]]), object$variables))

#' The mean of the response at new values of the model's variables.
predict.snr <- function(object, newdata = NULL, ...) {
  .refuseExtras(...)
  if (is.null(newdata)) object$fitted else as.vector(predict(object$gnlsObj, .newModelRows(object, newdata)))
}

#' For each function, its estimate and posterior standard deviation. `newdata` holds the functions' own arguments.
intervals.snr <- function(object, level = 0.95, newdata = NULL, terms = list(), pstd = TRUE, ...) {
  .refuseExtras(...)
  .intervalsByFunction(object$splines, function(name) newdata, terms, pstd, level)
}

nobs.snr <- nobs.ssr

sigma.snr <- sigma.ssr

summary.snr <- function(object, ...) {
  structure(c(object[c("call", "vmu", "sigma", "residuals", "iterations", "converged")],
              list(lamb = 10^object$lambda / object$df$total, df = object$df$f, gnls.fit = summary(object$gnlsObj))), class = "summary.snr")
}

.printSnr <- function(x, fit, coefficients, lambda, df, digits) {
  .printSplineHeading("Semi-parametric nonlinear regression", x$call)
  .printSection("Coefficients", coefficients, digits)
  .printErrorStructures(fit$modelStruct$corStruct, fit$modelStruct$varStruct, digits)
  .printSmoothing(x$vmu, lambda, df, x$sigma, length(x$residuals), digits)
  .printRounds(x)
}

print.snr <- function(x, digits = getOption("digits"), ...) {
  .printSnr(x, x$gnlsObj, x$coefficients, 10^x$lambda / x$df$total, x$df$f, digits)
  invisible(x)
}

print.summary.snr <- function(x, digits = getOption("digits"), ...) {
  .printSnr(x, x$gnls.fit, x$gnls.fit$tTable, x$lamb, x$df, digits)
  .printSection("Residuals", .residualQuartiles(x$residuals), digits)
  invisible(x)
}
