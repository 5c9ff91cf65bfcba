# Multiple comparisons.

#' The methods that `p.adjust` knows.
p.adjust.methods <- c("holm", "hochberg", "hommel", "bonferroni", "BH", "BY", "fdr", "none")

#' Adjusts p-values for multiple comparisons.
p.adjust <- function(p, method = p.adjust.methods, n = length(p)) {
  method <- match.arg(method)
  adjusted <- .figure(names(p), as.double(p))
  known <- which(!is.na(adjusted))
  p <- adjusted[known]
  if (n < length(p)) stop("'n' must be at least the number of p-values")
  if (n <= 1L) return(adjusted)
  increasing <- order(p)
  sorted <- p[increasing]
  i <- seq_along(sorted)
  stepUp <- function(bounds) rev(cummin(rev(bounds)))
  bounds <- switch(method,
    none = sorted,
    bonferroni = n * sorted,
    holm = cummax((n + 1 - i) * sorted),
    hochberg = stepUp((n + 1 - i) * sorted),
    hommel = .hommelBounds(c(sorted, rep(1, n - length(sorted))))[i],
    BY = stepUp(sum(1 / seq_len(n)) * n / i * sorted),
    stepUp(n / i * sorted)
  )
  adjusted[known[increasing]] <- if (method == "none") bounds else pmin(1, bounds)
  adjusted
}

# For each hypothesis, the largest Simes p-value of a set that holds it. Of each size, the worst set adds the
# largest other p-values.
.hommelBounds <- function(sorted) {
  n <- length(sorted)
  bounds <- sorted
  for (size in 2:n) {
    ofLargest <- min(size * sorted[(n - size + 2L):n] / 2:size)
    bounds <- pmax(bounds, pmin(size * pmin(sorted, sorted[n - size + 1L]), ofLargest))
  }
  bounds
}

#' The lower triangle of adjusted p-values from comparing each pair of levels.
pairwise.table <- function(compare.levels, level.names, p.adjust.method) {
  k <- length(level.names)
  p.values <- matrix(NA_real_, k - 1L, k - 1L, dimnames = list(level.names[-1L], level.names[-k]))
  for (j in seq_len(k - 1L)) {
    for (i in (j + 1L):k) p.values[i - 1L, j] <- compare.levels(i, j)
  }
  isCompared <- lower.tri(p.values, diag = TRUE)
  p.values[isCompared] <- p.adjust(p.values[isCompared], p.adjust.method)
  p.values
}

.pairwiseTest <- function(method, data.name, p.values, p.adjust.method) {
  structure(
    list(method = method, data.name = data.name, p.value = p.values, p.adjust.method = p.adjust.method),
    class = "pairwise.htest"
  )
}

#' t tests between each pair of groups.
pairwise.t.test <- function(x, g, p.adjust.method = p.adjust.methods, pool.sd = !paired, paired = FALSE,
                            alternative = c("two.sided", "less", "greater"), ...) {
  if (paired && pool.sd) stop("pooling of SD is incompatible with paired tests")
  p.adjust.method <- match.arg(p.adjust.method)
  alternative <- match.arg(alternative)
  samples <- split(x, factor(g))
  if (pool.sd) {
    method <- "t tests with pooled SD"
    sizes <- vapply(samples, function(sample) sum(!is.na(sample)), 0)
    means <- vapply(samples, mean, 0, na.rm = TRUE)
    df <- sum(sizes - 1)
    pooled <- sum((sizes - 1) * vapply(samples, var, 0, na.rm = TRUE)) / df
    compare <- function(i, j) {
      statistic <- (means[i] - means[j]) / sqrt(pooled * (1 / sizes[i] + 1 / sizes[j]))
      .sidedPValue(alternative, pt(statistic, df), pt(-statistic, df))
    }
  } else {
    method <- if (paired) "paired t tests" else "t tests with non-pooled SD"
    compare <- function(i, j) t.test(samples[[i]], samples[[j]], paired = paired, alternative = alternative, ...)$p.value
  }
  p.values <- pairwise.table(compare, names(samples), p.adjust.method)
  .pairwiseTest(method, .bothNames(substitute(x), substitute(g)), p.values, p.adjust.method)
}

#' Wilcoxon tests between each pair of groups.
pairwise.wilcox.test <- function(x, g, p.adjust.method = p.adjust.methods, paired = FALSE, ...) {
  p.adjust.method <- match.arg(p.adjust.method)
  samples <- split(x, factor(g))
  method <- NULL
  compare <- function(i, j) {
    test <- wilcox.test(samples[[i]], samples[[j]], paired = paired, ...)
    if (is.null(method)) method <<- test$method
    test$p.value
  }
  p.values <- pairwise.table(compare, names(samples), p.adjust.method)
  .pairwiseTest(method, .bothNames(substitute(x), substitute(g)), p.values, p.adjust.method)
}

#' Tests of proportions between each pair of groups.
pairwise.prop.test <- function(x, n, p.adjust.method = p.adjust.methods, ...) {
  p.adjust.method <- match.arg(p.adjust.method)
  counts <- .binomialCounts(x, n, list(x = substitute(x), n = substitute(n)))
  x <- counts$successes
  n <- counts$trials
  if (length(x) < 2L) stop("too few groups")
  compare <- function(i, j) prop.test(x[c(i, j)], n[c(i, j)], ...)$p.value
  p.values <- pairwise.table(compare, if (is.null(names(x))) seq_along(x) else names(x), p.adjust.method)
  .pairwiseTest("Pairwise comparison of proportions", counts$name, p.values, p.adjust.method)
}

#' Prints the table of adjusted p-values.
print.pairwise.htest <- function(x, digits = max(1L, getOption("digits") - 5L), ...) {
  cat("\n\tPairwise comparisons using", x$method, "\n\n")
  cat("data: ", x$data.name, "\n\n")
  shown <- format.pval(x$p.value, digits = digits, na.form = "-")
  print(matrix(shown, nrow(x$p.value), dimnames = dimnames(x$p.value)), quote = FALSE, ...)
  cat("\nP value adjustment method:", x$p.adjust.method, "\n")
  invisible(x)
}
