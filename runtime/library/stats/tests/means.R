# Tests of the means of normal samples.

#' Student's and Welch's t tests.
t.test <- function(x, ...) UseMethod("t.test")

#' The t test for one sample, paired samples or two samples.
t.test.default <- function(x, y = NULL, alternative = c("two.sided", "less", "greater"), mu = 0,
                           paired = FALSE, var.equal = FALSE, conf.level = 0.95, ...) {
  alternative <- match.arg(alternative)
  if (length(mu) != 1L || is.na(mu)) stop("'mu' must be a single number")
  .checkConfLevel(conf.level)
  data.name <- if (is.null(y)) deparse1(substitute(x)) else .bothNames(substitute(x), substitute(y))
  if (paired) {
    if (is.null(y)) stop("'y' is missing for paired test")
    if (length(x) != length(y)) stop("not all arguments have the same length")
    x <- x - y
    y <- NULL
  }
  x <- x[!is.na(x)]
  fit <- if (is.null(y)) .oneMean(x, paired) else .twoMeans(x, y[!is.na(y)], var.equal)
  if (fit$stderr < 10 * .Machine$double.eps * max(abs(fit$estimate))) stop("data are essentially constant")
  statistic <- (fit$effect - mu) / fit$stderr
  .htest(
    statistic = .figure("t", statistic),
    parameter = .figure("df", fit$df),
    p.value = .sidedPValue(alternative, pt(statistic, fit$df), pt(-statistic, fit$df)),
    conf.int = .sidedInterval(alternative, conf.level,
      function(alpha) fit$effect + fit$stderr * qt(alpha, fit$df),
      function(alpha) fit$effect - fit$stderr * qt(alpha, fit$df)
    ),
    estimate = fit$estimate, null.value = .figure(fit$effect.name, mu), stderr = fit$stderr,
    alternative = alternative, method = fit$method, data.name = data.name
  )
}

.oneMean <- function(x, paired) {
  n <- length(x)
  if (n < 2L) .stopInCaller("not enough 'x' observations")
  centre <- mean(x)
  list(
    effect = centre, effect.name = if (paired) "mean difference" else "mean",
    stderr = sqrt(var(x) / n), df = n - 1,
    estimate = .figure(if (paired) "mean difference" else "mean of x", centre),
    method = if (paired) "Paired t-test" else "One Sample t-test"
  )
}

.twoMeans <- function(x, y, var.equal) {
  sizes <- c(length(x), length(y))
  isShort <- sizes < if (var.equal) 1L else 2L
  if (any(isShort)) .stopInCaller("not enough '", c("x", "y")[isShort][1L], "' observations")
  if (sum(sizes) < 3L) .stopInCaller("not enough observations")
  means <- c(mean(x), mean(y))
  variances <- c(var(x), var(y))
  if (var.equal) {
    df <- sum(sizes) - 2
    shares <- sum(((sizes - 1) * variances)[sizes > 1L]) / df / sizes
  } else {
    shares <- variances / sizes
    df <- sum(shares)^2 / sum(shares^2 / (sizes - 1))
  }
  list(
    effect = means[1L] - means[2L], effect.name = "difference in means",
    stderr = sqrt(sum(shares)), df = df,
    estimate = .figure(c("mean of x", "mean of y"), means),
    method = if (var.equal) " Two Sample t-test" else "Welch Two Sample t-test"
  )
}

#' Tests that normal groups have equal means, by default with Welch's allowance for unequal variances.
oneway.test <- function(formula, data, subset, na.action, var.equal = FALSE) {
  .checkTwoSidedFormula(formula)
  frame <- .testFrame(match.call(), formula, parent.frame())
  samples <- split(frame[[1L]], frame[-1L], drop = TRUE)
  k <- length(samples)
  if (k < 2L) stop("not enough groups")
  sizes <- lengths(samples)
  if (any(sizes < 2L)) stop("not enough observations")
  means <- vapply(samples, mean, 0)
  variances <- vapply(samples, var, 0)
  weights <- if (var.equal) sizes else sizes / variances
  between <- sum(weights * (means - sum(weights * means) / sum(weights))^2) / (k - 1)
  if (var.equal) {
    df <- sum(sizes) - k
    within <- sum((sizes - 1) * variances) / df
  } else {
    imbalance <- sum((1 - weights / sum(weights))^2 / (sizes - 1)) / (k^2 - 1)
    df <- 1 / (3 * imbalance)
    within <- 1 + 2 * (k - 2) * imbalance
  }
  method <- paste0("One-way analysis of means", if (!var.equal) " (not assuming equal variances)")
  data.name <- .bothNames(formula[[2L]], formula[[3L]])
  .varianceRatioTest("F", between / within, c(k - 1, df), method = method, data.name = data.name)
}

.varianceRatioTest <- function(name, statistic, df, ...) {
  .htest(
    statistic = .figure(name, statistic), parameter = .figure(c("num df", "denom df"), df),
    p.value = pf(statistic, df[1L], df[2L], lower.tail = FALSE), ...
  )
}
