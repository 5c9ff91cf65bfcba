# Chi-squared tests on counts.

.crossClassify <- function(x, y, dnn = NULL) {
  if (length(x) != length(y)) .stopInCaller("'x' and 'y' must have the same length")
  isComplete <- !is.na(x) & !is.na(y)
  counts <- table(factor(x[isComplete]), factor(y[isComplete]), dnn = dnn)
  if (any(dim(counts) < 2L)) .stopInCaller("'x' and 'y' must have at least 2 levels")
  counts
}

.checkCounts <- function(x) {
  if (!(is.numeric(x) || is.logical(x)) || any(!is.finite(x)) || any(x < 0))
    .stopInCaller("all entries of 'x' must be nonnegative and finite")
}

# The share of simulated statistics that reach the one seen, which counts as one of them.
.simulatedPValue <- function(simulated, seen) {
  (1 + sum(simulated >= seen - 64 * .Machine$double.eps * abs(seen))) / (length(simulated) + 1)
}

.simulatedTitle <- function(method, B) paste(method, "with simulated p-value\n\t (based on", B, "replicates)")

# The statistic for B random tables with the margins of x; it gets each table as a column of a matrix.
.simulateTables <- function(x, B, statistic) {
  statistic(matrix(unlist(r2dtable(B, rowSums(x), colSums(x))), ncol = B))
}

#' Pearson's chi-squared test of independence, or of given proportions.
chisq.test <- function(x, y = NULL, correct = TRUE, p = rep(1 / length(x), length(x)), rescale.p = FALSE,
                       simulate.p.value = FALSE, B = 2000) {
  labels <- c(deparse1(substitute(x)), deparse1(substitute(y)))
  data.name <- labels[1L]
  if (is.data.frame(x)) x <- as.matrix(x)
  if (is.matrix(x) && min(dim(x)) == 1L) x <- as.vector(x)
  if (!is.matrix(x) && !is.null(y)) {
    data.name <- paste(labels, collapse = " and ")
    x <- .crossClassify(x, y, ifelse(nchar(labels) > 30L, "", labels))
  }
  .checkCounts(x)
  if (sum(x) == 0) stop("at least one entry of 'x' must be positive")
  model <- if (is.matrix(x)) .independenceModel(x) else .givenProportionsModel(x, p, rescale.p)
  expected <- model$expected
  method <- model$method
  if (simulate.p.value && is.matrix(x) && any(expected == 0)) {
    warning("cannot compute simulated p-value with zero marginals")
    simulate.p.value <- FALSE
  }
  distances <- abs(x - expected)
  if (correct && !simulate.p.value && identical(dim(x), c(2L, 2L)) && min(distances) > 0) {
    distances <- distances - min(0.5, distances)
    method <- paste(method, "with Yates' continuity correction")
  }
  test <- .chiSquaredTest("X-squared", sum(distances^2 / expected), model$df,
    method = method, data.name = data.name, observed = x, expected = expected,
    residuals = (x - expected) / sqrt(expected), stdres = (x - expected) / sqrt(model$variance)
  )
  if (simulate.p.value) {
    cells <- as.vector(expected)
    simulated <- model$simulate(B, function(counts) colSums((counts - cells)^2 / cells))
    test$parameter <- c(df = NA)
    test$p.value <- .simulatedPValue(simulated, test$statistic)
    test$method <- .simulatedTitle(method, B)
  } else if (any(expected < 5)) {
    warning("Chi-squared approximation may be incorrect")
  }
  test
}

.independenceModel <- function(x) {
  n <- sum(x)
  expected <- outer(rowSums(x), colSums(x)) / n
  dimnames(expected) <- dimnames(x)
  list(
    method = "Pearson's Chi-squared test", df = (nrow(x) - 1L) * (ncol(x) - 1L), expected = expected,
    variance = expected * outer(1 - rowSums(x) / n, 1 - colSums(x) / n),
    simulate = function(B, statistic) .simulateTables(x, B, statistic)
  )
}

.givenProportionsModel <- function(x, p, rescale.p) {
  if (length(dim(x)) > 2L) .stopInCaller("invalid 'x'")
  if (length(x) == 1L) .stopInCaller("'x' must at least have 2 elements")
  if (length(x) != length(p)) .stopInCaller("'x' and 'p' must have the same number of elements")
  if (any(p < 0)) .stopInCaller("probabilities must be non-negative.")
  if (abs(sum(p) - 1) > sqrt(.Machine$double.eps)) {
    if (!rescale.p) .stopInCaller("probabilities must sum to 1.")
    p <- p / sum(p)
  }
  n <- sum(x)
  k <- length(x)
  list(
    method = "Chi-squared test for given probabilities", df = k - 1,
    expected = .figure(names(x), n * p), variance = as.vector(n * p * (1 - p)),
    simulate = function(B, statistic) {
      draws <- sample.int(k, B * n, replace = TRUE, prob = p)
      statistic(matrix(tabulate(draws + rep(k * (seq_len(B) - 1L), each = n), k * B), k))
    }
  )
}

#' McNemar's test that a square table is symmetric.
mcnemar.test <- function(x, y = NULL, correct = TRUE) {
  data.name <- if (is.matrix(x)) deparse1(substitute(x)) else .bothNames(substitute(x), substitute(y))
  if (!is.matrix(x)) {
    if (is.null(y)) stop("if 'x' is not a matrix, 'y' must be given")
    if (length(x) != length(y)) stop("'x' and 'y' must have the same length")
    x <- table(as.factor(x), as.factor(y))
    if (nrow(x) < 2L || ncol(x) != nrow(x)) stop("'x' and 'y' must have the same number of levels (minimum 2)")
  }
  if (nrow(x) < 2L || ncol(x) != nrow(x)) stop("'x' must be square with at least two rows and columns")
  .checkCounts(x)
  above <- x[upper.tri(x)]
  below <- t(x)[upper.tri(x)]
  isCorrected <- correct && nrow(x) == 2L && above != below
  .chiSquaredTest("McNemar's chi-squared", sum((abs(above - below) - isCorrected)^2 / (above + below)),
    as.double(length(above)),
    method = paste0("McNemar's Chi-squared test", if (isCorrected) " with continuity correction"),
    data.name = data.name
  )
}
