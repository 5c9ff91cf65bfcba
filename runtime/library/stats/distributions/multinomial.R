#' The probability of one vector of multinomial counts.
dmultinom <- function(x, size = NULL, prob, log = FALSE) {
  if (length(x) != length(prob)) stop("x[] and prob[] must be equal length vectors.")
  if (any(!is.finite(prob)) || any(prob < 0) || sum(prob) == 0)
    stop("probabilities must be finite, non-negative and not all 0")
  x <- floor(x + 0.5)
  if (any(x < 0)) stop("'x' must be non-negative")
  if (!is.null(size) && size != sum(x)) stop("size != sum(x), i.e. one is wrong")
  seen <- x > 0
  logMass <- lfactorial(sum(x)) + sum(x[seen] * log(prob[seen] / sum(prob)) - lfactorial(x[seen]))
  if (log) logMass else exp(logMass)
}
