coef.nls <- function(object, ...) object$m$getAllPars()

formula.nls <- function(x, ...) x$m$formula()

deviance.nls <- function(object, ...) object$m$deviance()

weights.nls <- function(object, ...) object$weights

nobs.nls <- function(object, ...) if (is.null(object$weights)) length(object$m$resid()) else sum(object$weights != 0)

df.residual.nls <- function(object, ...) nobs.nls(object) - length(object$m$getAllPars())

.nlsVariance <- function(object) {
  freedom <- df.residual.nls(object)
  if (freedom > 0L) object$m$deviance() / freedom else NaN
}

.nlsUnscaled <- function(object) .nlsUnscaledCovariance(object$m$gradient(), names(object$m$getAllPars()))

vcov.nls <- function(object, ...) .nlsUnscaled(object) * .nlsVariance(object)

fitted.nls <- function(object, ...) {
  structure(napredict(object$na.action, as.vector(object$m$fitted())), label = "Fitted values")
}

residuals.nls <- function(object, type = c("response", "pearson"), ...) {
  isPearson <- match.arg(type) == "pearson"
  values <- if (isPearson) object$m$resid() / sqrt(.nlsVariance(object)) else as.vector(object$m$lhs() - object$m$fitted())
  structure(naresid(object$na.action, values), label = if (isPearson) "Standardized residuals" else "Residuals")
}

#' The fitted curve at new values of the predictors. It has no standard errors or intervals.
predict.nls <- function(object, newdata, se.fit = FALSE, scale = NULL, df = Inf,
                        interval = c("none", "confidence", "prediction"), level = 0.95, ...) {
  if (se.fit || match.arg(interval) != "none") warning("'se.fit' and 'interval' are not available for \"nls\" fits")
  if (missing(newdata) || is.null(newdata)) return(as.vector(fitted.nls(object)))
  if (length(object$dataClasses)) .checkMFClasses(object$dataClasses, newdata)
  object$m$predict(newdata)
}

logLik.nls <- function(object, REML = FALSE, ...) {
  if (REML) stop("cannot calculate REML log-likelihood for \"nls\" objects")
  count <- nobs.nls(object)
  weights <- object$weights
  value <- -count * (log(2 * pi * object$m$deviance() / count) + 1) / 2
  if (!is.null(weights)) value <- value + sum(log(weights[weights > 0])) / 2
  structure(value, df = 1L + length(coef.nls(object)), nobs = count, nall = count, class = "logLik")
}

.printNlsConvergence <- function(x, digits) {
  info <- x$convInfo
  if (identical(x$call$algorithm, "port")) {
    cat("\nAlgorithm \"port\", convergence message: ", info$stopMessage, "\n", sep = "")
    return(invisible())
  }
  cat("\nNumber of iterations ", if (info$isConv) "to convergence: " else "till stop: ", info$finIter,
      " \nAchieved convergence tolerance: ", format(info$finTol, digits = digits), "\n", sep = "")
  if (!info$isConv) cat("Reason stopped: ", info$stopMessage, "\n", sep = "")
}

print.nls <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  cat("Nonlinear regression model\n  model: ", deparse1(formula.nls(x)), "\n   data: ", deparse1(x$data), "\n", sep = "")
  print(coef.nls(x), digits = digits, ...)
  cat(" ", if (length(unique(x$weights)) > 1L) "weighted ", "residual sum-of-squares: ",
      format(x$m$deviance(), digits = digits), "\n", sep = "")
  .printNlsConvergence(x, digits)
  invisible(x)
}

#' The estimates of a nonlinear fit with their standard errors and t tests.
summary.nls <- function(object, correlation = FALSE, symbolic.cor = FALSE, ...) {
  estimates <- coef.nls(object)
  freedom <- df.residual.nls(object)
  variance <- .nlsVariance(object)
  unscaled <- .nlsUnscaled(object)
  errors <- sqrt(diag(unscaled) * variance)
  ratios <- estimates / errors
  table <- cbind(Estimate = estimates, "Std. Error" = errors, "t value" = ratios, "Pr(>|t|)" = 2 * pt(-abs(ratios), freedom))
  result <- list(formula = formula.nls(object), residuals = object$m$resid(), sigma = sqrt(variance),
                 df = c(length(estimates), freedom), cov.unscaled = unscaled, call = object$call, convInfo = object$convInfo,
                 control = object$control, na.action = object$na.action, coefficients = table, parameters = table)
  if (correlation && freedom > 0L) result[c("correlation", "symbolic.cor")] <- list(cov2cor(unscaled), symbolic.cor)
  structure(result, class = "summary.nls")
}

print.summary.nls <- function(x, digits = max(3L, getOption("digits") - 3L), symbolic.cor = x$symbolic.cor,
                              signif.stars = getOption("show.signif.stars"), ...) {
  cat("\nFormula: ", paste(deparse(x$formula), collapse = "\n"), "\n\nParameters:\n", sep = "")
  printCoefmat(x$coefficients, digits = digits, signif.stars = signif.stars, ...)
  cat("\nResidual standard error:", format(signif(x$sigma, digits)), "on", x$df[2L], "degrees of freedom\n")
  if (NCOL(x$correlation) > 1L) {
    cat("\nCorrelation of Parameter Estimates:\n")
    if (isTRUE(symbolic.cor)) {
      print(symnum(x$correlation, abbr.colnames = NULL))
    } else {
      cells <- format(round(x$correlation, 2L), nsmall = 2L, digits = digits)
      cells[!lower.tri(cells)] <- ""
      print(cells[-1L, -ncol(cells), drop = FALSE], quote = FALSE)
    }
  }
  .printNlsConvergence(x, digits)
  omitted <- naprint(x$na.action)
  if (nzchar(omitted)) cat("  (", omitted, ")\n", sep = "")
  cat("\n")
  invisible(x)
}

#' Compares a sequence of nested nonlinear fits by F tests.
anova.nls <- function(object, ..., test = NULL) {
  fits <- list(object, ...)
  responses <- vapply(fits, function(fit) deparse1(formula(fit)[[2L]]), "")
  others <- responses != responses[1L]
  if (any(others))
    warning(gettextf("models with response %s removed because response differs from model 1", sQuote(deparse1(responses[others]))))
  fits <- fits[!others]
  if (length(fits) < 2L) stop("anova is only defined for sequences of \"nls\" objects")
  freedom <- vapply(fits, df.residual, 0)
  squares <- vapply(fits, deviance, 0)
  spent <- c(NA, -diff(freedom))
  gained <- c(NA, -diff(squares))
  larger <- seq_along(fits) - (spent < 0)
  statistic <- ifelse(spent == 0, NA, gained / spent / (squares / freedom)[larger])
  table <- data.frame(freedom, squares, spent, gained, statistic, pf(statistic, abs(spent), freedom[larger], lower.tail = FALSE))
  dimnames(table) <- list(seq_along(fits), c("Res.Df", "Res.Sum Sq", "Df", "Sum Sq", "F value", "Pr(>F)"))
  models <- paste0("Model ", format(seq_along(fits)), ": ", vapply(fits, function(fit) deparse1(formula(fit)), ""), collapse = "\n")
  structure(table, heading = c("Analysis of Variance Table\n", models), class = c("anova", "data.frame"))
}
