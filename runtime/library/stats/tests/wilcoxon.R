# Wilcoxon's signed-rank and rank-sum tests. A design describes either one, so that they share their inference.

#' Wilcoxon's signed-rank and rank-sum (Mann-Whitney) tests.
wilcox.test <- function(x, ...) UseMethod("wilcox.test")

#' Exact for fewer than 50 values without ties, and otherwise by the normal approximation.
wilcox.test.default <- function(x, y = NULL, alternative = c("two.sided", "less", "greater"), mu = 0,
                                paired = FALSE, exact = NULL, correct = TRUE, conf.int = FALSE,
                                conf.level = 0.95, tol.root = 1e-4, digits.rank = Inf, ...) {
  alternative <- match.arg(alternative)
  if (length(mu) != 1L || !is.finite(mu)) stop("'mu' must be a single number")
  if (conf.int) .checkConfLevel(conf.level)
  if (!is.numeric(x)) stop("'x' must be numeric")
  if (!is.null(y) && !is.numeric(y)) stop("'y' must be numeric")
  data.name <- if (is.null(y)) deparse1(substitute(x)) else .bothNames(substitute(x), substitute(y))
  null.value <- .figure(if (is.null(y)) "location" else "location shift", mu)
  if (paired) {
    if (is.null(y)) stop("'y' is missing for paired test")
    if (length(x) != length(y)) stop("'x' and 'y' must have the same length")
    x <- x - y
    y <- NULL
  }
  x <- x[!is.na(x)]
  if (length(x) == 0L) stop("not enough (non-missing) 'x' observations")
  if (!is.null(y) && all(is.na(y))) stop("not enough 'y' observations")
  ranksOf <- if (is.finite(digits.rank)) function(values) rank(signif(values, digits.rank)) else rank
  design <- if (is.null(y)) .signedRankDesign(x, mu, ranksOf) else .rankSumDesign(x, y[!is.na(y)], ranksOf)
  seen <- design$at(mu)
  if (is.null(exact)) exact <- design$isSmall
  if (exact) {
    for (obstacle in c(if (seen$hasTies) "ties", if (design$hasZeroes) "zeroes")) {
      warning("cannot compute exact p-value with ", obstacle)
      if (conf.int) warning("cannot compute exact confidence interval with ", obstacle)
      exact <- FALSE
    }
  }
  p.value <- if (exact) {
    .sidedPValue(alternative, design$tail(seen$statistic, TRUE), design$tail(seen$statistic - 1, FALSE))
  } else {
    .normalPValue(alternative, .rankScore(seen, alternative, correct))
  }
  kind <- if (exact) "exact test" else if (correct) "test with continuity correction" else "test"
  test <- .htest(
    statistic = .figure(design$symbol, seen$statistic), parameter = NULL, p.value = p.value,
    null.value = null.value, alternative = alternative, method = paste(design$title, kind), data.name = data.name
  )
  if (conf.int) {
    shift <- if (exact) .exactShift(design, alternative, conf.level)
             else .approximateShift(design, alternative, conf.level, correct, tol.root)
    test$conf.int <- shift$conf.int
    test$estimate <- .figure(design$estimate.name, shift$estimate)
  }
  test
}

.signedRankDesign <- function(x, mu, ranksOf) {
  hasZeroes <- any(x == mu)
  x <- x[x != mu]
  list(
    title = "Wilcoxon signed rank", symbol = "V", estimate.name = "(pseudo)median",
    isSmall = length(x) < 50L, hasZeroes = hasZeroes, widensLevel = TRUE,
    at = function(shift) {
      differences <- x[x != shift] - shift
      ranks <- ranksOf(abs(differences))
      list(
        statistic = sum(ranks[differences > 0]), mean = sum(ranks) / 2, variance = sum(ranks^2) / 4,
        hasTies = anyDuplicated(ranks) > 0L
      )
    },
    tail = function(q, lower) psignrank(q, length(x), lower.tail = lower),
    quantile = function(p) qsignrank(p, length(x)),
    shifts = function() {
      sums <- outer(x, x, "+")
      sums[upper.tri(sums, diag = TRUE)] / 2
    },
    range = function() if (length(x) > 0L) range(x) else c(mu, mu)
  )
}

.rankSumDesign <- function(x, y, ranksOf) {
  m <- as.double(length(x))
  n <- as.double(length(y))
  list(
    title = "Wilcoxon rank sum", symbol = "W", estimate.name = "difference in location",
    isSmall = m < 50 && n < 50, hasZeroes = FALSE, widensLevel = FALSE,
    at = function(shift) {
      ranks <- ranksOf(c(x - shift, y))
      list(
        statistic = sum(ranks[seq_len(m)]) - m * (m + 1) / 2, mean = m * n / 2,
        variance = m * n / (m + n) * var(ranks), hasTies = anyDuplicated(ranks) > 0L
      )
    },
    tail = function(q, lower) pwilcox(q, m, n, lower.tail = lower),
    quantile = function(p) qwilcox(p, m, n),
    shifts = function() outer(x, y, "-"),
    range = function() c(min(x) - max(y), max(x) - min(y))
  )
}

.rankScore <- function(seen, alternative, correct) {
  excess <- seen$statistic - seen$mean
  if (correct) excess <- excess - switch(alternative, two.sided = sign(excess), greater = 1, less = -1) / 2
  excess / sqrt(seen$variance)
}

# The Hodges-Lehmann estimate, between the order statistics of the shifts that the exact test accepts (Bauer 1972).
.exactShift <- function(design, alternative, conf.level) {
  shifts <- sort(design$shifts())
  sides <- if (alternative == "two.sided") 2 else 1
  alpha <- 1 - conf.level
  depth <- max(1, design$quantile(alpha / sides))
  achieved <- sides * design$tail(depth - 1, TRUE)
  if (achieved > 1.5 * alpha) {
    warning("requested conf.level not achievable", call. = FALSE)
    conf.level <- 1 - if (design$widensLevel) signif(achieved, 2L) else achieved
  }
  lower <- function(alpha) shifts[depth]
  upper <- function(alpha) shifts[length(shifts) + 1 - depth]
  list(conf.int = .sidedInterval(alternative, conf.level, lower, upper), estimate = median(shifts))
}

.approximateShift <- function(design, alternative, conf.level, correct, tol.root) {
  ends <- design$range()
  if (ends[1L] == ends[2L]) {
    warning("cannot compute confidence interval when all observations are zero or tied", call. = FALSE)
    return(list(conf.int = .sidedInterval(alternative, 0, function(alpha) NaN, function(alpha) NaN), estimate = ends[1L]))
  }
  score <- function(shift) .rankScore(design$at(shift), alternative, correct)
  extremes <- c(score(ends[1L]), score(ends[2L]))
  shiftAt <- function(z) {
    if (extremes[1L] <= z) return(ends[1L])
    if (extremes[2L] >= z) return(ends[2L])
    uniroot(function(shift) score(shift) - z, ends, tol = tol.root)$root
  }
  if (design$widensLevel) conf.level <- .reachableLevel(extremes, alternative, conf.level)
  limits <- .sidedInterval(alternative, conf.level, function(alpha) shiftAt(-qnorm(alpha)), function(alpha) shiftAt(qnorm(alpha)))
  correct <- FALSE
  list(conf.int = limits, estimate = uniroot(score, ends, tol = tol.root)$root)
}

# Doubles the chance of missing until the scores at the ends of the data reach the normal quantiles.
.reachableLevel <- function(extremes, alternative, conf.level) {
  reach <- switch(alternative, two.sided = min(extremes * c(1, -1)), greater = extremes[1L], less = -extremes[2L])
  sides <- if (alternative == "two.sided") 2 else 1
  alpha <- 1 - conf.level
  while (alpha > 0 && alpha < 1 && reach < -qnorm(alpha / sides)) alpha <- 2 * alpha
  if (alpha == 1 - conf.level) return(conf.level)
  warning("requested conf.level not achievable", call. = FALSE)
  max(0, 1 - alpha)
}
