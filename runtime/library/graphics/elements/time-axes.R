# Axes of dates and times.

# The steps between ticks, with their rough lengths in seconds and how their labels are written.
.timeSteps <- list(
  by = c(paste(c(1, 2, 5, 15, 30), "secs"), paste(c(1, 2, 5, 15, 30), "mins"), paste(c(1, 3, 6, 12), "hours"),
         paste(c(1, 2, 7, 14), "days"), paste(c(1, 2, 3, 6), "months")),
  seconds = c(1, 2, 5, 15, 30, 60 * c(1, 2, 5, 15, 30), 3600 * c(1, 3, 6, 12), 86400 * c(1, 2, 7, 14, 30, 61, 91, 182)),
  format = rep(c("%H:%M:%S", "%H:%M", "%b %d", "%b %Y"), c(5L, 9L, 4L, 4L)),
  start = rep(c("%Y-%m-%d %H:%M:00", "%Y-%m-%d %H:00:00", "%Y-%m-%d", "%Y-%m-01", "%Y-01-01"), c(5L, 5L, 4L, 4L, 4L)))

.timeTicks <- function(ends, zone, shortest) {
  step <- which(.timeSteps$seconds >= max(shortest, diff(as.double(ends)) / 7))[1L]
  if (is.na(step)) {
    years <- unique(round(pretty(as.integer(format(ends, "%Y")))))
    return(list(at = as.POSIXct(sprintf("%04d-01-01", years), tz = zone), format = "%Y"))
  }
  start <- as.POSIXct(format(ends[1L], .timeSteps$start[step]), tz = zone)
  list(at = seq(start, ends[2L], by = sub("days", "DSTdays", .timeSteps$by[step])), format = .timeSteps$format[step])
}

.timeAxis <- function(side, at, format, labels, zone, unit, ...) {
  ends <- .POSIXct(unit * sort(.fromPage(.span(.axisOf(side)), .axisOf(side))), zone)
  ticks <- .timeTicks(ends, zone, unit)
  times <- if (is.null(at)) ticks$at else .POSIXct(unit * as.double(at), zone)
  if (is.null(labels) || isTRUE(labels)) labels <- base::format(times, .orElse(format, ticks$format))
  axis(side, at = as.double(times) / unit, labels = labels, ...)
}

#' Adds an axis of dates.
axis.Date <- function(side, x, at = NULL, format = NULL, labels = TRUE, ...) {
  .timeAxis(side, if (!is.null(at)) as.Date(at), format, labels, "UTC", 86400, ...)
}

#' Adds an axis of times.
axis.POSIXct <- function(side, x = at, at = NULL, format = NULL, labels = TRUE, ...) {
  .timeAxis(side, if (!is.null(at)) as.POSIXct(at), format, labels, .orElse(attr(x, "tzone")[1L], ""), 1, ...)
}

Axis.Date <- function(x = NULL, at = NULL, ..., side, labels = TRUE) axis.Date(side, x, at, labels = labels, ...)

Axis.POSIXt <- function(x = NULL, at = NULL, ..., side, labels = TRUE) axis.POSIXct(side, x, at, labels = labels, ...)
