.periodNames <- function(frequency, quarter) {
  if (frequency == 12) month.abb else paste0(if (frequency == 4) quarter else "p", seq_len(frequency))
}

# One row for each year and one column for each season.
.calendarTable <- function(x, ...) {
  text <- format(as.vector(x), ...)
  frequency <- frequency(x)
  if (frequency <= 1) return(structure(text, names = format(as.vector(time(x)))))
  first <- start(x)
  last <- end(x)
  periods <- .periodNames(frequency, "Qtr")
  if (first[1L] == last[1L]) return(matrix(text, 1L, dimnames = list(first[1L], periods[first[2L]:last[2L]])))
  cells <- c(rep("", first[2L] - 1), text, rep("", frequency - last[2L]))
  matrix(cells, ncol = frequency, byrow = TRUE, dimnames = list(first[1L]:last[1L], periods))
}

.timeRowNames <- function(x, calendar) {
  times <- as.vector(time(x))
  frequency <- frequency(x)
  if (!calendar || frequency <= 1) return(format(times))
  years <- floor(times + .tsTolerance())
  periods <- .periodNames(frequency, "Q")[as.vector(cycle(x))]
  if (frequency == 12) paste(periods, years) else paste(years, periods)
}

.usesCalendar <- function(x) frequency(x) %in% c(4, 12) && length(start(x)) == 2L

.preformat.ts <- function(x, calendar = .usesCalendar(x), ...) {
  if (NCOL(x) == 1L && calendar) return(.calendarTable(x, ...))
  values <- unclass(.withoutTsp(x))
  attr(values, "na.action") <- NULL
  if (NCOL(x) > 1L) rownames(values) <- .timeRowNames(x, calendar)
  values
}

#' Prints monthly and quarterly series as calendars, and others under a heading.
print.ts <- function(x, calendar = .usesCalendar(x), digits = getOption("digits"), quote = FALSE, ...) {
  x <- as.ts(x)
  if (calendar && length(start(x)) != 2L) calendar <- FALSE
  if (!calendar) {
    label <- function(time) {
      if (frequency(x) <= 1) return(format(time))
      parts <- .timeLabel(time, frequency(x))
      if (length(parts) > 1L) paste0("c(", toString(parts), ")") else as.character(parts)
    }
    cat("Time Series:\nStart =", label(tsp(x)[1L]), "\nEnd =", label(tsp(x)[2L]), "\nFrequency =",
        as.character(frequency(x)), "\n")
  }
  print(.preformat.ts(x, calendar, digits = digits), digits = digits, quote = quote, right = calendar, ...)
  invisible(x)
}
