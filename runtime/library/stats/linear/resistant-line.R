#' Tukey's resistant line, through the medians of the outer thirds of the points.
line <- function(x, y = NULL, iter = 1) {
  points <- xy.coords(x, y)
  complete <- is.finite(points$x) & is.finite(points$y)
  x <- points$x[complete]
  y <- points$y[complete]
  if (length(x) < 2L) stop("insufficient observations")
  ordered <- sort(x)
  boundary <- function(share) mean(ordered[1 + c(floor((length(x) - 1) * share), ceiling((length(x) - 1) * share))])
  left <- x <= boundary(1 / 3)
  right <- x >= boundary(2 / 3)
  slope <- 0
  for (step in seq_len(iter)) {
    rest <- y - slope * x
    slope <- slope + (median(rest[right]) - median(rest[left])) / (median(x[right]) - median(x[left]))
  }
  intercept <- median(y - slope * x)
  fitted <- intercept + slope * x
  structure(list(call = sys.call(), coefficients = c(intercept, slope), residuals = y - fitted, fitted.values = fitted),
            class = "tukeyline")
}

#' Prints a resistant line.
print.tukeyline <- function(x, digits = max(3L, getOption("digits") - 3L), ...) print.lm(x, digits, ...)
