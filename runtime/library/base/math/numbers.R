#' Rounds so that numbers that are tiny beside the largest become zero.
zapsmall <- function(x, digits = getOption("digits")) {
  if (!is.numeric(digits)) stop("invalid 'digits'")
  known <- x[!is.na(x)]
  if (length(known) == 0L) return(x)
  largest <- max(abs(known))
  round(x, if (largest > 0) max(0L, digits - log10(largest)) else digits)
}

# pmax and pmin for factors, data frames and other objects that have comparisons of their own.
.parallelExtreme <- function(losesTo, na.rm, best, ...) {
  losesTo <- match.fun(losesTo)
  size <- function(x) if (is.data.frame(x)) prod(dim(x)) else length(x)
  for (rival in list(...)) {
    if (size(best) < size(rival)) best <- rep(best, length.out = size(rival))
    if (size(rival) < size(best)) rival <- rep(rival, length.out = size(best))
    replaced <- losesTo(best, rival) | if (na.rm) is.na(best) else is.na(rival)
    replaced[is.na(replaced)] <- FALSE
    best[replaced] <- rival[replaced]
  }
  best
}
