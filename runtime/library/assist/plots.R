# Plots of splines and their residuals.

.confidenceBand <- function(estimates) {
  reach <- qnorm((1 + (attr(estimates, "level") %||% 0.95)) / 2) * c(estimates$pstd %||% NA)
  list(fit = c(estimates$fit), lower = c(estimates$fit) - reach, upper = c(estimates$fit) + reach)
}

# Against the kernels' variable if there is just one, and otherwise in the order of the data.
.plotEstimate <- function(fit, ...) {
  basis <- fit$spline$parts[[1L]]$basis
  name <- intersect(unlist(lapply(basis$nodes, .nodeVariables)), names(basis$frame))
  hasOne <- length(name) == 1L && is.numeric(basis$frame[[name]]) && NCOL(basis$frame[[name]]) == 1L
  x <- if (hasOne) basis$frame[[name]] else seq_along(fit$fit)
  band <- do.call(cbind, .confidenceBand(predict(fit)))
  matplot(sort(x), band[order(x), ], type = "l", lty = c(1, 2, 2), col = 1, xlab = if (hasOne) name else "Index",
          ylab = "Estimate", main = "Estimate with 95% Bayesian intervals", ...)
}

#' Five plots: the estimate with its intervals, the residuals, the response and the absolute residuals against the
#' fitted values, and the normal quantiles of the residuals. `which` chooses among them.
plot.ssr <- function(x, ask = FALSE, which = 1:5, ...) {
  if (!all(which %in% 1:5)) stop("'which' must be among 1 to 5")
  asked <- devAskNewPage(ask)
  on.exit(devAskNewPage(asked))
  residuals <- as.vector(x$residuals)
  againstFit <- function(y, label) plot(as.vector(x$fit), y, xlab = "Fitted values", ylab = label, ...)
  if (1L %in% which) .plotEstimate(x, ...)
  if (2L %in% which) {
    againstFit(residuals, "Residuals")
    abline(h = 0, lty = 2)
  }
  if (3L %in% which) {
    againstFit(as.vector(x$rkpk.obj$y), "Response")
    abline(0, 1, lty = 2)
  }
  if (4L %in% which) againstFit(abs(residuals), "Absolute residuals")
  if (5L %in% which) {
    qqnorm(residuals, ylab = "Residuals", ...)
    qqline(residuals, lty = 2)
  }
  invisible(x)
}

#' A Trellis plot of estimates and their Bayesian confidence intervals against `x.val`, with a panel for each set of terms.
plot.bCI <- function(x, x.val = NULL, type.name = NULL, ...) {
  estimates <- as.matrix(x$fit)
  x.val <- x.val %||% seq_len(nrow(estimates))
  if (length(x.val) != nrow(estimates)) stop("'x.val' must have a value for each estimate")
  band <- .confidenceBand(x)
  terms <- gl(ncol(estimates), nrow(estimates), labels = type.name %||% colnames(estimates) %||% seq_len(ncol(estimates)))
  columns <- list(.x = rep(x.val, 3L * ncol(estimates)), .y = unlist(band, use.names = FALSE), .terms = rep(terms, 3L),
                  .curve = gl(3L, length(estimates)))
  settings <- list(groups = quote(.curve), type = "a", lty = c(1, 2, 2), col = "black", xlab = "x", ylab = "Estimate")
  .plotWith(xyplot, if (ncol(estimates) > 1L) .y ~ .x | .terms else .y ~ .x, columns, settings, ...)
}
