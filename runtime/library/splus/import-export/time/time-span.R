# The class "timeSpan": lengths of time, in days. Most of its methods are those of "timeDate".

.daysFromSpanText <- function(text) {
  unitDays <- c(d = 1, h = 1 / 24, m = 1 / 1440, s = 1 / 86400, ms = 1 / .msPerDay)
  term <- "-?[0-9.]+ *(ms|[dhms])[a-z]*"
  vapply(tolower(text), USE.NAMES = FALSE, FUN.VALUE = 0, function(span) {
    if (is.na(span) || span == "na") return(NA_real_)
    if (!grepl(paste0("^( *", term, ",?)+ *$"), span)) stop("\"", span, "\" is not a span such as \"3d 4h 30m\"", call. = FALSE)
    terms <- regmatches(span, gregexpr(term, span))[[1L]]
    sum(as.double(sub(" *[a-z]+$", "", terms)) * unitDays[sub(term, "\\1", terms)])
  })
}

#' Makes lengths of time from text such as "3d 4h 30m", or from days and milliseconds.
timeSpan <- function(charvec, julian = 0, ms = 0) {
  if (!missing(charvec) && (!missing(julian) || !missing(ms))) stop("give either 'charvec', or 'julian' and 'ms'")
  days <- if (!missing(charvec)) .daysFromSpanText(as.character(charvec))
          else if (missing(julian) && missing(ms)) double()
          else julian + ms / .msPerDay
  structure(.roundedDays(days), class = "timeSpan")
}

#' Writes spans as "3d 4h 30m 0s 0MS".
format.timeSpan <- function(x, ...) {
  total <- round(.plainDays(x) * .msPerDay)
  part <- function(unit, count) sign(total) * (abs(total) %/% unit %% count) + 0
  text <- sprintf("%.0fd %.0fh %.0fm %.0fs %.0fMS", trunc(total / .msPerDay) + 0, part(3600000, 24), part(60000, 60),
                  part(1000, 60), part(1, 1000))
  text[is.na(total)] <- NA
  structure(text, names = names(x))
}

Math.timeSpan <- function(x, ...) {
  result <- get(.Generic, baseenv())(.plainDays(x), ...)
  if (.Generic %in% c("abs", "floor", "ceiling", "trunc", "round", "cumsum")) timeSpan(julian = result) else result
}

Ops.timeSpan <- Ops.timeDate
Summary.timeSpan <- Summary.timeDate
`[.timeSpan` <- `[.timeDate`
`[[.timeSpan` <- `[[.timeDate`
`[<-.timeSpan` <- `[<-.timeDate`
as.character.timeSpan <- as.character.timeDate
as.data.frame.timeSpan <- as.data.frame.timeDate
as.list.timeSpan <- as.list.timeDate
c.timeSpan <- c.timeDate
diff.timeSpan <- diff.timeDate
mean.timeSpan <- mean.timeDate
median.timeSpan <- median.timeDate
print.timeSpan <- print.timeDate
quantile.timeSpan <- quantile.timeDate
rep.timeSpan <- rep.timeDate
summary.timeSpan <- summary.timeDate
unique.timeSpan <- unique.timeDate
xtfrm.timeSpan <- xtfrm.timeDate
