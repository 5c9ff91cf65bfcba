# Analysis of deviance: terms in sequence, whole models, and single terms.

# Rao's score statistic for the columns `x`, at the fit of a model that they contain.
.raoScore <- function(smaller, x) {
  regression <- .linearFit(x, smaller$residuals, smaller$weights)
  if (regression$rank == smaller$rank) 0 else .weightedSquares(regression$fitted.values, smaller$weights)
}

.withDevianceTest <- function(table, test, largest, dispersion) {
  if (is.null(test) || isFALSE(test)) return(table)
  isKnown <- !is.null(dispersion) || .hasUnitDispersion(largest)
  if (identical(test, "F") && isKnown) {
    if (is.null(dispersion)) warning(gettextf("using F test with a '%s' family is inappropriate", largest$family$family), call. = FALSE)
    else warning("using F test with a fixed dispersion is inappropriate", call. = FALSE)
  }
  stat.anova(table, test, if (is.null(dispersion)) .glmDispersion(largest) else dispersion,
             if (isKnown) Inf else largest$df.residual, length(largest$residuals))
}

anova.glm <- function(object, ..., dispersion = NULL, test = NULL) {
  others <- list(...)
  isFit <- vapply(others, inherits, NA, "glm")
  if (!all(isFit)) stop("the further arguments of anova.glm must be \"glm\" fits")
  fits <- .comparableFits(c(list(object), others))
  if (length(fits) > 1L) return(.compareDeviances(fits, dispersion, test))
  labels <- attr(object$terms, "term.labels")
  x <- model.matrix(object)
  leading <- function(count) x[, attr(x, "assign") <= count, drop = FALSE]
  wantsScores <- identical(test, "Rao")
  null <- if (wantsScores) .refitGlm(object, leading(0L)) else list(deviance = object$null.deviance, df.residual = object$df.null)
  fits <- c(list(null), lapply(seq_along(labels), function(k) if (k == length(labels)) object else .refitGlm(object, leading(k))))
  df <- vapply(fits, function(fit) as.integer(fit$df.residual), 0L)
  deviances <- vapply(fits, function(fit) fit$deviance, 0)
  table <- data.frame(Df = c(NA, -diff(df)), Deviance = c(NA, pmax(0, -diff(deviances))), `Resid. Df` = df, `Resid. Dev` = deviances,
                      row.names = c("NULL", labels), check.names = FALSE)
  if (wantsScores) table$Rao <- c(NA, vapply(seq_along(labels), function(k) .raoScore(fits[[k]], leading(k)), 0))
  .anovaTable(.withDevianceTest(table, test, object, dispersion),
              paste0("Analysis of Deviance Table\n\nModel: ", object$family$family, ", link: ", object$family$link,
                     "\n\nResponse: ", .responseText(object), "\n\nTerms added sequentially (first to last)\n\n"))
}

.compareDeviances <- function(fits, dispersion, test) {
  df <- vapply(fits, function(fit) as.numeric(fit$df.residual), 0)
  deviances <- vapply(fits, deviance, 0)
  table <- data.frame(`Resid. Df` = df, `Resid. Dev` = deviances, Df = c(NA, -diff(df)), Deviance = c(NA, -diff(deviances)),
                      row.names = as.character(seq_along(fits)), check.names = FALSE)
  if (identical(test, "Rao")) table$Rao <- c(NA, vapply(seq_along(fits)[-1L], function(k) {
    if (df[k] <= df[k - 1L]) .raoScore(fits[[k - 1L]], model.matrix(fits[[k]])) else -.raoScore(fits[[k]], model.matrix(fits[[k - 1L]]))
  }, 0))
  .anovaTable(.withDevianceTest(table, test, fits[[which.min(df)]], dispersion), c("Analysis of Deviance Table\n", .modelListing(fits)))
}

add1.glm <- function(object, scope, scale = 0, test = c("none", "Rao", "LRT", "Chisq", "F"), x = NULL, k = 2, ...) {
  labels <- .termsToAdd(object, scope)
  .devianceChanges(object, .additionDesigns(object, labels, x), labels, TRUE, scale, match.arg(test), k)
}

drop1.glm <- function(object, scope, scale = 0, test = c("none", "Rao", "LRT", "Chisq", "F"), k = 2, ...) {
  labels <- .termsToDrop(object, scope)
  .devianceChanges(object, .deletionDesigns(object, labels), labels, FALSE, scale, match.arg(test), k)
}

.devianceChanges <- function(object, designs, labels, isAdding, scale, test, k) {
  frame <- designs$frame
  matrices <- lapply(designs$columns, function(columns) designs$x[, columns, drop = FALSE])
  refit <- function(x) .refitGlm(object, x, model.response(frame), model.weights(frame), model.offset(frame))
  fits <- c(list(if (nrow(frame) == length(object$residuals)) object else refit(matrices[[1L]])), lapply(matrices[-1L], refit))
  ranks <- vapply(fits, function(fit) as.numeric(fit$rank), 0)
  deviances <- vapply(fits, function(fit) fit$deviance, 0)
  dispersion <- if (scale > 0) scale else .glmDispersion(object)
  n <- nrow(frame)
  misfit <- if (object$family$family == "gaussian") .linearCriterion(deviances, n, ranks, scale, 0) else deviances / dispersion
  criteria <- misfit + k * ranks
  columns <- list(Df = .gains(ranks, isAdding), Deviance = deviances, AIC = criteria - criteria[1L] + extractAIC(object, k = k)[2L])
  if (all(is.na(columns$AIC))) columns$AIC <- NULL
  if (test == "F") {
    if (.hasUnitDispersion(object)) warning(gettextf("F test assumes 'quasi%s' family", object$family$family), call. = FALSE)
    columns <- c(columns, .deletionFTests(deviances, ranks, sum(fits[[1L]]$prior.weights != 0), isAdding))
  } else if (test != "none") {
    score <- function(i) if (isAdding) .raoScore(fits[[1L]], matrices[[i]]) else .raoScore(fits[[i]], matrices[[1L]])
    statistics <- pmax(0, if (test == "Rao") c(NA, vapply(seq_along(fits)[-1L], score, 0)) / dispersion else -.gains(misfit, isAdding))
    names <- if (test == "Rao") c("Rao score", "scaled Rao sc.") else c("LRT", "scaled dev.")
    columns[[names[1L + (dispersion != 1)]]] <- statistics
    columns$`Pr(>Chi)` <- .chiSquaredTail(statistics, columns$Df)
  }
  .singleTermTable(columns, object, labels, isAdding, scale)
}
