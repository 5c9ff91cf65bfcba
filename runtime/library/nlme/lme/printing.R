# The printed forms of mixed-effects fits; those of nlme inherit them.

.printMixedSource <- function(fit) {
  isNonlinear <- inherits(fit, "nlme")
  title <- paste(if (isNonlinear) "Nonlinear" else "Linear", "mixed-effects model fit by", .methodName(fit))
  .printFitSource(fit, title, showsModel = isNonlinear)
}

.printGroupCounts <- function(fit) {
  counts <- rev(fit$dims$ngrps[seq_len(fit$dims$Q)])
  cat("Number of Observations: ", fit$dims$N, "\nNumber of Groups: ", sep = "")
  if (length(counts) == 1L) return(cat(counts, "\n"))
  cat("\n")
  print(structure(counts, names = .nestedLevelNames(fit)))
}

print.lme <- function(x, ...) {
  .printMixedSource(x)
  .printLogLik(x)
  .printCallPart("Fixed", x$call[["fixed"]])
  print(fixef(x), ...)
  cat("\n")
  print(summary(x$modelStruct), sigma = x$sigma, ...)
  .printGroupCounts(x)
  invisible(x)
}

# What turns the ML estimate of the fixed effects' covariance into one like that of REML.
.varianceAdjustment <- function(fit, adjustSigma) {
  if (adjustSigma && fit$method == "ML") fit$dims$N / (fit$dims$N - length(fixef(fit))) else 1
}

summary.lme <- function(object, adjustSigma = TRUE, verbose = FALSE, ...) {
  table <- .tTable(fixef(object), object$varFix * .varianceAdjustment(object, adjustSigma), object$fixDF$X)
  .asSummary(object, list(corFixed = .coefficientCorrelations(object$varFix), tTable = table), "summary.lme", verbose)
}

coef.summary.lme <- function(object, ...) object$tTable

print.summary.lme <- function(x, verbose = attr(x, "verbose"), ...) {
  .printMixedSource(x)
  .printCriteria(x, verbose, ...)
  cat("\n")
  print(summary(x$modelStruct), sigma = x$sigma, reEstimates = x$coefficients$random, verbose = verbose, ...)
  cat("Fixed effects: ", deparse(x$call[["fixed"]]), "\n")
  .printTTable(x$tTable, ...)
  .printCorrelations(x$corFixed, ...)
  cat("\nStandardized Within-Group Residuals:\n")
  print(x$residuals, ...)
  cat("\n")
  .printGroupCounts(x)
  invisible(x)
}
