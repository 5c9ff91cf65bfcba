# The rank test for scale of Ansari and Bradley (1960), with the interval of Bauer (1972).

#' The Ansari-Bradley rank test that two samples have the same scale.
ansari.test <- function(x, ...) UseMethod("ansari.test")

#' The test for two vectors. It is exact by default if each has under 50 values and there are no ties.
ansari.test.default <- function(x, y, alternative = c("two.sided", "less", "greater"), exact = NULL,
                                conf.int = FALSE, conf.level = 0.95, ...) {
  alternative <- match.arg(alternative)
  if (conf.int) .checkConfLevel(conf.level)
  data.name <- .bothNames(substitute(x), substitute(y))
  if (!is.numeric(x) || !is.numeric(y)) stop("'x' and 'y' must be numeric")
  x <- x[!is.na(x)]
  y <- y[!is.na(y)]
  if (length(x) < 1L) stop("not enough 'x' observations")
  if (length(y) < 1L) stop("not enough 'y' observations")
  exact <- .orElse(exact, length(x) < 50L && length(y) < 50L)
  if (exact && anyDuplicated(c(x, y))) {
    warning("cannot compute exact p-value with ties")
    if (conf.int) warning("cannot compute exact confidence interval with ties")
    exact <- FALSE
  }
  null <- if (exact) .exactAnsariTails(length(x), length(y)) else .normalAnsariTails(x, y)
  statistic <- .ansariStatistic(x, y)
  # A sample that is less spread has the greater scores.
  p.value <- .sidedPValue(alternative, null$atLeast(statistic), null$atMost(statistic))
  ratio <- if (conf.int) .scaleRatio(x, y, null, alternative, conf.level)
  .dropNull(.htest(
    statistic = .figure("AB", statistic), p.value = p.value, null.value = .figure("ratio of scales", 1),
    alternative = alternative, method = "Ansari-Bradley test", data.name = data.name,
    conf.int = ratio$interval, estimate = ratio$estimate
  ))
}

.ansariScores <- function(values) {
  ranks <- rank(values)
  pmin(ranks, length(values) + 1 - ranks)
}

.ansariStatistic <- function(x, y) sum(.ansariScores(c(x, y))[seq_along(x)])

.exactAnsariTails <- function(m, n) {
  scores <- .ansariScores(seq_len(m + n))
  totals <- 0:sum(scores)
  # ways[k + 1, s + 1] counts the sets of k scores that add up to s.
  ways <- matrix(0, m + 1L, length(totals))
  ways[1L, 1L] <- 1
  for (score in scores) {
    from <- seq_len(length(totals) - score)
    ways[-1L, from + score] <- ways[-1L, from + score] + ways[-(m + 1L), from]
  }
  chances <- ways[m + 1L, ] / sum(ways[m + 1L, ])
  list(
    centre = totals[cumsum(chances) >= 0.5 - 1e-12][1L],
    atMost = function(statistic) cumsum(chances)[floor(statistic) + 1],
    atLeast = function(statistic) rev(cumsum(rev(chances)))[ceiling(statistic) + 1]
  )
}

.normalAnsariTails <- function(x, y) {
  total <- as.double(length(x) + length(y))
  meanScore <- mean(.ansariScores(seq_len(total)))
  squares <- sum(.ansariScores(c(x, y))^2) - total * meanScore^2
  spread <- sqrt(length(x) / total * length(y) / (total - 1) * squares)
  centre <- length(x) * meanScore
  list(
    centre = centre,
    atMost = function(statistic) pnorm(statistic, centre, spread),
    atLeast = function(statistic) pnorm(statistic, centre, spread, lower.tail = FALSE)
  )
}

# The ratios by which x can be divided without the test rejecting. The statistic steps only where some x / ratio meets a y.
.scaleRatio <- function(x, y, null, alternative, conf.level) {
  steps <- outer(x, y, "/")
  steps <- sort(unique(steps[is.finite(steps) & steps > 0]))
  if (length(steps) == 0L) .stopInCaller("cannot compute a confidence interval: no 'x' has the sign of a 'y'")
  edges <- c(0, steps, Inf)
  inside <- c(steps[1L] / 2, (steps[-1L] + steps[-length(steps)]) / 2, 2 * steps[length(steps)])
  statistics <- vapply(inside, function(ratio) .ansariStatistic(x / ratio, y), 0)
  interval <- .sidedInterval(alternative, conf.level,
    function(alpha) edges[min(which(null$atMost(statistics) > alpha), length(edges))],
    function(alpha) edges[max(which(null$atLeast(statistics) > alpha), 0L) + 1L],
    c(0, Inf)
  )
  crossings <- c(min(which(statistics >= null$centre), length(inside)), max(which(statistics <= null$centre), 1L) + 1L)
  estimate <- mean(pmin(pmax(edges[crossings], steps[1L]), steps[length(steps)]))
  list(interval = interval, estimate = .figure("ratio of scales", estimate))
}
