#' The lengths and values of the runs of equal elements. Each missing value is a run of its own.
rle <- function(x) {
  if (!is.vector(x)) stop("'x' must be a vector of an atomic type")
  n <- length(x)
  if (n == 0L) return(structure(list(lengths = integer(), values = x), class = "rle"))
  continues <- x[-1L] == x[-n]
  ends <- c(which(is.na(continues) | !continues), n)
  structure(list(lengths = diff(c(0L, ends)), values = x[ends]), class = "rle")
}

#' The vector that has these runs.
inverse.rle <- function(x, ...) {
  if (is.null(x$lengths) || is.null(x$values) || length(x$lengths) != length(x$values)) {
    stop("invalid 'rle' structure")
  }
  rep(x$values, x$lengths)
}

print.rle <- function(x, digits = getOption("digits"), prefix = "", ...) {
  cat("Run Length Encoding\n", prefix, "  lengths:", sep = "")
  str(x$lengths, give.attr = FALSE)
  cat(prefix, "  values :", sep = "")
  str(x$values, digits.d = digits, give.attr = FALSE)
  invisible(x)
}
