# Tests that samples are equally spread.

#' The F test for the ratio of two variances.
var.test <- function(x, ...) UseMethod("var.test")

#' Compares the variances of two samples, or about two linear models.
var.test.default <- function(x, y, ratio = 1, alternative = c("two.sided", "less", "greater"),
                             conf.level = 0.95, ...) {
  if (length(ratio) != 1L || !is.finite(ratio) || ratio <= 0) stop("'ratio' must be a single positive number")
  alternative <- match.arg(alternative)
  .checkConfLevel(conf.level)
  first <- .varianceEstimate(x, "x")
  second <- .varianceEstimate(y, "y")
  estimate <- first$variance / second$variance
  statistic <- estimate / ratio
  tail <- function(lower) pf(statistic, first$df, second$df, lower.tail = lower)
  .htest(
    statistic = .figure("F", statistic),
    parameter = .figure(c("num df", "denom df"), c(first$df, second$df)),
    p.value = .sidedPValue(alternative, tail(TRUE), tail(FALSE)),
    conf.int = .sidedInterval(alternative, conf.level,
      function(alpha) estimate / qf(alpha, first$df, second$df, lower.tail = FALSE),
      function(alpha) estimate / qf(alpha, first$df, second$df),
      c(0, Inf)
    ),
    estimate = .figure("ratio of variances", estimate), null.value = .figure("ratio of variances", ratio),
    alternative = alternative, method = "F test to compare two variances",
    data.name = .bothNames(substitute(x), substitute(y))
  )
}

# The variance of a sample, or about a linear model, with its degrees of freedom.
.varianceEstimate <- function(x, name) {
  if (inherits(x, "lm")) return(list(variance = sum(x$residuals^2) / x$df.residual, df = x$df.residual))
  x <- x[is.finite(x)]
  if (length(x) < 2L) .stopInCaller("not enough '", name, "' observations")
  list(variance = var(x), df = length(x) - 1L)
}

# A list of samples without missing values, from such a list or from values and their groups.
.groupedSamples <- function(x, g) {
  if (is.list(x)) {
    if (length(x) < 2L) .stopInCaller("'x' must be a list with at least 2 elements")
    samples <- lapply(x, function(sample) if (is.list(sample)) sample else sample[!is.na(sample)])
    if (any(lengths(samples) == 0L)) .stopInCaller("all groups must contain data")
    return(samples)
  }
  if (length(x) != length(g)) .stopInCaller("'x' and 'g' must have the same length")
  isComplete <- !is.na(x) & !is.na(g)
  samples <- split(x[isComplete], factor(g[isComplete]))
  if (length(samples) < 2L) .stopInCaller("all observations are in the same group")
  samples
}

.groupedName <- function(x, values, groups) if (is.list(x)) deparse1(values) else .bothNames(values, groups)

#' Bartlett's test that normal groups have equal variances.
bartlett.test <- function(x, ...) UseMethod("bartlett.test")

#' The test for values and their groups, or for a list of samples.
bartlett.test.default <- function(x, g, ...) {
  samples <- .groupedSamples(x, g)
  if (any(lengths(samples) < 2L)) stop("there must be at least 2 observations in each group")
  estimates <- lapply(samples, .varianceEstimate, "x")
  df <- vapply(estimates, function(estimate) estimate$df, 0)
  variances <- vapply(estimates, function(estimate) estimate$variance, 0)
  pooled <- sum(df * variances) / sum(df)
  correction <- 1 + (sum(1 / df) - 1 / sum(df)) / (3 * (length(df) - 1))
  .chiSquaredTest("Bartlett's K-squared", sum(df * log(pooled / variances)) / correction, length(df) - 1,
    data.name = .groupedName(x, substitute(x), substitute(g)),
    method = "Bartlett test of homogeneity of variances"
  )
}

#' The Fligner-Killeen rank test that groups have equal variances.
fligner.test <- function(x, ...) UseMethod("fligner.test")

#' The test for values and their groups, or for a list of samples.
fligner.test.default <- function(x, g, ...) {
  samples <- .groupedSamples(x, g)
  distances <- unlist(lapply(samples, function(sample) abs(sample - median(sample))), use.names = FALSE)
  scores <- qnorm((1 + rank(distances) / (length(distances) + 1)) / 2)
  .chiSquaredTest("Fligner-Killeen:med chi-squared", .scoreStatistic(scores, lengths(samples)), length(samples) - 1,
    method = "Fligner-Killeen test of homogeneity of variances",
    data.name = .groupedName(x, substitute(x), substitute(g))
  )
}

# The scores' sum of squares between consecutive groups of the given sizes, over their variance.
.scoreStatistic <- function(scores, sizes) {
  totals <- vapply(split(scores - mean(scores), rep(seq_along(sizes), sizes)), sum, 0)
  sum(totals^2 / sizes) / var(scores)
}

#' Mood's rank test that two samples have the same scale.
mood.test <- function(x, ...) UseMethod("mood.test")

#' Mood's test for two vectors.
mood.test.default <- function(x, y, alternative = c("two.sided", "less", "greater"), ...) {
  alternative <- match.arg(alternative)
  data.name <- .bothNames(substitute(x), substitute(y))
  x <- x[is.finite(x)]
  pooled <- c(x, y[is.finite(y)])
  m <- length(x)
  total <- as.double(length(pooled))
  if (total < 3L) stop("not enough observations")
  # Tied values share the mean of their scores (Mielke 1967).
  scores <- ave((rank(pooled, ties.method = "first") - (total + 1) / 2)^2, match(pooled, pooled))
  z <- sum(scores[seq_len(m)] - mean(scores)) / sqrt(m * (total - m) / total * var(scores))
  .htest(
    statistic = .figure("Z", z), p.value = .normalPValue(alternative, z),
    alternative = alternative, method = "Mood two-sample test of scale", data.name = data.name
  )
}
