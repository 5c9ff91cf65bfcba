# Tests of association between paired samples.

#' Tests Pearson's, Kendall's or Spearman's correlation.
cor.test <- function(x, ...) UseMethod("cor.test")

#' Tests the correlation of two vectors, leaving out incomplete pairs.
cor.test.default <- function(x, y, alternative = c("two.sided", "less", "greater"),
                             method = c("pearson", "kendall", "spearman"), exact = NULL, conf.level = 0.95,
                             continuity = FALSE, ...) {
  alternative <- match.arg(alternative)
  method <- match.arg(method)
  data.name <- .bothNames(substitute(x), substitute(y))
  if (!is.numeric(x)) stop("'x' must be a numeric vector")
  if (!is.numeric(y)) stop("'y' must be a numeric vector")
  if (length(x) != length(y)) stop("'x' and 'y' must have the same length")
  isComplete <- !is.na(x) & !is.na(y)
  x <- x[isComplete]
  y <- y[isComplete]
  n <- length(x)
  if (n < 2L + (method == "pearson")) stop("not enough finite observations")
  .checkConfLevel(conf.level)
  estimate <- cor(x, y, method = method)
  if (is.null(exact)) exact <- method == "spearman" || n < 50L
  if (method != "pearson" && exact && !is.na(estimate) && (anyDuplicated(x) || anyDuplicated(y))) {
    warning("Cannot compute exact p-value with ties")
    exact <- FALSE
  }
  fit <- switch(method,
    pearson = .pearsonInference(estimate, n, alternative),
    kendall = .kendallInference(estimate, x, y, alternative, exact, continuity),
    spearman = .spearmanInference(estimate, n, alternative, exact, continuity)
  )
  symbol <- c(pearson = "cor", kendall = "tau", spearman = "rho")[[method]]
  test <- .htest(
    statistic = fit$statistic, parameter = fit$parameter, p.value = fit$p.value, estimate = .figure(symbol, estimate),
    null.value = .figure(if (method == "pearson") "correlation" else symbol, 0),
    alternative = alternative, method = fit$method, data.name = data.name
  )
  if (method == "pearson" && n > 3L)
    test$conf.int <- tanh(.normalInterval(alternative, conf.level, atanh(estimate), 1 / sqrt(n - 3)))
  test
}

.correlationToT <- function(r, n) r * sqrt((n - 2) / (1 - r^2))

.pearsonInference <- function(r, n, alternative) {
  statistic <- .correlationToT(r, n)
  list(
    statistic = c(t = statistic), parameter = c(df = n - 2L),
    p.value = .sidedPValue(alternative, pt(statistic, n - 2), pt(-statistic, n - 2)),
    method = "Pearson's product-moment correlation"
  )
}

.kendallInference <- function(tau, x, y, alternative, exact, continuity) {
  method <- "Kendall's rank correlation tau"
  if (is.na(tau)) return(list(statistic = c(T = NA), p.value = NA, method = method))
  n <- as.double(length(x))
  pairs <- n * (n - 1) / 2
  if (exact) {
    concordant <- round((tau + 1) * pairs / 2)
    p.value <- .sidedPValue(alternative, .kendallTail(concordant, n), .kendallTail(pairs - concordant, n))
    return(list(statistic = c(T = concordant), p.value = p.value, method = method))
  }
  xRuns <- .tieSizes(x)
  yRuns <- .tieSizes(y)
  twos <- function(runs) sum(runs * (runs - 1))
  threes <- function(runs) sum(runs * (runs - 1) * (runs - 2))
  untied <- function(runs) (2 * threes(runs) + 9 * twos(runs)) / 18
  variance <- untied(n) - untied(xRuns) - untied(yRuns) + twos(xRuns) * twos(yRuns) / (2 * twos(n))
  if (n > 2) variance <- variance + threes(xRuns) * threes(yRuns) / (9 * threes(n))
  excess <- round(tau * sqrt((pairs - twos(xRuns) / 2) * (pairs - twos(yRuns) / 2)))
  z <- (excess - continuity * sign(excess)) / sqrt(variance)
  list(statistic = c(z = z), p.value = .normalPValue(alternative, z), method = method)
}

.spearmanInference <- function(rho, n, alternative, exact, continuity) {
  method <- "Spearman's rank correlation rho"
  if (is.na(rho)) return(list(statistic = c(S = NA), p.value = NA, method = method))
  centre <- (n^3 - n) / 6
  statistic <- centre * (1 - rho)
  if (exact && n <= 1290L) {
    statistic <- round(statistic)
    # The statistic is even, and falls as the correlation rises.
    p.value <- .sidedPValue(alternative, .spearmanTail(statistic, n, FALSE), .spearmanTail(statistic + 2, n, TRUE))
  } else {
    t <- .correlationToT(1 - statistic / (centre + continuity), n)
    p.value <- .sidedPValue(alternative, pt(t, n - 2), pt(-t, n - 2))
  }
  list(statistic = c(S = statistic), p.value = p.value, method = method)
}
