# What can be read off a generalised linear model.

family.glm <- function(object, ...) object$family

deviance.glm <- function(object, ...) object$deviance

nobs.glm <- function(object, ...) sum(object$prior.weights != 0)

weights.glm <- function(object, type = c("prior", "working"), ...) {
  naresid(object$na.action, if (match.arg(type) == "prior") object$prior.weights else object$weights)
}

logLik.glm <- function(object, ...) {
  df <- object$rank + object$family$family %in% c("gaussian", "Gamma", "inverse.gaussian")
  structure(df - object$aic / 2, nobs = sum(!is.na(object$residuals)), df = df, class = "logLik")
}

extractAIC.glm <- function(fit, scale = 0, k = 2, ...) {
  rank <- nobs.glm(fit) - fit$df.residual
  c(rank, fit$aic + (k - 2) * rank)
}

#' The deviance, Pearson, working, response or partial residuals of a generalised linear model.
residuals.glm <- function(object, type = c("deviance", "pearson", "working", "response", "partial"), ...) {
  type <- match.arg(type)
  y <- .glmResponse(object)
  mu <- object$fitted.values
  weights <- object$prior.weights
  residuals <- switch(type,
    deviance = if (object$df.residual > 0L) sign(y - mu) * sqrt(pmax(object$family$dev.resids(y, mu, weights), 0)) else 0 * mu,
    pearson = (y - mu) * sqrt(weights / object$family$variance(mu)),
    response = y - mu,
    object$residuals)
  residuals <- naresid(object$na.action, residuals)
  if (type == "partial") residuals + predict(object, type = "terms") else residuals
}

.hasUnitDispersion <- function(object) object$family$family %in% c("binomial", "poisson")

# One where the family fixes it, else Pearson's estimate.
.glmDispersion <- function(object) {
  if (.hasUnitDispersion(object)) return(1)
  if (object$df.residual == 0L) return(NaN)
  used <- object$weights > 0
  if (!all(used)) warning("observations with zero weight not used for calculating dispersion", call. = FALSE)
  sum((object$weights * object$residuals^2)[used]) / object$df.residual
}

#' The coefficients of a generalised linear model with their standard errors and tests.
summary.glm <- function(object, dispersion = NULL, correlation = FALSE, symbolic.cor = FALSE, ...) {
  isEstimated <- is.null(dispersion) && !.hasUnitDispersion(object)
  if (is.null(dispersion)) dispersion <- .glmDispersion(object)
  unscaled <- .unscaledCovariance(object)
  table <- .coefficientTable(object$coefficients[.estimable(object)], sqrt(dispersion * diag(unscaled)), if (isEstimated) object$df.residual)
  copied <- c("call", "terms", "family", "deviance", "aic", "contrasts", "df.residual", "null.deviance", "df.null", "iter", "na.action")
  result <- c(unclass(object)[intersect(copied, names(object))],
              list(deviance.resid = residuals.glm(object), coefficients = table, aliased = is.na(object$coefficients), dispersion = dispersion,
                   df = c(object$rank, object$df.residual, length(object$coefficients)), cov.unscaled = unscaled, cov.scaled = dispersion * unscaled))
  if (correlation && object$rank > 0L) result <- c(result, list(correlation = cov2cor(unscaled), symbolic.cor = symbolic.cor))
  structure(result, class = "summary.glm")
}

vcov.glm <- function(object, complete = TRUE, ...) vcov.summary.glm(summary.glm(object, ...), complete)

vcov.summary.glm <- function(object, complete = TRUE, ...) .vcov.aliased(object$aliased, object$cov.scaled, complete)

print.glm <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  cat("\nCall:  ", .callText(x$call), "\n\n", sep = "")
  if (length(coef(x)) > 0L) {
    cat("Coefficients:\n")
    print.default(format(x$coefficients, digits = digits), print.gap = 2L, quote = FALSE)
  } else cat("No coefficients\n\n")
  cat("\nDegrees of Freedom:", x$df.null, "Total (i.e. Null); ", x$df.residual, "Residual\n")
  .printOmissions(x$na.action)
  shown <- function(value) format(signif(value, digits))
  cat("Null Deviance:\t   ", shown(x$null.deviance), "\nResidual Deviance:", shown(x$deviance), "\tAIC:", shown(x$aic))
  cat("\n")
  invisible(x)
}

print.summary.glm <- function(x, digits = max(3L, getOption("digits") - 3L), symbolic.cor = x$symbolic.cor,
                              signif.stars = getOption("show.signif.stars"), ...) {
  cat("\nCall:\n", .callText(x$call), "\n\nDeviance Residuals: \n", sep = "")
  residuals <- if (x$df.residual > 5L) .residualQuartiles(x$deviance.resid) else x$deviance.resid
  print.default(zapsmall(residuals, digits + 1L), digits = digits, na.print = "", print.gap = 2L)
  .printCoefficientTable(x, digits, signif.stars, ...)
  cat("\n(Dispersion parameter for ", x$family$family, " family taken to be ", format(x$dispersion), ")\n\n", sep = "")
  deviances <- format(c(x$null.deviance, x$deviance), digits = max(5L, digits + 1L))
  cat(paste0(c("    Null", "Residual"), " deviance: ", deviances, "  on ", format(c(x$df.null, x$df.residual)), "  degrees of freedom\n"), sep = "")
  .printOmissions(x$na.action)
  cat("AIC: ", format(x$aic, digits = max(4L, digits + 1L)), "\n\nNumber of Fisher Scoring iterations: ", x$iter, "\n", sep = "")
  .printCoefficientCorrelations(x$correlation, symbolic.cor, digits)
  cat("\n")
  invisible(x)
}

#' Predictions on the scale of the link or of the response, or the contributions of the terms.
predict.glm <- function(object, newdata = NULL, type = c("link", "response", "terms"), se.fit = FALSE, dispersion = NULL,
                        terms = NULL, na.action = na.pass, ...) {
  type <- match.arg(type)
  if (is.null(newdata) && !se.fit && type != "terms")
    return(napredict(object$na.action, if (type == "link") object$linear.predictors else object$fitted.values))
  scale <- if (se.fit) sqrt(if (is.null(dispersion) || dispersion == 0) .glmDispersion(object) else dispersion)
  linear <- predict.lm(object, newdata, se.fit, scale, type = if (type == "terms") "terms" else "response", terms = terms, na.action = na.action)
  if (!se.fit) return(if (type == "response") object$family$linkinv(linear) else linear)
  if (type != "response") return(linear[c("fit", "se.fit", "residual.scale")])
  list(fit = object$family$linkinv(linear$fit), se.fit = linear$se.fit * abs(object$family$mu.eta(linear$fit)), residual.scale = scale)
}

influence.glm <- function(model, do.coef = TRUE, ...) {
  result <- lm.influence(model, do.coef)
  names(result)[names(result) == "wt.res"] <- "dev.res"
  c(result, list(pear.res = .paddedToData(model, .fittedResiduals(model, "pearson"))))
}

rstandard.glm <- function(model, infl = influence(model, do.coef = FALSE), type = c("deviance", "pearson"), ...) {
  residuals <- if (match.arg(type) == "pearson") infl$pear.res else infl$dev.res
  .finiteOrNaN(residuals / sqrt(.glmDispersion(model) * (1 - infl$hat)))
}

# Williams's (1987) approximation to the change in deviance.
rstudent.glm <- function(model, infl = influence(model, do.coef = FALSE), ...) {
  residuals <- .finiteOrNaN(sign(infl$dev.res) * sqrt(infl$dev.res^2 + infl$hat * infl$pear.res^2 / (1 - infl$hat)))
  if (.hasUnitDispersion(model)) residuals else residuals / infl$sigma
}

cooks.distance.glm <- function(model, infl = influence(model, do.coef = FALSE), res = infl$pear.res,
                               dispersion = .glmDispersion(model), hat = infl$hat, ...) {
  cooks.distance.lm(model, infl, res, sqrt(dispersion), hat)
}
