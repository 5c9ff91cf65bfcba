# Errors that are white noise plus a stochastic process which starts at time 0. The "correlation" matrix is
# I + K, where K is the covariance of the process relative to the variance of the noise.

.newProcess <- function(value, form, name, labels, upper = rep(Inf, length(labels))) {
  if (!is.numeric(value) || length(value) != length(labels) || anyNA(value)) {
    stop(gettextf("'value' of \"%s\" must give %s", name, paste(labels, collapse = " and ")), call. = FALSE)
  }
  object <- .newCorStruct(value, form, name, fixed = FALSE)
  .withValues(object, .boundedToReal(.boundedStart(object, value, value, upper, labels), 0, upper))
}

#' Brownian motion with the scale `value`.
covBM <- function(value = 1, form = ~1) .newProcess(value, form, "covBM", "Kappa")

#' Fractional Brownian motion; `value` is its scale and Hurst index.
covFracBM <- function(value = c(1, 0.5), form = ~1) {
  .newProcess(value, form, "covFracBM", c("Kappa", "Hurst index"), upper = c(Inf, 1))
}

#' An integrated Ornstein-Uhlenbeck process; `value` is its perturbation and Alpha.
covIOU <- function(value = c(1, 1), form = ~1) .newProcess(value, form, "covIOU", c("Kappa", "Alpha"))

coef.covBM <- function(object, unconstrained = TRUE, ...) {
  .corCoefficients(object, unconstrained, c(Kappa = exp(.storedValues(object))))
}

coef.covFracBM <- function(object, unconstrained = TRUE, ...) {
  values <- .storedValues(object)
  .corCoefficients(object, unconstrained, c(Kappa = exp(values[1L]), "Hurst index" = plogis(values[2L])))
}

coef.covIOU <- function(object, unconstrained = TRUE, ...) {
  .corCoefficients(object, unconstrained, structure(exp(.storedValues(object)), names = c("Kappa", "Alpha")))
}

.corKernel.covBM <- function(object, covariate) .kernelOf("brownian", coef(object, FALSE), covariate)

.corKernel.covFracBM <- function(object, covariate) .kernelOf("fractional", coef(object, FALSE), covariate)

.corKernel.covIOU <- function(object, covariate) .kernelOf("integrated", coef(object, FALSE), covariate)

corMatrix.covBM <- .standardCorMatrix

corMatrix.covFracBM <- .standardCorMatrix

corMatrix.covIOU <- .standardCorMatrix

Initialize.covBM <- function(object, data, ...) {
  object <- Initialize.corStruct(object, data)
  if (min(unlist(getCovariate(object))) < 0) {
    stop(gettextf("the process starts at time 0, so the times of \"%s\" cannot be negative", class(object)[1L]))
  }
  structure(object, sigma = NULL)
}

Initialize.covFracBM <- Initialize.covBM

Initialize.covIOU <- Initialize.covBM

summary.covBM <- function(object, structName = class(object)[1L], ...) {
  structure(summary.corStruct(object, structName), class = "summary.corStructBM")
}

summary.covFracBM <- summary.covBM

summary.covIOU <- summary.covBM

print.summary.corStructBM <- function(x, ...) {
  .printCorHeading(x, "Stochastic process component: ")
  values <- coef(.summarised(x), unconstrained = FALSE)
  if (!is.null(attr(x, "sigma"))) values[1L] <- values[1L] * attr(x, "sigma")^2
  print(values, ...)
  invisible(x)
}
