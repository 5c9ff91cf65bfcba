# Linear models and what can be read off them.

#' Fits a linear model by least squares.
lm <- function(formula, data, subset, weights, na.action, method = "qr", model = TRUE, x = FALSE, y = FALSE,
               qr = TRUE, singular.ok = TRUE, contrasts = NULL, offset, ...) {
  call <- match.call()
  frame <- eval(.modelFrameCall(call), parent.frame())
  if (method == "model.frame") return(frame)
  terms <- attr(frame, "terms")
  response <- model.response(frame, "numeric")
  if (is.null(response)) stop("the formula has no response")
  weights <- .priorWeights(frame)
  offset <- model.offset(frame)
  design <- .designMatrix(terms, if (is.null(contrasts)) frame else .withContrasts(frame, contrasts))
  fit <- lm.wfit(design, response, weights, offset, method, singular.ok = singular.ok, ...)
  if (!qr) fit$qr <- NULL
  .extendedFit(fit, c(if (is.matrix(fit$residuals)) "mlm", "lm"), na.action = attr(frame, "na.action"), offset = offset,
               contrasts = attr(design, "contrasts"), xlevels = .getXlevels(terms, frame), call = call, terms = terms,
               model = if (model) frame, x = if (x) design, y = if (y) response)
}

.priorWeights <- function(frame) {
  weights <- as.vector(model.weights(frame))
  if (!is.null(weights) && !is.numeric(weights)) stop("'weights' must be a numeric vector", call. = FALSE)
  weights
}

#' Regresses `y` on the columns of the matrix `x`.
lm.fit <- function(x, y, offset = NULL, method = "qr", tol = 1e-07, singular.ok = TRUE, ...) {
  lm.wfit(x, y, NULL, offset, method, tol, singular.ok, ...)
}

#' Regresses `y` on the columns of the matrix `x`, with the weights `w`.
lm.wfit <- function(x, y, w, offset = NULL, method = "qr", tol = 1e-07, singular.ok = TRUE, ...) {
  if (method != "qr") warning(gettextf("method = '%s' is not supported. Using 'qr'", method))
  if (...length() > 0L) warning(gettextf("extra argument %s will be disregarded", paste(sQuote(names(substitute(c(...)))[-1L]), collapse = ", ")))
  fit <- .linearFit(x, y, w, offset, tol)
  if (!singular.ok && fit$rank < ncol(x)) stop("singular fit encountered")
  fit
}

.callText <- function(call) paste(deparse(call), collapse = "\n")

print.lm <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  cat("\nCall:\n", .callText(x$call), "\n\n", sep = "")
  if (length(coef(x)) > 0L) {
    cat("Coefficients:\n")
    print.default(format(coef(x), digits = digits), print.gap = 2L, quote = FALSE)
  } else cat("No coefficients\n")
  cat("\n")
  invisible(x)
}

qr.lm <- function(x, ...) {
  if (is.null(x[["qr"]])) stop("lm object does not have a proper 'qr' component.\n Rank zero or should not have used lm(.., qr=FALSE).")
  x[["qr"]]
}

# The positions of the columns whose coefficients could be estimated, in the order of the decomposition.
.estimable <- function(object) if (object$rank == 0L) integer() else qr.lm(object)$pivot[seq_len(object$rank)]

# The inverse of the triangular factor of the estimable columns.
.inverseTriangle <- function(object) {
  leading <- seq_len(object$rank)
  if (object$rank == 0L) diag(0L) else backsolve(qr.lm(object)$qr[leading, leading, drop = FALSE], diag(object$rank))
}

.weightedSquares <- function(values, weights) {
  squares <- if (is.null(weights)) values^2 else weights * values^2
  if (is.matrix(squares)) colSums(squares) else sum(squares)
}

formula.lm <- function(x, ...) formula(terms(x))

family.lm <- function(object, ...) gaussian()

labels.lm <- function(object, ...) attr(terms(object), "term.labels")[unique(object$assign[.estimable(object)])]

model.frame.lm <- function(formula, ...) {
  changes <- list(...)
  .frameOfFit(formula, changes[intersect(names(changes), c("data", "na.action", "subset"))])
}

model.matrix.lm <- function(object, ...) {
  if (!is.null(object[["x"]]) && ...length() == 0L) return(object[["x"]])
  model.matrix.default(terms(object), model.frame(object, ...), object$contrasts)
}

residuals.lm <- function(object, type = c("working", "response", "deviance", "pearson", "partial"), ...) {
  type <- match.arg(type)
  residuals <- object$residuals
  if (type %in% c("deviance", "pearson") && !is.null(object$weights)) residuals <- residuals * sqrt(object$weights)
  residuals <- naresid(object$na.action, residuals)
  if (type == "partial") residuals + predict(object, type = "terms") else residuals
}

#' The residuals times the square roots of the weights, without those of weight zero if `drop0`.
weighted.residuals <- function(obj, drop0 = TRUE) {
  weights <- weights(obj)
  residuals <- residuals(obj, type = "deviance")
  if (!drop0 || is.null(weights)) return(residuals)
  kept <- is.na(weights) | weights != 0
  if (is.matrix(residuals)) residuals[kept, , drop = FALSE] else residuals[kept]
}

deviance.lm <- function(object, ...) .weightedSquares(object$residuals, object$weights)

nobs.lm <- function(object, ...) if (is.null(object$weights)) NROW(object$residuals) else sum(object$weights != 0)

sigma.mlm <- function(object, ...) sqrt(deviance(object) / object$df.residual)

case.names.lm <- function(object, full = FALSE, ...) {
  names <- rownames(as.matrix(residuals(object)))
  if (full || is.null(weights(object))) names else names[weights(object) != 0]
}

variable.names.lm <- function(object, full = FALSE, ...) {
  names <- colnames(qr.lm(object)$qr)
  if (full) names else names[seq_len(object$rank)]
}

effects.lm <- function(object, set.sign = FALSE, ...) {
  effects <- object$effects
  if (is.null(effects)) stop("'object' has no 'effects' component")
  if (set.sign) {
    leading <- seq_len(object$rank)
    signs <- sign(as.matrix(object$coefficients)[.estimable(object), ])
    if (is.matrix(effects)) effects[leading, ] <- signs * abs(effects[leading, ]) else effects[leading] <- signs * abs(effects[leading])
  }
  structure(effects, assign = object$assign, class = "coef")
}

logLik.lm <- function(object, REML = FALSE, ...) {
  if (inherits(object, "mlm")) stop("'logLik.lm' does not support multiple responses")
  weights <- object$weights
  all <- nobs(object)
  n <- if (REML) all - object$rank else all
  value <- (if (is.null(weights)) 0 else sum(log(weights[weights > 0]))) / 2 - n * (log(2 * pi * deviance.lm(object) / n) + 1) / 2
  if (REML) value <- value - sum(log(abs(diag(qr.lm(object)$qr)[seq_len(object$rank)])))
  structure(value, nall = all, nobs = n, df = object$rank + 1, class = "logLik")
}

#' A covariance matrix with rows and columns of NA for the coefficients that are `aliased`.
.vcov.aliased <- function(aliased, vc, complete = TRUE) {
  if (!complete || nrow(vc) == length(aliased)) return(vc)
  full <- matrix(NA_real_, length(aliased), length(aliased), dimnames = list(names(aliased), names(aliased)))
  full[!aliased, !aliased] <- vc
  full
}

vcov.lm <- function(object, complete = TRUE, ...) vcov.summary.lm(summary.lm(object, ...), complete)

vcov.summary.lm <- function(object, complete = TRUE, ...) .vcov.aliased(object$aliased, object$sigma^2 * object$cov.unscaled, complete)

#' Intervals from the t distribution.
confint.lm <- function(object, parm, level = 0.95, ...) {
  covariance <- vcov(object)
  estimates <- coef(object)
  if (is.matrix(estimates)) estimates <- setNames(as.vector(estimates), rownames(covariance))
  .waldIntervals(estimates, covariance, parm, level, function(tails) qt(tails, object$df.residual))
}

simulate.lm <- function(object, nsim = 1, seed = NULL, ...) {
  if (inherits(object, "mlm")) stop("simulate() is not implemented for multivariate lm()")
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) runif(1L)
  state <- before <- get(".Random.seed", globalenv())
  if (!is.null(seed)) {
    on.exit(assign(".Random.seed", before, globalenv()))
    set.seed(seed)
    state <- structure(seed, kind = as.list(RNGkind()))
  }
  family <- family(object)
  means <- fitted(object)
  if (family$family == "gaussian") {
    weights <- weights(object)
    variance <- deviance(object) / object$df.residual / if (is.null(weights)) 1 else weights
    draws <- means + rnorm(nsim * length(means), sd = sqrt(variance))
  } else if (is.null(family$simulate)) stop(gettextf("family '%s' not implemented", family$family))
  else draws <- family$simulate(object, nsim)
  if (!is.list(draws)) draws <- split(unname(draws), gl(nsim, length(means)))
  structure(draws, names = paste0("sim_", seq_len(nsim)), class = "data.frame",
            row.names = if (is.null(names(means))) seq_along(means) else names(means), seed = state)
}
