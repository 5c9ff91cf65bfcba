# The parts that the printed forms of all fits share.

.methodName <- function(fit) if (fit$method == "REML") "REML" else "maximum likelihood"

.printCallPart <- function(label, part) cat(paste0("  ", label, ":"), deparse(part), "\n")

.printFitSource <- function(fit, title, showsModel) {
  cat(title, "\n", sep = "")
  if (showsModel) .printCallPart("Model", fit$call[["model"]])
  .printCallPart("Data", fit$call[["data"]])
  subset <- fit$call[["subset"]]
  if (!is.null(subset)) .printCallPart("Subset", if (.isCallTo(subset, "~")) .rightSide(subset) else subset)
}

.printLogLik <- function(fit) {
  cat("  Log-", if (fit$method == "REML") "restricted-", "likelihood: ", format(c(fit$logLik)), "\n", sep = "")
}

.printCriteria <- function(summary, verbose, ...) {
  print(data.frame(AIC = summary$AIC, BIC = summary$BIC, logLik = c(summary$logLik), row.names = " "), ...)
  if (verbose) cat("Convergence at iteration:", summary$numIter, "\n")
}

.printTTable <- function(table, ...) {
  if (nrow(table) == 0L) return(cat("none\n"))
  shown <- as.data.frame(table)
  for (name in setdiff(names(shown), "p-value")) shown[[name]] <- format(zapsmall(shown[[name]]))
  shown[["p-value"]] <- format(round(shown[["p-value"]], 4L))
  print(shown, ...)
}

.coefficientCorrelations <- function(covariance) if (length(covariance) > 0L) cov2cor(covariance) else covariance

.printCorrelations <- function(correlations, ...) {
  print(structure(correlations, class = "correlation"), title = " Correlation:", ...)
}

# The quartiles of the standardised residuals, or all of them if there are few.
.residualSummary <- function(fit) {
  standardized <- resid(fit, type = "pearson")
  if (length(standardized) <= 5L) return(c(standardized))
  structure(quantile(standardized, na.rm = TRUE, names = FALSE), names = c("Min", "Q1", "Med", "Q3", "Max"))
}

.tTable <- function(estimates, covariance, df) {
  errors <- sqrt(diag(covariance))
  ratios <- estimates / errors
  cbind(Value = estimates, Std.Error = errors, DF = rep_len(df, length(estimates)), `t-value` = ratios, `p-value` = 2 * pt(-abs(ratios), df))
}

.asSummary <- function(fit, additions, class, verbose) {
  additions <- c(additions, list(BIC = BIC(fit), AIC = AIC(fit), residuals = .residualSummary(fit)))
  classes <- class(fit)
  fit[names(additions)] <- additions
  structure(fit, verbose = verbose, oClass = classes, class = c(class, classes))
}
