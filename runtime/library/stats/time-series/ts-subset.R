# Taking, replacing and summarising stretches of a time series.

`[.ts` <- function(x, i, j, drop = TRUE) {
  if (!missing(i)) return(NextMethod("["))
  if (missing(j)) return(x)
  .withTsp(.withoutTsp(x)[, j, drop = drop], tsp(x))
}

`[<-.ts` <- function(x, i, j, value) {
  changed <- NextMethod("[<-")
  if (NROW(changed) != NROW(x)) stop("only replacement of elements is allowed")
  changed
}

t.ts <- function(x) t(.withoutTsp(x))

#' The part of a series between two times, perhaps thinned or extended with NA.
window <- function(x, ...) UseMethod("window")

window.ts <- function(x, ...) as.ts(window.default(x, ...))

# How many old observations one step of the new series spans.
.windowStride <- function(old, frequency, deltat, ts.eps) {
  if (!is.null(frequency) && !is.null(deltat) && abs(frequency * deltat - 1) > ts.eps)
    stop("'frequency' and 'deltat' are both supplied and are inconsistent", call. = FALSE)
  stride <- if (!is.null(deltat)) old * deltat else if (!is.null(frequency)) old / frequency else 1
  if (round(stride) >= 1 && abs(stride - round(stride)) < ts.eps) return(round(stride))
  warning("'frequency' not changed", call. = FALSE)
  1
}

window.default <- function(x, start = NULL, end = NULL, frequency = NULL, deltat = NULL, extend = FALSE,
                           ts.eps = .tsTolerance(), ...) {
  times <- tsp(hasTsp(x))
  count <- NROW(x)
  stride <- .windowStride(times[3L], frequency, deltat, ts.eps)
  position <- function(when, what) (.asTime(when, times[3L], what) - times[1L]) * times[3L] + 1
  first <- if (is.null(start)) 1 else position(start, "start")
  last <- if (is.null(end)) count else position(end, "end")
  if (!extend && first < 1 - ts.eps) {
    warning("'start' value not changed")
    first <- 1
  }
  if (!extend && last > count + ts.eps) {
    warning("'end' value not changed")
    last <- count
  }
  first <- ceiling(first - ts.eps)
  last <- floor(last + ts.eps)
  if (first > last) stop("'start' cannot be after 'end'")
  rows <- seq.int(first, last, by = stride)
  covered <- times[1L] + (range(rows) - 1) / times[3L]
  rows[rows < 1 | rows > count] <- NA
  part <- .observations(.withoutTsp(x), rows)
  attr(part, "tsp") <- c(covered, times[3L] / stride)
  part
}

#' Replaces the part of a series between two times.
`window<-` <- function(x, ..., value) UseMethod("window<-")

`window<-.ts` <- function(x, start = NULL, end = NULL, frequency = NULL, deltat = NULL, ..., value) {
  times <- tsp(x)
  wanted <- time(window(x, start, end, frequency, deltat, extend = TRUE))
  covered <- range(times[1:2], wanted)
  if (diff(covered) - diff(times[1:2]) > .tsTolerance() / times[3L]) {
    warning("extending time series when replacing values", call. = FALSE)
    x <- window(x, covered[1L], covered[2L], extend = TRUE)
  }
  rows <- round((as.vector(wanted) - tsp(x)[1L]) * times[3L]) + 1
  room <- length(rows) * NCOL(x)
  if (length(value) == 0L) stop("no replacement values supplied")
  if (length(value) > room) stop("too many replacement values supplied")
  if (room %% length(value) != 0) stop("number of values supplied is not a sub-multiple of the number of values to be replaced")
  if (is.matrix(x)) x[rows, ] <- value else x[rows] <- value
  x
}

#' Lagged differences, with their times.
diff.ts <- function(x, lag = 1, differences = 1, ...) {
  if (lag < 1 || differences < 1) stop("bad value for 'lag' or 'differences'")
  if (lag * differences >= NROW(x)) return(x[0L])
  times <- tsp(x)
  times[1L] <- times[1L] + lag * differences / times[3L]
  .withTsp(diff(.withoutTsp(x), lag, differences), times)
}

#' Summarises blocks of observations, giving a series of lower frequency.
aggregate.ts <- function(x, nfrequency = 1, FUN = sum, ndeltat = 1, ts.eps = .tsTolerance(), ...) {
  x <- as.ts(x)
  FUN <- match.fun(FUN)
  if (missing(nfrequency)) nfrequency <- 1 / ndeltat
  times <- tsp(x)
  if (nfrequency == times[3L]) return(x)
  size <- round(times[3L] / nfrequency)
  if (size < 1 || abs(times[3L] / nfrequency - size) > ts.eps)
    stop(gettextf("cannot change frequency from %g to %g", times[3L], nfrequency))
  blocks <- NROW(x) %/% size
  values <- .observations(.withoutTsp(x), seq_len(blocks * size))
  summaries <- apply(matrix(values, size), 2L, FUN, ...)
  if (is.matrix(x)) summaries <- matrix(summaries, blocks, dimnames = list(NULL, colnames(x)))
  ts(summaries, start = times[1L], frequency = nfrequency)
}

.completeTimes <- function(x) {
  complete <- if (is.matrix(x)) rowSums(is.na(.withoutTsp(x))) == 0 else !is.na(as.vector(x))
  if (!any(complete)) stop("all times contain an NA", call. = FALSE)
  complete
}

.stretch <- function(x, first, last) {
  times <- time(x)
  window(x, times[first], times[last])
}

#' Drops missing values from the ends of a series.
na.omit.ts <- function(object, ...) {
  kept <- which(.completeTimes(object))
  if (any(diff(kept) > 1L)) stop("time series contains internal NAs")
  .stretch(object, kept[1L], kept[length(kept)])
}

#' The longest stretch of a series without missing values.
na.contiguous <- function(object, ...) UseMethod("na.contiguous")

na.contiguous.default <- function(object, ...) {
  runs <- rle(.completeTimes(object))
  longest <- which.max(runs$lengths * runs$values)
  last <- sum(runs$lengths[seq_len(longest)])
  .stretch(object, last - runs$lengths[longest] + 1L, last)
}
