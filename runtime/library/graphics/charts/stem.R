# Stem-and-leaf displays.

#' Prints a stem-and-leaf display.
stem <- function(x, scale = 1, width = 80, atom = 1e-08) {
  if (!is.numeric(x)) stop("'x' must be numeric")
  x <- sort(x[is.finite(x)])
  count <- length(x)
  if (count == 0L) stop("no finite and non-missing values")
  if (scale <= 0) stop("'scale' must be positive")
  if (count == 1L) return(invisible())
  spread <- atom + (if (x[count] == x[1L]) abs(x[1L]) else x[count] - x[1L]) / scale
  decade <- floor(log10(spread)) - 1
  # A line covers 5, 10 or 20 leaf units: a rung more for a wide range, and a rung less for many values.
  rung <- findInterval(spread / 10^decade, c(25, 50)) - findInterval(count, c(26, 101))
  exponent <- decade + rung %/% 3
  perLine <- if (x[count] == x[1L]) 10 else c(5, 10, 20)[rung %% 3 + 1]
  units <- x * 10^-exponent
  rounded <- trunc(abs(units) + 0.5)
  # Line 0 starts at zero, and line -1 holds the negative values nearest to it.
  lineOf <- ifelse(units < 0, -1 - rounded %/% perLine, rounded %/% perLine)
  lines <- seq(lineOf[1L], lineOf[count])
  stems <- paste0(ifelse(lines < 0, "-", ""), format((ifelse(lines < 0, -1 - lines, lines) * perLine) %/% 10, trim = TRUE, scientific = FALSE))
  leaves <- vapply(split(rounded %% 10, factor(lineOf, lines)), paste, "", collapse = "")
  hidden <- nchar(leaves) - width
  leaves <- paste0(substr(leaves, 1L, width - 12L), ifelse(hidden > 0L, paste0("+", hidden), ""))
  place <- exponent + 1
  where <- if (place == 0) "at" else sprintf("%d digit(s) to the %s of", abs(place), if (place > 0) "right" else "left")
  cat("\n  The decimal point is ", where, " the |\n\n", paste0("  ", format(stems, justify = "right"), " | ", leaves, "\n"), "\n", sep = "")
  invisible()
}
