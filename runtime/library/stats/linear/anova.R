# Analysis of variance for linear models.

# The positions among a fit's effects that belong to each term, named by the terms.
.effectsByTerm <- function(object) {
  terms <- object$assign[.estimable(object)]
  labels <- c("(Intercept)", attr(object$terms, "term.labels"))
  split(seq_along(terms), factor(terms, unique(terms), labels[unique(terms) + 1L]))
}

# The table of sums of squares, of which the last is the residual one if `tested`.
.varianceTable <- function(df, squares, labels, tested = TRUE) {
  table <- data.frame(Df = df, `Sum Sq` = squares, `Mean Sq` = squares / df, check.names = FALSE)
  if (tested) {
    last <- length(df)
    ratios <- c(table$`Mean Sq`[-last] / table$`Mean Sq`[last], NA)
    table$`F value` <- ratios
    table$`Pr(>F)` <- pf(ratios, df, df[last], lower.tail = FALSE)
  }
  structure(table, row.names = labels)
}

.responseText <- function(object) deparse1(formula(object)[[2L]])

anova.lm <- function(object, ...) {
  others <- list(...)
  if (any(vapply(others, is.list, NA))) return(anova.lmlist(object, ...))
  rss <- deviance.lm(object)
  if (rss < 1e-10 * .weightedSquares(object$fitted.values, object$weights))
    warning("ANOVA F-tests on an essentially perfect fit are unreliable")
  groups <- .effectsByTerm(object)
  groups[["(Intercept)"]] <- NULL
  squares <- vapply(groups, function(positions) sum(object$effects[positions]^2), 0, USE.NAMES = FALSE)
  table <- .varianceTable(c(unname(lengths(groups)), object$df.residual), c(squares, rss), c(names(groups), "Residuals"))
  .anovaTable(table, c("Analysis of Variance Table\n", paste("Response:", .responseText(object))))
}

# The fits that share the response of the first, which must also share its observations.
.comparableFits <- function(fits) {
  responses <- vapply(fits, .responseText, "")
  differs <- responses != responses[1L]
  if (any(differs))
    warning(gettextf("models with response %s removed because response differs from model 1", sQuote(deparse1(responses[differs]))), call. = FALSE)
  fits <- unname(fits[!differs])
  if (length(unique(vapply(fits, function(fit) NROW(fit$residuals), 0L))) > 1L)
    stop("models were not all fitted to the same size of dataset", call. = FALSE)
  fits
}

.modelListing <- function(fits) {
  paste0("Model ", format(seq_along(fits)), ": ", vapply(fits, function(fit) .callText(formula(fit)), ""), collapse = "\n")
}

anova.lmlist <- function(object, ..., scale = 0, test = "F") {
  fits <- .comparableFits(list(object, ...))
  if (length(fits) == 1L) return(anova.lm(object))
  df <- vapply(fits, function(fit) as.numeric(df.residual(fit)), 0)
  rss <- vapply(fits, deviance, 0)
  table <- data.frame(Res.Df = df, RSS = rss, Df = c(NA, -diff(df)), `Sum of Sq` = c(NA, -diff(rss)),
                      row.names = as.character(seq_along(fits)), check.names = FALSE)
  largest <- which.min(df)
  if (!is.null(test))
    table <- stat.anova(table, test, if (scale > 0) scale else rss[largest] / df[largest], df[largest], length(object$residuals))
  .anovaTable(table, c("Analysis of Variance Table\n", .modelListing(fits)))
}
