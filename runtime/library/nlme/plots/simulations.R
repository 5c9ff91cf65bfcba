#' Compares the p-values of simulated likelihood ratio tests with those of chi-squared distributions.
#' Several `df` are also shown as their mixture in the proportions `weights`.
plot.simulate.lme <- function(x, form = y ~ x | df * method, df = attr(x, "df"), weights = rep(1, length(df)),
                              xlab = "Empirical p-value", ylab = "Nominal p-value", ...) {
  if (is.null(x$alt)) stop("the plot needs a simulation with an alternative model 'm2'")
  if (length(weights) != length(df)) stop("degrees of freedom and weights must have the same length")
  labels <- c(paste0("df=", df), if (length(df) > 1L) paste0("Mix(", paste(df, collapse = ","), ")"))
  tables <- lapply(names(x$null), function(method) {
    null <- x$null[[method]]
    alt <- x$alt[[method]]
    ratios <- sort(pmax(2 * (alt[, "logLik"] - null[, "logLik"]), 0)[null[, "info"] == 0 & alt[, "info"] == 0], decreasing = TRUE)
    tails <- outer(unname(ratios), df, function(ratio, df) ifelse(df == 0, ratio < 1e-6, pchisq(ratio, df, lower.tail = FALSE)))
    if (length(df) > 1L) tails <- cbind(tails, tails %*% weights / sum(weights))
    data.frame(x = ppoints(length(ratios)), y = c(tails), df = factor(labels[col(tails)], labels), method = method)
  })
  settings <- list(type = "l", grid = TRUE, abline = list(0, 1, lty = 2), aspect = 1, xlab = xlab, ylab = ylab)
  .plotWith(xyplot, form, do.call(rbind, tables), settings, ...)
}
