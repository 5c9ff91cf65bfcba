# The summary of a linear model.

#' The coefficients of a linear model with their standard errors and tests, and measures of its fit.
summary.lm <- function(object, correlation = FALSE, symbolic.cor = FALSE, ...) {
  result <- .linearSummary(object)
  if (correlation && object$rank > 0L) {
    result$correlation <- cov2cor(result$cov.unscaled)
    result$symbolic.cor <- symbolic.cor
  }
  result
}

.residualQuartiles <- function(residuals) {
  setNames(quantile(residuals, names = FALSE, na.rm = TRUE), c("Min", "1Q", "Median", "3Q", "Max"))
}

.printCoefficientTable <- function(x, digits, signif.stars, ...) {
  aliased <- x$aliased
  if (length(aliased) == 0L) return(cat("\nNo Coefficients\n"))
  cat("\nCoefficients:", if (any(aliased)) sprintf(" (%d not defined because of singularities)", sum(aliased)), "\n", sep = "")
  table <- matrix(NA_real_, length(aliased), ncol(x$coefficients), dimnames = list(names(aliased), colnames(x$coefficients)))
  table[!aliased, ] <- x$coefficients
  printCoefmat(if (any(aliased)) table else x$coefficients, digits = digits, signif.stars = signif.stars, na.print = "NA", ...)
}

.printCoefficientCorrelations <- function(correlation, symbolic, digits) {
  if (NCOL(correlation) < 2L) return(invisible())
  cat("\nCorrelation of Coefficients:\n")
  if (isTRUE(symbolic)) return(print(symnum(correlation, abbr.colnames = NULL)))
  cells <- format(round(correlation, 2L), nsmall = 2L, digits = digits)
  cells[!lower.tri(cells)] <- ""
  print(cells[-1L, -ncol(cells), drop = FALSE], quote = FALSE)
}

.printOmissions <- function(omitted, before = "  (", after = ")") {
  if (nzchar(naprint(omitted))) cat(before, naprint(omitted), after, "\n", sep = "")
}

print.summary.lm <- function(x, digits = max(3L, getOption("digits") - 3L), symbolic.cor = x$symbolic.cor,
                             signif.stars = getOption("show.signif.stars"), ...) {
  df <- x$df[2L]
  cat("\nCall:\n", .callText(x$call), "\n\n", if (length(unique(x$weights)) > 1L) "Weighted ", "Residuals:\n", sep = "")
  if (df > 5L) print(zapsmall(.residualQuartiles(x$residuals), digits + 1L), digits = digits, ...)
  else if (df > 0L) print(x$residuals, digits = digits, ...)
  else cat("ALL", x$df[1L], "residuals are 0: no residual degrees of freedom!\n")
  .printCoefficientTable(x, digits, signif.stars, ...)
  cat("\nResidual standard error:", format(signif(x$sigma, digits)), "on", df, "degrees of freedom\n")
  .printOmissions(x$na.action)
  f <- x$fstatistic
  if (!is.null(f)) {
    cat("Multiple R-squared: ", formatC(x$r.squared, digits = digits))
    cat(",\tAdjusted R-squared: ", formatC(x$adj.r.squared, digits = digits), "\n")
    cat("F-statistic:", formatC(f[[1L]], digits = digits), "on", f[[2L]], "and", f[[3L]], "DF,  p-value:",
        format.pval(pf(f[[1L]], f[[2L]], f[[3L]], lower.tail = FALSE), digits = digits))
    cat("\n")
  }
  .printCoefficientCorrelations(x$correlation, symbolic.cor, digits)
  cat("\n")
  invisible(x)
}
