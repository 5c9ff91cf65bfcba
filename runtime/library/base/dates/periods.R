# Stepping through, rounding to and grouping by periods of the calendar and the clock.

.timeUnits <- c("secs", "mins", "hours", "days", "weeks", "months", "years", "DSTdays", "quarters")
.dateUnits <- c("days", "weeks", "months", "years", "quarters")

# The count and the unit in text such as "2 weeks".
.periodIn <- function(text, units, argument) {
    words <- strsplit(text, " ", fixed = TRUE)[[1L]]
    unit <- units[pmatch(words[length(words)], units)]
    count <- if (length(words) == 2L) suppressWarnings(as.integer(words[1L])) else 1L
    if (!length(words) %in% 1:2 || is.na(unit) || is.na(count)) stop("invalid string for '", argument, "'", call. = FALSE)
    list(count = count, unit = unit)
}

# The instants that lie some numbers of units after one instant.
.advance <- function(from, steps, unit) {
    if (unit %in% names(.unitSeconds)) return(from + steps * .unitSeconds[[unit]])
    if (length(steps) == 0L) return(from[0L])
    time <- as.POSIXlt(from)
    if (unit == "DSTdays") time$mday <- time$mday + steps
    else time$mon <- time$mon + steps * c(months = 1L, quarters = 3L, years = 12L)[[unit]]
    time$isdst <- -1L
    as.POSIXct(time)
}

# The least number of seconds in a unit.
.shortestSpan <- function(unit)
    c(.unitSeconds, DSTdays = 82800, 86400 * c(months = 27, quarters = 88, years = 364))[[unit]]

.timeSequence <- function(from, to, period, count) {
    if (length(from) != 1L) stop("'from' must be of length 1", call. = FALSE)
    if (!is.null(to) && length(to) != 1L) stop("'to' must be of length 1", call. = FALSE)
    if (is.null(to) + is.null(period) + is.null(count) != 1L)
        stop("exactly two of 'to', 'by' and 'length.out' / 'along.with' must be specified", call. = FALSE)
    if (is.null(to)) return(.advance(from, period$count * (seq_len(ceiling(count)) - 1L), period$unit))
    span <- as.numeric(to) - as.numeric(from)
    if (is.null(period)) return(from + seq.int(0, span, length.out = count))
    steps <- seq.int(0, span / .shortestSpan(period$unit), by = period$count)
    times <- .advance(from, steps, period$unit)
    if (period$unit %in% names(.unitSeconds)) times else times[if (span < 0) times >= to else times <= to]
}

# A step given as a time difference, as text, or as a number of the first of `units`.
.stepPeriod <- function(by, units) {
    if (length(by) != 1L) stop("'by' must be of length 1", call. = FALSE)
    if (is.na(by)) stop("'by' is NA", call. = FALSE)
    if (is.character(by)) return(.periodIn(by, units, "by"))
    if (inherits(by, "difftime")) list(count = as.double(by), unit = attr(by, "units")) else list(count = by, unit = units[1L])
}

#' Regular sequences of times.
seq.POSIXt <- function(from, to, by, length.out = NULL, along.with = NULL, ...) {
    if (!missing(to) && !inherits(to, "POSIXt")) stop("'to' must be a \"POSIXt\" object")
    .timeSequence(as.POSIXct(from), if (!missing(to)) as.POSIXct(to), if (!missing(by)) .stepPeriod(by, .timeUnits),
                  if (missing(along.with)) length.out else length(along.with))
}

.midnightUtc <- function(dates) .POSIXct(86400 * unclass(dates), "UTC")

#' Regular sequences of dates.
seq.Date <- function(from, to, by, length.out = NULL, along.with = NULL, ...) {
    if (!missing(to) && !inherits(to, "Date")) stop("'to' must be a \"Date\" object")
    times <- .timeSequence(.midnightUtc(from), if (!missing(to)) .midnightUtc(to),
                           if (!missing(by)) .stepPeriod(by, .dateUnits),
                           if (missing(along.with)) length.out else length(along.with))
    .Date(as.numeric(times) / 86400)
}

#' The start of the period that each time lies in.
trunc.POSIXt <- function(x, units = c("secs", "mins", "hours", "days", "months", "years"), ...) {
    depth <- match(match.arg(units), c("secs", "mins", "hours", "days", "months", "years"))
    time <- as.POSIXlt(x)
    parts <- unclass(time)
    parts$sec <- floor(parts$sec)
    starts <- list(sec = 0, min = 0L, hour = 0L, mday = 1L, mon = 0L)
    for (part in names(starts)[seq_len(depth - 1L)]) parts[[part]][!is.na(parts[[part]])] <- starts[[part]]
    if (depth >= 4L) parts$isdst[] <- -1L
    class(parts) <- class(time)
    if (depth >= 5L) as.POSIXlt(as.POSIXct(parts)) else parts
}

#' The nearest start of a period.
round.POSIXt <- function(x, units = c("secs", "mins", "hours", "days", "months", "years")) {
    units <- if (is.numeric(units)) "secs" else match.arg(units)
    x <- as.POSIXct(x)
    if (units %in% names(.unitSeconds)) return(trunc(x + .unitSeconds[[units]] / 2, units))
    below <- as.POSIXct(trunc(x, units))
    above <- .advance(below, 1L, units)
    isNearerAbove <- which(as.numeric(above) - as.numeric(x) <= as.numeric(x) - as.numeric(below))
    below[isNearerAbove] <- above[isNearerAbove]
    as.POSIXlt(below)
}

#' Whole dates, or the first days of their months or years.
trunc.Date <- function(x, units = c("secs", "mins", "hours", "days", "months", "years"), ...)
    as.Date(trunc(as.POSIXlt(x), match.arg(units)))

#' The nearest whole dates.
round.Date <- function(x, ...) .Date(round(unclass(x), ...))

.periodStart <- function(time, unit, start.on.monday) {
    start <- trunc(time, switch(unit, weeks = , DSTdays = "days", quarters = "months", unit))
    if (unit == "weeks") start$mday <- start$mday - (start$wday - start.on.monday) %% 7L
    if (unit == "quarters") start$mon <- start$mon - start$mon %% 3L
    if (unit %in% c("weeks", "quarters")) start$isdst <- -1L
    as.POSIXct(start)
}

# The starts of the periods that cover some instants, and the end of the last.
.periodBreaks <- function(x, period, start.on.monday, right) {
    if (period$count < 1L) stop("invalid specification of 'breaks'", call. = FALSE)
    start <- .periodStart(min(x, na.rm = TRUE), period$unit, start.on.monday)
    last <- max(x, na.rm = TRUE)
    if (period$unit == "weeks") period <- list(count = 7L * period$count, unit = "DSTdays")
    count <- length(.timeSequence(start, last, period, NULL))
    breaks <- .timeSequence(start, NULL, period, count + 1L)
    if (right && count > 1L && breaks[count] == last) breaks[seq_len(count)] else breaks
}

# Each group is labelled by its first break or, if only a number of groups is given, by its first member.
.cutTimes <- function(x, breaks, labels, right, ...) {
    if (!is.object(breaks) && !(is.numeric(breaks) && length(breaks) == 1L))
        stop("invalid specification of 'breaks'", call. = FALSE)
    if (is.object(breaks)) breaks <- sort(breaks)
    isDefault <- is.null(labels)
    if (isDefault && is.object(breaks)) labels <- as.character(breaks[-length(breaks)])
    groups <- cut(as.numeric(x), as.numeric(breaks), labels = labels, right = right, ...)
    if (isDefault && !is.object(breaks)) {
        groups <- droplevels(groups)
        levels(groups) <- as.character(.likeTimes(vapply(split(as.numeric(x), groups), min, 0), x))
    }
    groups
}

#' Groups times by breaks, a number of intervals, or a period such as "2 weeks".
cut.POSIXt <- function(x, breaks, labels = NULL, start.on.monday = TRUE, right = FALSE, ...) {
    x <- as.POSIXct(x)
    if (is.character(breaks)) breaks <- .periodBreaks(x, .periodIn(breaks, .timeUnits, "breaks"), start.on.monday, right)
    .cutTimes(x, if (inherits(breaks, "POSIXt")) as.POSIXct(breaks) else breaks, labels, right, ...)
}

#' Groups dates by breaks, a number of intervals, or a period such as "month".
cut.Date <- function(x, breaks, labels = NULL, start.on.monday = TRUE, right = FALSE, ...) {
    if (is.character(breaks))
        breaks <- as.Date(.periodBreaks(.midnightUtc(x), .periodIn(breaks, .dateUnits, "breaks"), start.on.monday, right))
    .cutTimes(x, breaks, labels, right, ...)
}
