# Summaries that are made from order statistics.

.medianBySorting <- function(x, na.rm) {
  if (is.factor(x) || is.data.frame(x)) stop("need numeric data", call. = FALSE)
  names(x) <- NULL
  if (na.rm) x <- x[!is.na(x)]
  n <- length(x)
  if (n == 0L || anyNA(x)) return(x[NA_integer_][1L])
  if (n %% 2L == 1L) sort(x)[(n + 1L) %/% 2L] else mean(sort(x)[n %/% 2L + 0:1])
}

#' Sample quantiles.
quantile <- function(x, ...) UseMethod("quantile")

#' Sample quantiles by any of the nine definitions of Hyndman and Fan (1996).
quantile.default <- function(x, probs = seq(0, 1, 0.25), na.rm = FALSE, names = TRUE, type = 7, digits = 7, ...) {
  if (length(type) != 1L || !type %in% 1:9) stop("'type' must be a whole number from 1 to 9")
  picksValues <- type == 1 || type == 3
  if (is.factor(x)) {
    if (!is.ordered(x)) stop("(unordered) factors are not allowed")
    if (!picksValues) stop("'type' must be 1 or 3 for ordered factors")
  }
  if (!na.rm && anyNA(x)) stop("missing values and NaN's not allowed if 'na.rm' is FALSE")
  slack <- 100 * .Machine$double.eps
  if (any(probs < -slack | probs > 1 + slack, na.rm = TRUE)) stop("'probs' outside [0,1]")
  isPlain <- !is.object(x) && (is.double(x) || is.null(x) || (!picksValues && (is.integer(x) || is.logical(x))))
  result <- if (isPlain) .quantiles(x, probs, type) else .quantilesBySorting(x, probs, type)
  if (names && length(probs) > 0L) {
    names(result) <- if (length(probs) < 100L) .percentLabels(probs, digits)
                     else ifelse(is.na(probs), "", paste0(format(100 * probs, trim = TRUE, digits = digits), "%"))
  }
  result
}

# For anything that can be sorted and, if a quantile falls between two values, subtracted.
.quantilesBySorting <- function(x, probs, type) {
  if (is.list(x) && !inherits(x, "POSIXlt")) stop("'x' must be atomic", call. = FALSE)
  sorted <- sort(x)
  names(sorted) <- NULL
  places <- .quantiles(seq_along(sorted), probs, type)
  result <- sorted[floor(places)]
  if (!is.null(dim(result))) result <- as.vector(result)
  between <- which(places > floor(places))
  if (length(between) > 0L) {
    result[between] <- result[between] + places[between] %% 1 * (sorted[ceiling(places[between])] - result[between])
  }
  result
}

#' The interquartile range.
IQR <- function(x, na.rm = FALSE, type = 7) {
  quartiles <- quantile(as.numeric(x), c(0.25, 0.75), na.rm = na.rm, names = FALSE, type = type)
  quartiles[2L] - quartiles[1L]
}

#' The median absolute deviation, scaled to estimate a normal standard deviation.
mad <- function(x, center = median(x), constant = 1.4826, na.rm = FALSE, low = FALSE, high = FALSE) {
  if (na.rm) x <- x[!is.na(x)]
  distances <- abs(x - center)
  n <- length(x)
  if (!(low || high) || n %% 2L == 1L || anyNA(distances)) return(constant * median(distances))
  if (low && high) stop("'low' and 'high' cannot be both TRUE")
  constant * sort(as.vector(distances))[n %/% 2L + high]
}

#' Tukey's five numbers: the extremes, the hinges and the median.
fivenum <- function(x, na.rm = TRUE) {
  if (!na.rm && anyNA(x)) return(rep(NA, 5L))
  x <- sort(x)
  n <- length(x)
  if (n == 0L) return(rep(NA, 5L))
  middle <- (n + 1) / 2
  hinge <- (floor(middle) + 1) / 2
  depths <- c(1, hinge, middle, n + 1 - hinge, n)
  x[floor(depths)] / 2 + x[ceiling(depths)] / 2
}

#' Evenly spread probabilities, for plotting positions.
ppoints <- function(n, a = if (n <= 10) 3 / 8 else 1 / 2) {
  if (length(n) > 1L) n <- length(n)
  if (n > 0) (seq_len(n) - a) / (n + 1 - 2 * a) else numeric()
}

#' The coordinates of a normal quantile plot.
qqnorm <- function(y, ...) UseMethod("qqnorm")

#' The normal scores of a sample as `x`, and the sample as `y`, in its own order.
qqnorm.default <- function(y, ylim, main = "Normal Q-Q Plot", xlab = "Theoretical Quantiles",
                           ylab = "Sample Quantiles", plot.it = TRUE, datax = FALSE, ...) {
  present <- which(!is.na(y))
  if (length(present) == 0L) stop("y is empty or has only NAs")
  scores <- rep(NA_real_, length(y))
  scores[present[order(y[present])]] <- qnorm(ppoints(length(present)))
  if (plot.it) {
    if (missing(ylim)) ylim <- range(y[present])
    if (datax) plot(y, scores, main = main, xlab = ylab, ylab = xlab, xlim = ylim, ...)
    else plot(scores, y, main = main, xlab = xlab, ylab = ylab, ylim = ylim, ...)
  }
  invisible(if (datax) list(x = y, y = scores) else list(x = scores, y = y))
}

#' The matching quantiles of two samples; the longer is interpolated to the length of the shorter.
qqplot <- function(x, y, plot.it = TRUE, xlab = deparse1(substitute(x)), ylab = deparse1(substitute(y)), ...) {
  samples <- list(x = sort(x), y = sort(y))
  n <- min(lengths(samples))
  thin <- function(sample) if (length(sample) > n) .quantiles(sample, seq(0, 1, length.out = n), 7L) else sample
  samples <- lapply(samples, thin)
  if (plot.it) plot(samples$x, samples$y, xlab = xlab, ylab = ylab, ...)
  invisible(samples)
}
