#' Fits row and column effects to a matrix by Tukey's median polish.
medpolish <- function(x, eps = 0.01, maxiter = 10L, trace.iter = TRUE, na.rm = FALSE) {
  residuals <- as.matrix(x)
  overall <- 0
  effects <- list(numeric(nrow(residuals)), numeric(ncol(residuals)))
  total <- 0
  converged <- FALSE
  for (iteration in seq_len(maxiter)) {
    for (margin in 1:2) {
      medians <- apply(residuals, margin, median, na.rm = na.rm)
      residuals <- sweep(residuals, margin, medians)
      effects[[margin]] <- effects[[margin]] + medians
      common <- median(effects[[3L - margin]], na.rm = na.rm)
      effects[[3L - margin]] <- effects[[3L - margin]] - common
      overall <- overall + common
    }
    previous <- total
    total <- sum(abs(residuals), na.rm = na.rm)
    if (is.na(total)) stop("'x' has missing values: use 'na.rm = TRUE'")
    converged <- total == 0 || abs(total - previous) < eps * total
    if (trace.iter) cat(if (converged) "Final" else iteration, ": ", total, "\n", sep = "")
    if (converged) break
  }
  if (!converged) warning("medpolish() did not converge in ", maxiter, if (maxiter == 1) " iteration" else " iterations")
  structure(
    list(overall = overall, row = effects[[1L]], col = effects[[2L]], residuals = residuals, name = deparse1(substitute(x))),
    class = "medpolish"
  )
}

#' Prints the effects and the residuals.
print.medpolish <- function(x, digits = getOption("digits"), ...) {
  cat("\nMedian Polish Results (Dataset: \"", x$name, "\")\n\nOverall: ", x$overall, "\n", sep = "")
  parts <- list("Row Effects" = x$row, "Column Effects" = x$col, Residuals = x$residuals)
  for (title in names(parts)) {
    cat("\n", title, ":\n", sep = "")
    print(parts[[title]], digits = if (title == "Residuals") max(2L, digits - 2L) else digits, ...)
  }
  cat("\n")
  invisible(x)
}
