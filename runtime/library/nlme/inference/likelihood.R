# Log-likelihoods of fits, under their own criterion or the other one.

# The restricted log-likelihood less the full one, at the fit's own variance parameters. `relative` is the
# covariance of the coefficients over the square of sigma.
.restrictionTerm <- function(fit, relative) {
  count <- fit$dims$N
  width <- ncol(relative)
  logDeterminant <- c(determinant(relative)$modulus)
  if (attr(fit$modelStruct, "fixedSigma")) return((width * log(2 * pi * fit$sigma^2) + logDeterminant) / 2)
  squares <- fit$sigma^2 * (if (fit$method == "REML") count - width else count)
  profiled <- function(df) -df * (log(2 * pi * squares / df) + 1) / 2
  profiled(count - width) - profiled(count) + logDeterminant / 2
}

.logLikOfFit <- function(fit, REML, relative) {
  value <- c(fit$logLik)
  if (REML != (fit$method == "REML")) value <- value + (if (REML) 1 else -1) * .restrictionTerm(fit, relative)
  width <- ncol(relative)
  df <- width + length(coef(fit$modelStruct)) + if (attr(fit$modelStruct, "fixedSigma")) 0 else 1
  structure(value, nall = fit$dims$N, nobs = fit$dims$N - REML * width, df = df, class = "logLik")
}

logLik.lme <- function(object, REML = object$method == "REML", ...) .logLikOfFit(object, REML, object$varFix / object$sigma^2)

logLik.gls <- function(object, REML = object$method == "REML", ...) {
  adjustment <- if (object$method == "ML") 1 - object$dims$p / object$dims$N else 1
  .logLikOfFit(object, REML, object$varBeta * adjustment / object$sigma^2)
}

logLik.gnls <- function(object, REML = FALSE, ...) {
  if (REML) stop("cannot calculate REML log-likelihood for \"gnls\" objects")
  .logLikOfFit(object, FALSE, object$varBeta)
}

deviance.lme <- function(object, ...) {
  if (object$method == "ML") return(-2 * logLik(object))
  warning("deviance undefined for REML fit")
  NULL
}

deviance.gls <- function(object, ...) deviance.lme(object)

extractAIC.lme <- function(fit, scale, k = 2, ...) {
  if (fit$method != "ML") stop("AIC undefined for REML fit")
  value <- logLik(fit)
  c(attr(value, "df"), -2 * c(value) + k * attr(value, "df"))
}

extractAIC.gls <- function(fit, scale, k = 2, ...) extractAIC.lme(fit, scale, k)
