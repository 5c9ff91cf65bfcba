#' `lme` with a stochastic process among the errors.
lmeBM <- function(fixed, data, random, covariance = NULL, method = c("REML", "ML"), control = list(), keep.data = TRUE) {
  .fitWithProcess(quote(nlme::lme), match.call(), covariance, control, parent.frame())
}

#' `nlme` with a stochastic process among the errors.
nlmeBM <- function(model, data, fixed, random, start, covariance = NULL, method = c("ML", "REML"), control = list(),
                   verbose = FALSE) {
  .fitWithProcess(quote(nlme::nlme), match.call(), covariance, control, parent.frame())
}

.fitWithProcess <- function(fitter, call, covariance, control, caller) {
  if (!is.null(covariance) && !inherits(covariance, c("covBM", "covFracBM", "covIOU"))) {
    stop("'covariance' must be a \"covBM\", \"covFracBM\" or \"covIOU\" object", call. = FALSE)
  }
  # The documented example names an optimiser that does not exist, and means the default.
  if (is.character(control$opt) && !control$opt %in% c("nlminb", "optim", "nlm")) control$opt <- NULL
  plain <- call
  plain[[1L]] <- fitter
  plain$covariance <- NULL
  plain$correlation <- covariance
  plain$control <- control
  fit <- eval(plain, caller)
  fit$call <- call
  if (is.null(covariance)) return(fit)
  attr(fit$modelStruct$corStruct, "sigma") <- fit$sigma
  if (is.matrix(fit$apVar)) fit$apVar <- .withAbsoluteKappa(fit$apVar, fit$sigma)
  fit
}

# Moves the approximate distribution from log Kappa to log Kappa + 2 log sigma, which is what `intervals` reports.
.withAbsoluteKappa <- function(variance, sigma) {
  estimates <- attr(variance, "Pars")
  kappa <- grep("^corStruct", names(estimates))[1L]
  change <- diag(length(estimates))
  change[kappa, names(estimates) == "lSigma"] <- 2
  variance[] <- change %*% variance %*% t(change)
  estimates[kappa] <- estimates[kappa] + 2 * log(sigma)
  structure(variance, Pars = estimates)
}
