# Tests of binomial proportions and Poisson rates.

.areCounts <- function(x) !anyNA(x) && all(x >= 0 & abs(x - round(x)) <= 1e-7)

# An exact p-value for a count. The two-sided one is the chance of an outcome no more likely than it.
.countPValue <- function(alternative, x, mean, mass, tail, largest) {
  if (alternative != "two.sided") return(.sidedPValue(alternative, tail(x, TRUE), tail(x - 1, FALSE)))
  if (x == mean) return(1)
  limit <- mass(x) * (1 + 1e-7)
  likely <- if (x < mean) ceiling(mean) - 1 else floor(mean) + 1
  unlikely <- if (x < mean) largest + 1 else -1
  while (abs(unlikely - likely) > 1) {
    middle <- if (is.finite(unlikely)) (likely + unlikely) %/% 2 else 2 * likely + 1
    if (mass(middle) <= limit) unlikely <- middle else likely <- middle
  }
  min(1, tail(min(x, unlikely), TRUE) + tail(max(x, unlikely) - 1, FALSE))
}

#' The exact test of a binomial probability, with the Clopper-Pearson interval.
binom.test <- function(x, n, p = 0.5, alternative = c("two.sided", "less", "greater"), conf.level = 0.95) {
  data.name <- if (length(x) == 1L) .bothNames(substitute(x), substitute(n)) else deparse1(substitute(x))
  if (!.areCounts(x)) stop("'x' must be nonnegative and integer")
  if (length(x) == 2L) n <- sum(x) else if (length(x) != 1L) stop("incorrect length of 'x'")
  x <- round(x[[1L]])
  if (length(n) != 1L || !.areCounts(n) || n < 1 || x > round(n)) stop("'n' must be a positive integer >= 'x'")
  n <- round(n[[1L]])
  if (length(p) != 1L || is.na(p) || p < 0 || p > 1) stop("'p' must be a single number between 0 and 1")
  alternative <- match.arg(alternative)
  .checkConfLevel(conf.level)
  .htest(
    statistic = .figure("number of successes", x), parameter = .figure("number of trials", n),
    p.value = .countPValue(alternative, x, n * p[[1L]],
      function(count) dbinom(count, n, p[[1L]]), function(count, lower) pbinom(count, n, p[[1L]], lower), n
    ),
    conf.int = .sidedInterval(alternative, conf.level,
      function(alpha) qbeta(alpha, x, n - x + 1), function(alpha) qbeta(1 - alpha, x + 1, n - x), c(0, 1)
    ),
    estimate = .figure("probability of success", x / n), null.value = .figure("probability of success", p),
    alternative = alternative, method = "Exact binomial test", data.name = data.name
  )
}

#' The exact test of a Poisson rate, or of the ratio of two.
poisson.test <- function(x, T = 1, r = 1, alternative = c("two.sided", "less", "greater"), conf.level = 0.95) {
  data.name <- paste(deparse1(substitute(x)), "time base:", deparse1(substitute(T)))
  if (length(T) != 1L && length(T) != length(x)) stop("'x' and 'T' have incompatible length")
  if (!.areCounts(x) || any(x == Inf)) stop("'x' must be finite, nonnegative, and integer")
  if (anyNA(T) || any(T < 0)) stop("'T' must be nonnegative")
  if (length(x) == 0L) stop("not enough data")
  if (length(x) > 2L) stop("the case k > 2 is unimplemented")
  if (length(r) != 1L || is.na(r) || r < 0) stop("'r' must be a single positive number")
  alternative <- match.arg(alternative)
  .checkConfLevel(conf.level)
  x <- round(as.vector(x))
  time <- rep_len(T, length(x))
  if (length(x) == 2L) return(.compareRates(x, time, r, alternative, conf.level, data.name))
  expected <- r * time
  .htest(
    statistic = .figure("number of events", x), parameter = .figure("time base", time),
    p.value = .countPValue(alternative, x, expected,
      function(count) dpois(count, expected), function(count, lower) ppois(count, expected, lower), Inf
    ),
    conf.int = .sidedInterval(alternative, conf.level,
      function(alpha) qgamma(alpha, x) / time, function(alpha) qgamma(1 - alpha, x + 1) / time, c(0, Inf)
    ),
    estimate = .figure("event rate", x / time), null.value = .figure("event rate", r),
    alternative = alternative, method = "Exact Poisson test", data.name = data.name
  )
}

# Given their sum, the first of two Poisson counts is binomial.
.compareRates <- function(x, time, ratio, alternative, conf.level, data.name) {
  share <- ratio * time[1L] / (ratio * time[1L] + time[2L])
  given <- binom.test(x, p = share, alternative = alternative, conf.level = conf.level)
  .htest(
    statistic = .figure("count1", x[1L]), parameter = .figure("expected count1", sum(x) * share),
    p.value = given$p.value, conf.int = given$conf.int / (1 - given$conf.int) * time[2L] / time[1L],
    estimate = .figure("rate ratio", (x[1L] / time[1L]) / (x[2L] / time[2L])),
    null.value = .figure("rate ratio", ratio),
    alternative = alternative, method = "Comparison of Poisson rates", data.name = data.name
  )
}

#' The chi-squared test that proportions are equal, or have given values.
prop.test <- function(x, n, p = NULL, alternative = c("two.sided", "less", "greater"), conf.level = 0.95,
                      correct = TRUE) {
  counts <- .binomialCounts(x, n, list(x = substitute(x), n = substitute(n)))
  data.name <- counts$name
  isComplete <- counts$isComplete
  x <- as.vector(counts$successes)
  n <- as.vector(counts$trials)
  k <- length(x)
  if (k == 0L) stop("not enough data")
  if (any(n <= 0)) stop("elements of 'n' must be positive")
  if (any(x < 0)) stop("elements of 'x' must be nonnegative")
  if (any(x > n)) stop("elements of 'x' must not be greater than those of 'n'")
  if (is.null(p) && k == 1L) p <- 0.5
  if (!is.null(p)) {
    noun <- if (k == 1L) "probability" else "probabilities"
    data.name <- paste0(data.name, ", null ", noun, " ", deparse1(if (k == 1L) substitute(p) else match.call()$p))
    if (length(p) != length(isComplete)) stop("'p' must have the same length as 'x' and 'n'")
    p <- p[isComplete]
    if (any(p <= 0 | p >= 1)) stop("elements of 'p' must be in (0,1)")
  }
  alternative <- match.arg(alternative)
  .checkConfLevel(conf.level)
  hasDirection <- k == 1L || (k == 2L && is.null(p))
  if (!hasDirection) alternative <- "two.sided"
  expected <- n * if (is.null(p)) sum(x) / sum(n) else p
  correction <- if (!correct || k > 2L) 0 else if (hasDirection) min(0.5, abs(x - expected)[1L]) else 0.5
  if (any(c(expected, n - expected) < 5)) warning("Chi-squared approximation may be incorrect")
  statistic <- sum((abs(x - expected) - correction)^2 * (1 / expected + 1 / (n - expected)))
  labels <- if (k == 1L) "p" else paste("prop", which(isComplete))
  test <- .chiSquaredTest("X-squared", statistic, if (is.null(p)) k - 1 else k,
    estimate = .figure(labels, x / n), null.value = if (!is.null(p)) .figure(labels, p),
    conf.int = if (k == 1L) .scoreInterval(x, n, correction, alternative, conf.level)
               else if (hasDirection) .differenceInterval(x / n, n, correction, alternative, conf.level),
    alternative = alternative, method = .proportionsTitle(k, is.null(p), correction > 0), data.name = data.name
  )
  if (alternative != "two.sided") test$p.value <- .normalPValue(alternative, sign(x - expected)[1L] * sqrt(statistic))
  test
}

# Successes and trials without missing values, from two vectors or from a table of successes and failures.
.binomialCounts <- function(x, n, given) {
  name <- deparse1(given$x)
  if (is.table(x) && length(dim(x)) == 1L) {
    if (length(x) != 2L) .stopInCaller("table 'x' should have 2 entries")
    x <- matrix(x, 1L)
  }
  if (is.matrix(x) && ncol(x) != 2L) .stopInCaller("'x' must have 2 columns")
  if (!is.matrix(x)) name <- paste(name, "out of", deparse1(given$n))
  trials <- if (is.matrix(x)) rowSums(x) else n
  successes <- if (is.matrix(x)) x[, 1L] else x
  if (length(successes) != length(trials)) .stopInCaller("'x' and 'n' must have the same length")
  isComplete <- !is.na(successes) & !is.na(trials)
  list(successes = successes[isComplete], trials = trials[isComplete], isComplete = isComplete, name = name)
}

.proportionsTitle <- function(k, isEquality, isCorrected) {
  subject <- if (k == 1L) "proportions test" else paste("test for", if (isEquality) "equality of" else "given", "proportions")
  paste0(k, "-sample ", subject, if (isCorrected) " with" else " without", " continuity correction")
}

# Wilson's (1927) interval.
.scoreInterval <- function(x, n, correction, alternative, conf.level) {
  limit <- function(share, z) (share + z^2 / (2 * n) + z * sqrt(share * (1 - share) / n + (z / (2 * n))^2)) / (1 + z^2 / n)
  .sidedInterval(alternative, conf.level,
    function(alpha) if (x <= correction) 0 else limit((x - correction) / n, qnorm(alpha)),
    function(alpha) if (x + correction >= n) 1 else limit((x + correction) / n, -qnorm(alpha)),
    c(0, 1)
  )
}

.differenceInterval <- function(shares, n, correction, alternative, conf.level) {
  margin <- function(alpha) correction * sum(1 / n) - qnorm(alpha) * sqrt(sum(shares * (1 - shares) / n))
  difference <- shares[1L] - shares[2L]
  .sidedInterval(alternative, conf.level,
    function(alpha) max(-1, difference - margin(alpha)), function(alpha) min(1, difference + margin(alpha)), c(-1, 1)
  )
}

#' The Cochran-Armitage test for a trend in proportions.
prop.trend.test <- function(x, n, score = seq_along(x)) {
  data.name <- paste(
    deparse1(substitute(x)), "out of", deparse1(substitute(n)), ",\n using scores:", paste(score, collapse = " ")
  )
  share <- sum(x) / sum(n)
  centred <- score - sum(n * score) / sum(n)
  .chiSquaredTest("X-squared", sum(x * centred)^2 / (share * (1 - share) * sum(n * centred^2)), 1,
    method = "Chi-squared Test for Trend in Proportions", data.name = data.name
  )
}
