# Hierarchical log-linear models of contingency tables.

# Every non-empty subset of each margin, smallest first.
.impliedMargins <- function(margins) {
  subsets <- unique(unlist(lapply(margins, function(margin) {
    margin <- sort(margin)
    lapply(seq_len(2^length(margin) - 1), function(bits) margin[bits %/% 2^(seq_along(margin) - 1) %% 2 == 1])
  }), recursive = FALSE))
  subsets[order(lengths(subsets), vapply(subsets, function(subset) sum(2^subset), 0))]
}

# The effects that sum to zero over each dimension and add up to the logarithms of the fit.
.logLinearEffects <- function(fit, margins, variables) {
  remainder <- log(unclass(fit))
  effects <- list(`(Intercept)` = mean(remainder))
  remainder <- remainder - effects[[1L]]
  for (margin in margins) {
    effect <- apply(remainder, margin, mean)
    effects[[paste(if (is.null(variables)) margin else variables[margin], collapse = ".")]] <- effect
    remainder <- sweep(remainder, margin, effect, check.margin = FALSE)
  }
  effects
}

#' Fits a log-linear model with the given margins by iterative proportional fitting.
loglin <- function(table, margin, start = rep(1, length(table)), fit = FALSE, eps = 0.1, iter = 20L, param = FALSE, print = TRUE) {
  table <- as.array(table)
  if (anyNA(table) || any(table < 0) || length(start) != length(table) || any(start < 0)) stop("incorrect specification of 'table' or 'start'")
  variables <- names(dimnames(table))
  margin <- lapply(margin, function(each) as.integer(if (is.character(each)) match(each, variables) else each))
  isValid <- function(each) all(each %in% seq_along(dim(table))) && !anyDuplicated(each)
  if (!all(vapply(margin, isValid, NA))) stop("'margin' must contain names or numbers corresponding to 'table'")
  result <- .fitMargins(table, if (length(margin) > 0L) margin else list(integer()), start, eps, iter)
  if (result$deviation >= eps) warning("algorithm did not converge")
  if (print) cat(result$iterations, "iterations: deviation", result$deviation, "\n")
  expected <- result$fit
  counted <- table * expected > 0
  implied <- .impliedMargins(margin)
  parameters <- 1 + sum(vapply(implied, function(each) prod(dim(table)[each] - 1), 0))
  value <- list(lrt = 2 * sum(table[counted] * log(table[counted] / expected[counted])),
                pearson = sum(((table - expected)^2 / expected)[start > 0]), df = length(table) - parameters,
                margin = if (is.null(variables)) margin else lapply(margin, function(each) variables[each]))
  if (fit) value$fit <- expected
  if (param) value$param <- .logLinearEffects(expected, implied, variables)
  value
}
