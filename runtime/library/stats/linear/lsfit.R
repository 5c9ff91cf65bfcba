# Least squares on matrices, without formulas.

#' Regresses each column of `y` on the columns of `x`. Rows with missing values are left out.
lsfit <- function(x, y, wt = NULL, intercept = TRUE, tolerance = 1e-07, yname = NULL) {
  x <- as.matrix(x)
  y <- as.matrix(y)
  if (is.null(colnames(x))) colnames(x) <- if (ncol(x) == 1L) "X" else paste0("X", seq_len(ncol(x)))
  if (intercept) x <- cbind(Intercept = 1, x)
  if (is.null(yname)) yname <- if (is.null(colnames(y)) && ncol(y) > 1L) paste0("Y", seq_len(ncol(y))) else colnames(y)
  dimnames(y) <- list(NULL, yname)
  if (nrow(x) != nrow(y)) stop(gettextf("'X' matrix has %d cases (rows), 'Y' has %d cases (rows)", nrow(x), nrow(y)))
  if (!is.null(wt) && length(wt) != nrow(y)) stop(gettextf("number of weights = %d should equal %d (number of responses)", length(wt), nrow(y)))
  complete <- complete.cases(x, y, wt)
  if (!all(complete)) warning(gettextf("%d missing value%s deleted", sum(!complete), if (sum(!complete) > 1L) "s" else ""))
  if (sum(complete) < ncol(x)) stop(gettextf("only %d cases, but %d variables", sum(complete), ncol(x)))
  fit <- .linearFit(x[complete, , drop = FALSE], y[complete, , drop = FALSE], wt[complete], NULL, tolerance)
  if (fit$rank < ncol(x)) warning("'X' matrix was collinear")
  residuals <- y * NA_real_
  residuals[complete, ] <- fit$residuals
  effects <- if (ncol(y) == 1L) as.vector(fit$effects) else `rownames<-`(fit$effects, NULL)
  decomposition <- structure(c(list(qt = effects), unclass(fit$qr)[c("qr", "qraux", "rank", "pivot", "tol")]), class = "qr")
  c(list(coefficients = replace(fit$coefficients, is.na(fit$coefficients), 0), residuals = if (ncol(y) == 1L) as.vector(residuals) else residuals),
    if (!is.null(wt)) list(wt = wt), list(intercept = intercept, qr = decomposition))
}

#' The standard errors and deletion diagnostics of a result of `lsfit`.
ls.diag <- function(ls.out) {
  residuals <- as.matrix(ls.out$residuals)
  weights <- if (is.null(ls.out$wt)) 1 else ls.out$wt
  used <- complete.cases(residuals) & weights != 0
  if (any(weights == 0, na.rm = TRUE)) warning("observations with 0 weight not used in calculating standard deviation")
  residuals <- residuals * ifelse(used, sqrt(weights), NA)
  fit <- list(qr = ls.out$qr, rank = ls.out$qr$rank)
  df <- sum(used) - fit$rank
  deviations <- sqrt(colSums(residuals^2, na.rm = TRUE) / df)
  leverages <- replace(rep(NA_real_, length(used)), used, hat(fit$qr))
  standard <- drop(residuals / outer(sqrt(1 - leverages), deviations))
  student <- standard * sqrt((df - 1) / (df - standard^2))
  unscaled <- .unscaledCovariance(fit)
  list(std.dev = deviations, hat = leverages, std.res = standard, stud.res = student, cooks = standard^2 * leverages / (fit$rank * (1 - leverages)),
       dfits = student * sqrt(leverages / (1 - leverages)), correlation = cov2cor(unscaled), std.err = outer(sqrt(diag(unscaled)), deviations),
       cov.scaled = sum(deviations^2) * unscaled, cov.unscaled = unscaled)
}

#' Prints the tests of a result of `lsfit`, and returns them.
ls.print <- function(ls.out, digits = 4L, print.it = TRUE) {
  diagnostics <- ls.diag(ls.out)
  rank <- ls.out$qr$rank
  effects <- as.matrix(ls.out$qr$qt)
  explained <- colSums(effects[setdiff(seq_len(rank), if (ls.out$intercept) 1L), , drop = FALSE]^2)
  df <- c(rank - ls.out$intercept, nrow(effects) - rank)
  variances <- diagnostics$std.dev^2
  f <- explained / df[1L] / variances
  figures <- cbind(sqrt(variances), explained / (explained + df[2L] * variances), f, df[1L], df[2L], pf(f, df[1L], df[2L], lower.tail = FALSE))
  summary <- matrix(vapply(round(figures, digits), format, ""), nrow(figures),
                    dimnames = list(colnames(effects), c("Mean Sum Sq", "R Squared", "F-value", "Df 1", "Df 2", "Pr(>F)")))
  estimates <- as.matrix(ls.out$coefficients)[ls.out$qr$pivot[seq_len(rank)], , drop = FALSE]
  tables <- lapply(setNames(seq_along(f), colnames(effects)), function(k) {
    table <- .coefficientTable(setNames(estimates[, k], rownames(estimates)), diagnostics$std.err[, k], df[2L])
    colnames(table)[2:3] <- c("Std.Err", "t-value")
    if (print.it) {
      if (length(f) > 1L) cat("Response:", colnames(effects)[k], "\n\n")
      cat(sprintf("Residual Standard Error=%s\nR-Square=%s\nF-statistic (df=%s, %s)=%s\np-value=%s\n\n",
                  summary[k, 1L], summary[k, 2L], summary[k, 4L], summary[k, 5L], summary[k, 3L], summary[k, 6L]))
      print(round(table, digits))
      cat("\n\n")
    }
    table
  })
  invisible(list(summary = summary, coef.table = tables))
}
