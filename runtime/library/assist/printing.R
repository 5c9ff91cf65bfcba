# What every fit and summary of the library prints.

.criterionNames <- c(v = "GCV", m = "GML", u = "UBR", `u~` = "UBR with estimated variance")

.printSplineHeading <- function(title, call) cat(title, "\nCall: ", paste(deparse(call), collapse = "\n"), "\n", sep = "")

.printSmoothing <- function(vmu, lambda, df, sigma, count, digits, scale = "lambda") {
  line <- function(label, values) cat(label, ": ", paste(vapply(values, format, "", digits = digits), collapse = " "), "\n", sep = "")
  cat("\n")
  line(paste0("Smoothing parameter", if (length(lambda) > 1L) "s", " (", scale, ") by ", .criterionNames[[vmu]]), lambda)
  line("Equivalent degrees of freedom", df)
  line("Estimate of sigma", sigma)
  line("Number of observations", count)
}

.printSection <- function(title, value, digits, ...) {
  if (length(value) == 0L) return(invisible())
  cat("\n", title, ":\n", sep = "")
  print(value, digits = digits, ...)
}

.printErrorStructures <- function(correlation, variance, digits) {
  for (structure in list(correlation, variance)) {
    if (is.null(structure)) next
    cat("\n")
    print(structure, digits = digits)
  }
}

.nullSpaceCoefficients <- function(spline) structure(spline$fit$d, names = colnames(spline$design$s))

.traceRound <- function(round, change, ...) {
  cat("Iteration ", round, ": change ", format(change, digits = 3), "\n", sep = "")
  shown <- list(...)
  for (name in names(shown)) cat("  ", name, ": ", paste(signif(shown[[name]], 6), collapse = " "), "\n", sep = "")
}

.warnUnconverged <- function(fitter, limit, rounds) {
  warning(fitter, " did not converge in ", rounds, " iterations; see '", limit, "' in ", fitter, ".control", call. = FALSE)
}
