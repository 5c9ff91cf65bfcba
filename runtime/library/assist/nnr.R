# Nonlinear nonparametric regression.

#' The settings of `nnr`. `converg` is "coef", for the change in the functions, or "ortho", for the relative offset.
nnr.control <- function(job = -1, tol = 0, max.iter = 50, init = 0, limnla = c(-10, 0), varht = NULL, theta = NULL, prec = 1e-06,
                        maxit = 30, method = "NR", increment = 1e-04, backfit = 5, converg = "coef", toler = 0.001) {
  control <- list(job = job, tol = tol, max.iter = max.iter, init = init, limnla = limnla, varht = varht, theta = theta, prec = prec,
                  maxit = maxit, method = .checkedChoice(method, "method", c("NR", "GN")), increment = increment, backfit = backfit,
                  converg = .checkedChoice(converg, "converg", c("coef", "ortho"), ignoreCase = TRUE), toler = toler)
  .checkPositive(control, c("max.iter", "prec", "maxit", "increment", "backfit", "toler"))
  control
}

# The last move of the fit for each of its degrees of freedom, against the residuals' spread.
.relativeOffset <- function(y, state, before) {
  df <- .totalDf(state$splines)
  sqrt(sum((state$current$mean - before$mean)^2) / df / max(sum((y - state$current$mean)^2) / (length(y) - df), 1e-300))
}

#' Fits a model that is nonlinear in unknown functions, each of which is a smoothing spline.
nnr <- function(formula, func, spar = "v", data = sys.parent(), start = list(), verbose = FALSE, control = list()) {
  control <- .splineControl(control, nnr.control)
  spar <- .checkedChoice(spar, "spar", c("v", "m", "u"))
  settings <- c(control[c("method", "increment", "backfit")], list(spar = spar, rkpk = control))
  model <- .withModelData(.unknownModel(formula, func), if (!missing(data)) .splineData(data))
  variables <- as.list(model$frame)
  estimates <- .startingEstimates(model, .unevaluatedList(substitute(start), parent.frame()), parent.frame())
  state <- list(estimates = estimates, splines = list(), current = .reevaluate(model, variables, estimates))
  for (round in seq_len(ceiling(control$max.iter))) {
    before <- state$current
    state <- .backfit(model, variables, state, NULL, settings)
    change <- if (control$converg == "coef") .relativeChange(state$current$values, before$values) else .relativeOffset(model$y, state, before)
    if (verbose) .traceRound(round, change, `log10(n lambda)` = .allLogPenalties(state$splines))
    if (change < control$toler) break
  }
  if (change >= control$toler) .warnUnconverged("nnr", "max.iter", round)
  residuals <- model$y - state$current$mean
  df <- list(total = length(residuals), f = .totalDf(state$splines))
  structure(list(call = match.call(), formula = model$formula, funcFitted = .valuesByFunction(model, state$current$values),
                 funcCoef = .functionCoefficients(state$estimates), fitted = state$current$mean, residuals = residuals,
                 lambda = .allLogPenalties(state$splines), df = df, sigma = .residualSigma(sum(residuals^2), df$total - df$f), vmu = spar,
                 iterations = round, converged = change < control$toler, control = control, model = model,
                 estimates = state$estimates, splines = state$splines),
            class = "nnr")
}

.atNewData <- function(expr, object, newdata) {
  needed <- intersect(all.vars(expr), names(object$model$frame))
  eval(expr, .checkedNewData(newdata, needed), .estimatesScope(object$model, object$estimates))
}

#' The mean of the response at new values of the model's variables.
predict.nnr <- function(object, newdata = NULL, ...) {
  .refuseExtras(...)
  if (is.null(newdata)) object$fitted else as.vector(.atNewData(object$formula[[3L]], object, newdata))
}

#' For each function, its estimate and posterior standard deviation. `newdata` holds the model's variables, or
#' failing those the function's own arguments.
intervals.nnr <- function(object, level = 0.95, newdata = NULL, terms = list(), pstd = TRUE, ...) {
  .refuseExtras(...)
  model <- object$model
  argumentsOf <- function(name) {
    declared <- model$functions[[name]]
    written <- model$calls[[match(name, model$owners)]]$written
    hasVariables <- all(intersect(all.vars(written), names(model$frame)) %in% names(newdata))
    if (is.null(newdata) || !hasVariables && all(declared$arguments %in% names(newdata))) return(newdata)
    values <- lapply(.matchDeclared(declared, as.list(written)[-1L]), .atNewData, object, newdata)
    .argumentFrame(values, nrow(.checkedNewData(newdata)))
  }
  .intervalsByFunction(object$splines, argumentsOf, terms, pstd, level)
}

coef.nnr <- function(object, ...) object$funcCoef

nobs.nnr <- nobs.ssr

sigma.nnr <- sigma.ssr

summary.nnr <- function(object, ...) {
  structure(c(object[c("call", "vmu", "sigma", "residuals", "iterations", "converged")],
              list(lamb = 10^object$lambda / object$df$total, df = object$df$f, method = object$control$method)), class = "summary.nnr")
}

.printRounds <- function(x) cat(if (x$converged) "Converged" else "Not converged", "after", x$iterations, "iterations\n")

.printNnr <- function(x, digits) {
  .printSplineHeading(paste("Nonlinear nonparametric regression fit by", c(NR = "Newton-Raphson", GN = "Gauss-Newton")[[x$method]]), x$call)
  .printSmoothing(x$vmu, x$lamb, x$df, x$sigma, length(x$residuals), digits)
  .printRounds(x)
}

print.nnr <- function(x, digits = getOption("digits"), ...) {
  .printNnr(summary(x), digits)
  invisible(x)
}

print.summary.nnr <- function(x, digits = getOption("digits"), ...) {
  .printNnr(x, digits)
  .printSection("Residuals", .residualQuartiles(x$residuals), digits)
  invisible(x)
}
