# Coefficients and their uncertainty, for lmList and nlsList.

.fitsOf <- function(object) Filter(Negate(is.null), .namedParts(object))

.groupsName <- function(object) .deparseLine(attr(object, "groupsForm")[[2L]])

# A matrix with a row for each group, from named vectors. What a group lacks is NA.
.tabulateByGroup <- function(object, vectors) {
  columns <- unique(unlist(lapply(vectors[order(-lengths(vectors))], names), use.names = FALSE))
  table <- matrix(NA_real_, length(object), length(columns), dimnames = list(names(object), columns))
  rows <- rep(match(names(vectors), names(object)), lengths(vectors))
  table[cbind(rows, match(unlist(lapply(vectors, names), use.names = FALSE), columns))] <- unlist(vectors, use.names = FALSE)
  table
}

.coefficientMatrix <- function(object) .tabulateByGroup(object, lapply(.fitsOf(object), coef))

.effectsFrame <- function(object, effects, augFrame, data, which, FUN, omitGroupingFactor, ...) {
  frame <- as.data.frame(effects, optional = TRUE)
  if (augFrame) {
    groups <- if (is.null(data)) getGroups(object) else getGroups(data, getGroupsFormula(object), attr(object, "level"))
    if (is.null(data)) data <- getData(object)
    if (!is.null(which)) data <- data[, which, drop = FALSE]
    summaries <- gsummary(data, FUN, omitGroupingFactor, groups = groups)
    rows <- match(names(object), row.names(summaries))
    frame <- cbind(frame, summaries[rows, setdiff(names(summaries), names(frame)), drop = FALSE])
  }
  structure(frame, level = attr(object, "level"), effectNames = colnames(effects), grpNames = .groupsName(object), ...)
}

coef.lmList <- function(object, augFrame = FALSE, data = NULL, which = NULL, FUN = mean, omitGroupingFactor = TRUE, ...) {
  .effectsFrame(object, .coefficientMatrix(object), augFrame, data, which, FUN, omitGroupingFactor,
                label = "Coefficients", standardized = FALSE, class = c("coef.lmList", "ranef.lmList", "data.frame"))
}

fixef.lmList <- function(object, ...) colMeans(.coefficientMatrix(object), na.rm = TRUE)

ranef.lmList <- function(object, augFrame = FALSE, data = NULL, which = NULL, FUN = mean, standard = FALSE,
                         omitGroupingFactor = TRUE, ...) {
  effects <- sweep(.coefficientMatrix(object), 2L, fixef(object))
  if (standard) effects <- sweep(effects, 2L, apply(effects, 2L, sd, na.rm = TRUE), "/")
  .effectsFrame(object, effects, augFrame, data, which, FUN, omitGroupingFactor,
                label = if (standard) "Standardized random effects" else "Random effects", standardized = standard,
                class = c("ranef.lmList", "data.frame"))
}

.pooledDeviation <- function(fits) {
  df <- sum(vapply(fits, df.residual, 0))
  structure(if (df > 0) sqrt(sum(vapply(fits, deviance, 0)) / df) else NaN, df = df)
}

#' The residual standard deviation that all the fits of a list share.
pooledSD <- function(object) {
  if (!inherits(object, "lmList")) stop("object must inherit from class \"lmList\"")
  pooled <- .pooledDeviation(.fitsOf(object))
  if (attr(pooled, "df") == 0) stop("no degrees of freedom for estimating std. dev.")
  pooled
}

.eachFit <- function(object, f) {
  vapply(.namedParts(object), function(fit) if (is.null(fit)) NA_real_ else as.double(f(fit))[1L], 0)
}

sigma.lmList <- function(object, ...) .eachFit(object, function(fit) sqrt(deviance(fit) / df.residual(fit)))

.residualDf <- function(object, pool) if (pool) attr(pooledSD(object), "df") else .eachFit(object, df.residual)

summary.lmList <- function(object, pool = attr(object, "pool"), ...) {
  if (length(.fitsOf(object)) == 0L) stop("no group was fitted")
  summaries <- lapply(.fitsOf(object), function(fit) suppressWarnings(summary(fit)))
  component <- function(name) lapply(summaries, `[[`, name)
  estimates <- .coefficientMatrix(object)
  unscaled <- array(NA_real_, dim(estimates)[c(1L, 2L, 2L)], dimnames(estimates)[c(1L, 2L, 2L)])
  errors <- replace(estimates, TRUE, NA)
  rows <- match(names(summaries), names(object))
  for (k in seq_along(rows)) {
    covariance <- summaries[[k]]$cov.unscaled
    columns <- match(rownames(covariance), colnames(estimates))
    unscaled[rows[k], columns, columns] <- covariance
    errors[rows[k], columns] <- sqrt(diag(covariance))
  }
  separate <- sigma(object)
  pooled <- if (pool) pooledSD(object)
  errors <- errors * if (pool) c(pooled) else separate
  ratios <- estimates / errors
  coefficients <- .stackColumns(Estimate = estimates, "Std. Error" = errors, "t value" = ratios,
                                "Pr(>|t|)" = 2 * pt(-abs(ratios), .residualDf(object, pool)))
  # The dialects call the first column differently.
  colnames(coefficients)[1L] <- colnames(summaries[[1L]]$coefficients)[1L]
  value <- list(call = attr(object, "call"), residuals = component("residuals"), coefficients = coefficients,
                sigma = unname(separate), df = do.call(rbind, component("df")), cov.unscaled = unscaled, pool = pool)
  if (inherits(object, "nlsList")) {
    value <- c(value, list(formula = summaries[[1L]]$formula, parameters = coefficients))
  } else {
    byGroup <- function(name) unname(unlist(component(name))[names(object)])
    value <- c(value, list(terms = summaries[[1L]]$terms, r.squared = byGroup("r.squared"),
                           adj.r.squared = component("adj.r.squared"), fstatistic = do.call(rbind, component("fstatistic"))))
  }
  if (pool) value <- c(value, list(df.residual = attr(pooled, "df"), RSE = c(pooled)))
  structure(value, groupsForm = attr(object, "groupsForm"), class = paste0("summary.", class(object)))
}

# An array of groups by the given matrices by coefficients.
.stackColumns <- function(...) {
  matrices <- list(...)
  stacked <- array(unlist(matrices), c(dim(matrices[[1L]]), length(matrices)),
                   c(dimnames(matrices[[1L]]), list(names(matrices))))
  aperm(stacked, c(1L, 3L, 2L))
}

coef.summary.lmList <- function(object, ...) object$coefficients

.slice <- function(x, k) array(x[, , k], dim(x)[1:2], dimnames(x)[1:2])

intervals.lmList <- function(object, level = 0.95, pool = attr(object, "pool"), ...) {
  estimates <- .coefficientMatrix(object)
  errors <- summary(object, pool = pool)$coefficients[, "Std. Error", ]
  df <- .residualDf(object, pool)
  margin <- qt((1 + level) / 2, replace(df, which(df == 0), NA)) * as.vector(errors)
  structure(.stackColumns(lower = estimates - margin, est. = estimates, upper = estimates + margin),
            groupsName = .groupsName(object), class = "intervals.lmList")
}

confint.lmList <- function(object, ...) lapply(.namedParts(object), function(fit) if (!is.null(fit)) confint(fit, ...))

logLik.lmList <- function(object, REML = FALSE, pool = attr(object, "pool"), ...) {
  fits <- .fitsOf(object)
  if (length(fits) < length(object)) stop("log-likelihood not available with NULL fits")
  if (REML && inherits(object, "nlsList")) stop("cannot calculate REML log-likelihood for \"nlsList\" objects")
  rows <- sum(lengths(lapply(fits, residuals)))
  if (!pool) {
    each <- lapply(fits, logLik, REML = REML)
    return(structure(sum(unlist(each)), nobs = rows, df = sum(vapply(each, attr, 0, "df")), class = "logLik"))
  }
  rank <- rows - sum(vapply(fits, df.residual, 0))
  count <- if (REML) rows - rank else rows
  value <- -count / 2 * (log(2 * pi * sum(vapply(fits, deviance, 0)) / count) + 1)
  if (REML) value <- value - sum(vapply(fits, function(fit) sum(log(abs(diag(fit$qr$qr)[seq_len(fit$rank)]))), 0))
  structure(value, nall = rows, nobs = count, df = rank + 1, class = "logLik")
}

.printListCall <- function(call) {
  cat("Call:\n  Model:", .deparseLine(if (is.null(call$model)) call$object else call$model), "\n")
  if (!is.null(call$level)) cat("  Level:", .deparseLine(call$level), "\n")
  cat("   Data:", .deparseLine(call$data), "\n\nCoefficients:\n")
}

print.lmList <- function(x, pool = attr(x, "pool"), ...) {
  .printListCall(attr(x, "call"))
  print(coef(x), ...)
  pooled <- .pooledDeviation(.fitsOf(x))
  if (pool && attr(pooled, "df") > 0) {
    cat("\nDegrees of freedom:", sum(lengths(lapply(.fitsOf(x), residuals))), "total;", attr(pooled, "df"), "residual\n")
    cat("Residual standard error: ", format(c(pooled)), "\n", sep = "")
  }
  invisible(x)
}

print.summary.lmList <- function(x, ...) {
  .printListCall(x$call)
  for (name in dimnames(x$coefficients)[[3L]]) {
    cat("  ", name, "\n")
    print(.slice(x$coefficients, name), ...)
  }
  if (x$pool) cat("\nResidual standard error:", format(x$RSE), "on", x$df.residual, "degrees of freedom\n")
  cat("\n")
  invisible(x)
}

.printBareArray <- function(x, ...) {
  print(array(x, dim(x), dimnames(x)), ...)
  invisible(x)
}

print.intervals.lmList <- function(x, ...) .printBareArray(x, ...)

#' Two tables of coefficients side by side, as an array of groups by fits by coefficients.
compareFits <- function(object1, object2, which = seq_len(ncol(object1))) {
  labels <- c(.deparseLine(substitute(object1)), .deparseLine(substitute(object2)))
  first <- as.matrix(object1[, which, drop = FALSE])
  second <- as.matrix(object2)
  rows <- match(rownames(first), rownames(second))
  if (length(rows) > 0L && all(is.na(rows))) stop("the two objects have no group in common")
  second <- second[if (length(rows) > 0L) rows else TRUE, match(colnames(first), colnames(second)), drop = FALSE]
  structure(do.call(.stackColumns, structure(list(first, second), names = labels)), class = "compareFits")
}

print.compareFits <- function(x, ...) .printBareArray(x, ...)
