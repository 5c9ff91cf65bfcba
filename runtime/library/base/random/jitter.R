#' Adds a little uniform noise to numbers, by default up to a fifth of the smallest gap between them.
jitter <- function(x, factor = 1, amount = NULL) {
  if (length(x) == 0L) return(x)
  if (!is.numeric(x)) stop("'x' must be numeric")
  finite <- x[is.finite(x)]
  width <- max(finite) - min(finite)
  if (width == 0) width <- if (finite[1L] == 0) 1 else abs(finite[1L])
  if (is.null(amount)) {
    distinct <- sort(unique(round(finite, 3 - floor(log10(width)))))
    gap <- if (length(distinct) > 1L) min(diff(distinct)) else if (distinct == 0) width / 10 else abs(distinct) / 10
    amount <- factor / 5 * gap
  } else if (amount == 0) {
    amount <- factor * (width / 50)
  }
  x + runif(length(x), -amount, amount)
}
