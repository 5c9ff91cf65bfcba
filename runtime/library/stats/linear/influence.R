# What each observation contributes to a fit (Belsley, Kuh and Welsch 1980; Cook and Weisberg 1982).

.leadingBasis <- function(decomposition) qr.qy(decomposition, diag(1, nrow(decomposition$qr), decomposition$rank))

#' The leverages of the rows of a matrix, or of a QR decomposition.
hat <- function(x, intercept = TRUE) rowSums(.leadingBasis(if (is.qr(x)) x else qr(if (intercept) cbind(1, x) else x))^2)

.fittedRows <- function(model) {
  weights <- if (inherits(model, "glm")) model$prior.weights else model$weights
  if (is.null(weights)) rep(TRUE, NROW(model$residuals)) else weights != 0
}

# Pads values of the rows that have weight with `filler`, where na.exclude dropped rows.
.paddedToData <- function(model, values, filler = NA) {
  omitted <- model$na.action
  if (!inherits(omitted, "exclude")) return(values)
  isWeightless <- naresid(omitted, !.fittedRows(model)) %in% TRUE
  omitted[] <- omitted - cumsum(isWeightless)[omitted]
  padded <- naresid(omitted, values)
  isAdded <- seq_len(NROW(padded)) %in% omitted
  padded[rep_len(isAdded, length(padded))] <- filler
  padded
}

.fittedResiduals <- function(model, type) {
  model$na.action <- NULL
  residuals <- residuals(model, type = type)
  if (is.matrix(residuals)) residuals[.fittedRows(model), , drop = FALSE] else residuals[.fittedRows(model)]
}

#' The leverages of a fit, and the changes in its coefficients and scale when each observation is left out.
lm.influence <- function(model, do.coef = TRUE) {
  residuals <- .fittedResiduals(model, "deviance")
  labels <- rownames(as.matrix(residuals))
  basis <- .leadingBasis(qr.lm(model))
  if (nrow(basis) != NROW(residuals)) stop("non-NA residual length does not match cases used in fitting")
  leverages <- setNames(rowSums(basis^2), labels)
  leverages[leverages > 1 - 10 * .Machine$double.eps] <- 1
  deleted <- residuals * ifelse(leverages < 1, 1 / (1 - leverages), 0)
  remaining <- rep(.weightedSquares(residuals, NULL), each = nrow(basis)) - residuals * deleted
  result <- list(hat = .paddedToData(model, leverages, 0))
  if (do.coef) {
    directions <- tcrossprod(basis, .inverseTriangle(model))
    dimnames(directions) <- list(labels, variable.names.lm(model))
    changes <- if (is.matrix(deleted)) vapply(asplit(deleted, 2L), function(each) directions * c(each), directions) else directions * deleted
    result$coefficients <- .paddedToData(model, changes, 0)
  }
  result$sigma <- .paddedToData(model, sqrt(pmax(remaining, 0) / (nrow(basis) - model$rank - 1)), sqrt(deviance(model) / model$df.residual))
  result$wt.res <- .paddedToData(model, residuals)
  result
}

#' The quantities from which the diagnostics of a fit are computed.
influence <- function(model, ...) UseMethod("influence")

influence.lm <- function(model, do.coef = TRUE, ...) lm.influence(model, do.coef)

.finiteOrNaN <- function(x) replace(x, is.infinite(x), NaN)

#' The leverages of a fit's observations.
hatvalues <- function(model, ...) UseMethod("hatvalues")

hatvalues.lm <- function(model, infl = lm.influence(model, do.coef = FALSE), ...) infl$hat

#' Residuals scaled to unit variance.
rstandard <- function(model, ...) UseMethod("rstandard")

rstandard.lm <- function(model, infl = lm.influence(model, do.coef = FALSE), sd = sqrt(deviance(model) / df.residual(model)),
                         type = c("sd.1", "predictive"), ...) {
  divisors <- if (match.arg(type) == "sd.1") c(outer(sqrt(1 - infl$hat), sd)) else 1 - infl$hat
  .finiteOrNaN(infl$wt.res / divisors)
}

#' Residuals, each scaled by the fit that leaves its observation out.
rstudent <- function(model, ...) UseMethod("rstudent")

rstudent.lm <- function(model, infl = lm.influence(model, do.coef = FALSE), res = infl$wt.res, ...) {
  .finiteOrNaN(res / (infl$sigma * sqrt(1 - infl$hat)))
}

#' Cook's measure of how far each observation moves the coefficients.
cooks.distance <- function(model, ...) UseMethod("cooks.distance")

cooks.distance.lm <- function(model, infl = lm.influence(model, do.coef = FALSE), res = weighted.residuals(model),
                              sd = sqrt(deviance(model) / df.residual(model)), hat = infl$hat, ...) {
  .finiteOrNaN((res / c(outer(1 - hat, sd)))^2 * hat / model$rank)
}

#' The change in each coefficient that is due to each observation.
dfbeta <- function(model, ...) UseMethod("dfbeta")

dfbeta.lm <- function(model, infl = lm.influence(model, do.coef = TRUE), ...) infl$coefficients

#' The changes of `dfbeta` in standard errors.
dfbetas <- function(model, ...) UseMethod("dfbetas")

dfbetas.lm <- function(model, infl = lm.influence(model, do.coef = TRUE), ...) {
  scales <- outer(infl$sigma, sqrt(diag(.unscaledCovariance(model))))
  infl$coefficients / c(if (is.matrix(infl$sigma)) aperm(scales, c(1L, 3L, 2L)) else scales)
}

#' The change in each fitted value that is due to its own observation, in standard errors.
dffits <- function(model, infl = lm.influence(model, do.coef = FALSE), res = weighted.residuals(model)) {
  .finiteOrNaN(res * sqrt(infl$hat) / (infl$sigma * (1 - infl$hat)))
}

#' The factor by which leaving out each observation changes the determinant of the coefficients' covariance.
covratio <- function(model, infl = lm.influence(model, do.coef = FALSE), res = weighted.residuals(model)) {
  df <- model$df.residual
  studentised <- rstudent.lm(model, infl, res)
  1 / (((df - 1 + studentised^2) / df)^model$rank * (1 - infl$hat))
}

#' A table of the deletion diagnostics, and which of them pass their usual limits.
influence.measures <- function(model, infl = influence(model)) {
  if (inherits(model, "mlm")) stop("influence.measures() does not support multiple responses")
  p <- model$rank
  n <- sum(infl$hat > 0)
  if (n <= p) stop("too few cases i with h_ii > 0), n < k")
  changes <- dfbetas(model, infl)
  colnames(changes) <- paste0("dfb.", abbreviate(sub("^\\(Intercept\\)$", "1_", colnames(changes))))
  ratio <- (infl$sigma^2 * model$df.residual / deviance(model))^p / (1 - infl$hat)
  table <- .finiteOrNaN(cbind(changes, dffit = dffits(model, infl), cov.r = ratio, cook.d = cooks.distance(model, infl), hat = infl$hat))
  flags <- cbind(abs(changes) > 1, dffit = abs(table[, "dffit"]) > 3 * sqrt(p / (n - p)), cov.r = abs(1 - table[, "cov.r"]) > 3 * p / (n - p),
                 cook.d = pf(table[, "cook.d"], p, n - p) > 0.5, hat = infl$hat > 3 * p / n)
  structure(list(infmat = table, is.inf = flags, call = model$call), class = "infl")
}

print.infl <- function(x, digits = max(3L, getOption("digits") - 4L), ...) {
  cat("Influence measures of\n\t", deparse(x$call), ":\n\n")
  print(data.frame(x$infmat, inf = ifelse(rowSums(x$is.inf, na.rm = TRUE) > 0, "*", " ")), digits = digits, ...)
  invisible(x)
}

summary.infl <- function(object, digits = max(2L, getOption("digits") - 5L), ...) {
  flags <- object$is.inf & !is.na(object$is.inf)
  rows <- rowSums(flags) > 0
  cat("Potentially influential observations of\n\t", deparse(object$call), ":\n")
  if (!any(rows)) {
    cat("NONE\n")
    return(numeric())
  }
  table <- object$infmat[rows, , drop = FALSE]
  cat("\n")
  print(array(paste0(format(round(table, digits)), ifelse(flags[rows, ], "_*", "")), dim(table), dimnames(table)), quote = FALSE)
  invisible(table)
}
