# Splitting a series into season, trend and remainder.

#' Splits a series into season, trend and remainder by moving averages.
decompose <- function(x, type = c("additive", "multiplicative"), filter = NULL) {
  type <- match.arg(type)
  period <- frequency(x)
  if (period <= 1 || sum(!is.na(x)) < 2 * period) stop("time series has no or less than 2 periods")
  weights <- filter
  if (is.null(weights)) weights <- (if (period %% 2 == 0) c(0.5, rep(1, period - 1), 0.5) else rep(1, period)) / period
  without <- if (type == "additive") `-` else `/`
  values <- as.vector(x)
  trend <- .convolutionFilter(values, weights, length(weights) %/% 2L, FALSE)
  detrended <- without(values, trend)
  seasons <- rep_len(seq_len(period), length(values))
  figure <- vapply(seq_len(period), function(season) mean(detrended[seasons == season], na.rm = TRUE), 0)
  figure <- without(figure, mean(figure))
  parts <- list(seasonal = figure[seasons], trend = trend, random = without(without(values, figure[seasons]), trend))
  structure(c(list(x = x), lapply(parts, .withTsp, tsp(x)), list(figure = figure, type = type)), class = "decomposed.ts")
}

.nextOdd <- function(x) as.integer(round(x) + (round(x) %% 2 == 0))

#' Splits a series into season, trend and remainder by loess.
stl <- function(x, s.window, s.degree = 0, t.window = NULL, t.degree = 1, l.window = .nextOdd(period),
                l.degree = t.degree, s.jump = ceiling(s.window / 10), t.jump = ceiling(t.window / 10),
                l.jump = ceiling(l.window / 10), robust = FALSE, inner = if (robust) 1 else 2,
                outer = if (robust) 15 else 0, na.action = na.fail) {
  x <- .numericSeries(x, na.action)
  if (is.matrix(x)) stop("only univariate series are allowed")
  if (anyNA(x)) stop("NAs in 'x'")
  period <- frequency(x)
  if (period < 2 || length(x) <= 2 * period) stop("series is not periodic or has less than two periods")
  periodic <- is.character(s.window)
  if (periodic) {
    if (is.na(pmatch(s.window, "periodic"))) stop("unknown string value for s.window")
    s.window <- 10 * length(x) + 1
    s.degree <- 0
  }
  if (is.null(t.window)) t.window <- .nextOdd(ceiling(1.5 * period / (1 - 1.5 / s.window)))
  windows <- c(s = s.window, t = t.window, l = l.window)
  degrees <- c(s = as.integer(s.degree), t = as.integer(t.degree), l = as.integer(l.degree))
  jumps <- c(s = s.jump, t = t.jump, l = l.jump)
  if (!all(degrees %in% 0:1)) stop("degrees must be 0 or 1")
  if (anyNA(c(windows, jumps)) || any(jumps < 1)) stop("windows and jumps must be positive numbers")
  fit <- .stl(x, period, .nextOdd(pmax(3, trunc(windows))), degrees, jumps, inner, outer)
  seasons <- as.vector(cycle(x))
  seasonal <- if (periodic) as.vector(tapply(fit$seasonal, seasons, mean))[seasons] else fit$seasonal
  parts <- cbind(seasonal = seasonal, trend = fit$trend, remainder = as.vector(x) - seasonal - fit$trend)
  structure(list(time.series = .withTsp(parts, tsp(x)), weights = fit$weights, call = match.call(), win = windows,
                 deg = degrees, jump = jumps, inner = as.integer(inner), outer = as.integer(outer)), class = "stl")
}

print.stl <- function(x, ...) {
  cat(" Call:\n ")
  dput(x$call, control = NULL)
  cat("\nComponents\n")
  print(x$time.series, ...)
  invisible(x)
}

summary.stl <- function(object, digits = getOption("digits"), ...) {
  cat(" Call:\n ")
  dput(object$call, control = NULL)
  parts <- .withoutTsp(object$time.series)
  cat("\n Time.series components:\n")
  print(summary(parts, digits = digits, ...))
  cat(" IQR:\n")
  spreads <- apply(cbind(parts, rowSums(parts)), 2L, IQR)
  table <- rbind(format(spreads, digits = max(2L, digits - 3L)), format(round(100 * spreads / spreads[4L], 1L)))
  dimnames(table) <- list(c("", "   %"), c(paste0("STL.", colnames(parts)), "data"))
  print(table, quote = FALSE)
  cat("\n Weights:")
  if (all(object$weights == 1)) {
    cat(" all == 1\n")
  } else {
    cat("\n")
    print(summary(object$weights, digits = digits, ...))
  }
  cat("\n Other components: ")
  str(unclass(object)[-(1:3)], give.attr = FALSE)
  invisible(object)
}
