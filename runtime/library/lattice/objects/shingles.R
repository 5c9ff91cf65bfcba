# Shingles: numbers together with intervals, which may overlap, to condition on.

#' Numbers with a matrix of intervals, one in each row. A vector gives intervals of no width.
shingle <- function(x, intervals = sort(unique(x))) {
  if (!is.numeric(x) && !is.factor(x)) stop("'x' must be numeric")
  force(intervals)
  if (is.list(intervals)) intervals <- do.call(rbind, unclass(intervals))
  if (!is.matrix(intervals)) intervals <- cbind(as.numeric(intervals), as.numeric(intervals))
  if (ncol(intervals) != 2L) stop("'intervals' must have two columns")
  levels <- lapply(seq_len(nrow(intervals)), function(row) as.numeric(intervals[row, ]))
  structure(as.numeric(x), levels = structure(levels, class = "shingleLevel"), class = "shingle")
}

#' A shingle whose intervals hold about the same number of values. The arguments are those of `co.intervals`.
equal.count <- function(x, ...) shingle(x, matrix(co.intervals(x, ...), ncol = 2L))

#' Whether `x` is a shingle.
is.shingle <- function(x) inherits(x, "shingle")

#' A shingle with an interval for each distinct value.
as.shingle <- function(x) if (is.shingle(x)) x else shingle(x)

#' Numbers become a shingle, and anything else a factor.
as.factorOrShingle <- function(x, subset = TRUE, drop = FALSE) {
  x <- if (is.numeric(x)) as.shingle(x) else as.factor(x)
  x[subset, drop = drop]
}

`[.shingle` <- function(x, subset = TRUE, drop = FALSE) {
  value <- shingle(as.numeric(x)[subset], levels(x))
  if (drop) shingle(value, unclass(levels(x))[vapply(.levelMembers(value), any, NA)]) else value
}

as.data.frame.shingle <- function(x, ...) list2DF(list(x = x))

as.matrix.shingleLevel <- function(x, ...) do.call(rbind, unclass(x))

as.character.shingleLevel <- function(x, ...) vapply(unclass(x), function(ends) paste0("[ ", ends[1L], ", ", ends[2L], " ]"), "")

print.shingleLevel <- function(x, ...) {
  print(as.matrix(x), ...)
  invisible(x)
}

# For each level of a factor or shingle, which values belong to it.
.levelMembers <- function(x) {
  values <- as.numeric(x)
  known <- !is.na(values)
  if (is.factor(x)) return(lapply(seq_len(nlevels(x)), function(level) known & values == level))
  lapply(unclass(levels(x)), function(ends) known & values >= ends[1L] & values <= ends[2L])
}

print.shingle <- function(x, showValues = TRUE, ...) {
  if (showValues) {
    cat("\nData:\n")
    print(as.numeric(x), ...)
  }
  members <- .levelMembers(x)
  ends <- as.matrix(levels(x))
  cat("\nIntervals:\n")
  print(data.frame(min = ends[, 1L], max = ends[, 2L], count = vapply(members, sum, 0L)), ...)
  if (length(members) > 1L) {
    cat("\nOverlap between adjacent intervals:\n")
    print(mapply(function(lower, upper) sum(lower & upper), members[-length(members)], members[-1L]))
  }
  invisible(x)
}

summary.shingle <- function(object, showValues = FALSE, ...) print(object, showValues = showValues, ...)

#' Shows the intervals of a shingle.
plot.shingle <- function(x, xlab = "Range", ylab = "Panel", ...) {
  ends <- as.matrix(levels(x))
  bars <- function(x, y, ...) {
    style <- trellis.par.get("plot.polygon")
    lrect(ends[, 1L], seq_len(nrow(ends)) - 0.25, ends[, 2L], seq_len(nrow(ends)) + 0.25, col = style$col, border = style$border)
  }
  xyplot(factor(row(ends)) ~ c(ends), panel = bars, xlab = xlab, ylab = ylab, ...)
}
