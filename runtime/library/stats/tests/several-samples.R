# Rank tests for several samples, with and without blocks.

#' The Kruskal-Wallis rank test that groups have the same location.
kruskal.test <- function(x, ...) UseMethod("kruskal.test")

#' The test for values and their groups, or for a list of samples.
kruskal.test.default <- function(x, g, ...) {
  if (is.list(x) && !missing(g)) warning("'x' is a list, so ignoring argument 'g'")
  samples <- .groupedSamples(x, g)
  ranks <- rank(unlist(samples, use.names = FALSE))
  .chiSquaredTest("Kruskal-Wallis chi-squared", .scoreStatistic(ranks, lengths(samples)), length(samples) - 1L,
    method = "Kruskal-Wallis rank sum test", data.name = .groupedName(x, substitute(x), substitute(g))
  )
}

# A matrix with a row for each block that has no missing value, and a column for each group.
.completeBlocks <- function(y, groups, blocks) {
  if (!is.matrix(y)) {
    if (anyNA(groups) || anyNA(blocks)) .stopInCaller("NA's are not allowed in 'groups' or 'blocks'")
    if (length(groups) != length(y) || length(blocks) != length(y))
      .stopInCaller("'y', 'groups' and 'blocks' must have the same length")
    groups <- factor(groups)
    blocks <- factor(blocks)
    if (any(table(groups, blocks) != 1L)) .stopInCaller("not an unreplicated complete block design")
    y <- matrix(y[order(groups, blocks)], nlevels(blocks))
  }
  y[rowSums(is.na(y)) == 0, , drop = FALSE]
}

.centredBlockRanks <- function(y) t(apply(y, 1L, rank)) - (ncol(y) + 1) / 2

.blockedName <- function(y, values, groups, blocks) {
  if (is.matrix(y)) deparse1(values) else paste0(deparse1(values), ", ", .bothNames(groups, blocks))
}

#' Friedman's rank test for unreplicated complete blocks.
friedman.test <- function(y, ...) UseMethod("friedman.test")

#' The test for values with their groups and blocks, or for a matrix with a row for each block.
friedman.test.default <- function(y, groups, blocks, ...) {
  layout <- .completeBlocks(y, groups, blocks)
  ranks <- .centredBlockRanks(layout)
  df <- ncol(ranks) - 1
  .chiSquaredTest("Friedman chi-squared", df * sum(colSums(ranks)^2) / sum(ranks^2), df,
    method = "Friedman rank sum test",
    data.name = .blockedName(y, substitute(y), substitute(groups), substitute(blocks))
  )
}

#' Quade's weighted rank test for unreplicated complete blocks.
quade.test <- function(y, ...) UseMethod("quade.test")

#' The test for values with their groups and blocks, or for a matrix with a row for each block.
quade.test.default <- function(y, groups, blocks, ...) {
  layout <- .completeBlocks(y, groups, blocks)
  scores <- rank(apply(layout, 1L, function(block) max(block) - min(block))) * .centredBlockRanks(layout)
  b <- nrow(scores)
  k <- ncol(scores)
  between <- sum(colSums(scores)^2) / b
  within <- sum(scores^2) - between
  test <- .varianceRatioTest("Quade F", (b - 1) * between / within, c(k - 1, (b - 1) * (k - 1)),
    method = "Quade test", data.name = .blockedName(y, substitute(y), substitute(groups), substitute(blocks))
  )
  if (within == 0) {
    test$statistic[] <- NaN
    test$parameter[] <- NA
    test$p.value <- factorial(k)^(1 - b)
  }
  test
}
