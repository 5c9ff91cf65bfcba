# Stem-and-leaf displays.

# How many leaf units a line covers. Rows go by the range in leaf units, and columns by the number of values.
.stemWidths <- rbind(c(5, 20, 10), c(10, 5, 20), c(20, 10, 5))

#' Prints a stem-and-leaf display.
stem <- function(x, scale = 1, width = 80, atom = 1e-08) {
  if (!is.numeric(x)) stop("'x' must be numeric")
  x <- sort(x[is.finite(x)])
  count <- length(x)
  if (count == 0L) stop("no finite and non-missing values")
  if (scale <= 0) stop("'scale' must be positive")
  if (count == 1L) return(invisible())
  isConstant <- x[count] == x[1L]
  spread <- atom + (if (isConstant) abs(x[1L]) else x[count] - x[1L]) / (scale * (1 + log10(count)))
  exponent <- floor(log10(spread)) - 1
  perLine <- if (isConstant) 10 else .stemWidths[findInterval(spread / 10^exponent, c(0, 25, 50)), findInterval(count, c(0, 26, 101))]
  units <- x * 10^-exponent
  rounded <- trunc(abs(units) + 0.5)
  # Line 0 starts at zero, and line -1 holds the negative values nearest to it.
  lineOf <- ifelse(units < 0 & rounded > 0, -1 - rounded %/% perLine, rounded %/% perLine)
  lines <- seq(lineOf[1L], lineOf[count])
  stems <- paste0(ifelse(lines < 0, "-", ""), format((ifelse(lines < 0, -1 - lines, lines) * perLine) %/% 10, trim = TRUE, scientific = FALSE))
  leaves <- vapply(split(rounded %% 10, factor(lineOf, lines)), paste, "", collapse = "")
  room <- width - 2L * max(nchar(stems)) - 3L
  hidden <- nchar(leaves) - width
  leaves <- paste0(substr(leaves, 1L, room + 1L), ifelse(hidden > 0L, paste0("+", hidden), ""))
  place <- exponent + 1
  where <- if (place == 0) "at" else sprintf("%d digit(s) to the %s of", abs(place), if (place > 0) "right" else "left")
  cat("\n  The decimal point is ", where, " the |\n\n", paste0("  ", format(stems, justify = "right"), " | ", leaves, "\n"), "\n", sep = "")
  invisible()
}
