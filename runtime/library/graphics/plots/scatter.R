# Scatter plots and curves.

#' Draws an object.
plot <- function(x, y, ...) UseMethod("plot")

# Calls a function that draws a plot's frame, without the parameters that are meant for its data.
.forFrame <- function(.draw, ..., col, bg, pch, cex, lty, lwd) .draw(...)

.finiteRange <- function(values) suppressWarnings(range(values, finite = TRUE))

plot.default <- function(x, y = NULL, type = "p", xlim = NULL, ylim = NULL, log = "", main = NULL, sub = NULL,
                         xlab = NULL, ylab = NULL, ann = par("ann"), axes = TRUE, frame.plot = axes,
                         panel.first = NULL, panel.last = NULL, asp = NA, xgap.axis = NA, ygap.axis = NA, ...) {
  points <- xy.coords(x, y, .shortLabel(substitute(x)), .shortLabel(substitute(y)), log)
  plot.new()
  plot.window(.orElse(xlim, .finiteRange(points$x)), .orElse(ylim, .finiteRange(points$y)), log, asp, ...)
  panel.first
  .quietly(plot.xy(points, type, ...))
  panel.last
  .quietly({
    if (axes) .forFrame(Axis, if (!is.null(y)) x, side = 1L, gap.axis = xgap.axis, ...)
    if (axes) .forFrame(Axis, .orElse(y, x), side = 2L, gap.axis = ygap.axis, ...)
    if (frame.plot) .forFrame(box, ...)
    if (ann) .forFrame(title, main = main, sub = sub, xlab = .orElse(xlab, points$xlab), ylab = .orElse(ylab, points$ylab), ...)
  })
  invisible()
}

# A wrong graphical parameter is reported once, not by each part of a plot.
.quietly <- function(drawing) {
  withCallingHandlers(drawing, warning = function(condition) {
    if (grepl("graphical parameter", conditionMessage(condition), fixed = TRUE)) invokeRestart("muffleWarning")
  })
}

# `do.call` passes whole vectors as expressions, and only their start can be of use in a label.
.shortLabel <- function(expr) {
  if (!is.language(expr) && length(expr) > 20L) "" else deparse(expr, 500L, nlines = 1L)
}

# Axes on the usual sides and the titles, for plots that draw their own data.
.finishPlot <- function(..., axes = TRUE, frame.plot = axes, ann = par("ann"), main = NULL, sub = NULL, xlab = NULL,
                        ylab = NULL, sides = 1:2) {
  .quietly({
    if (axes) for (side in sides) .forFrame(axis, side, ...)
    if (frame.plot) .forFrame(box, ...)
    if (ann) .forFrame(title, main = main, sub = sub, xlab = xlab, ylab = ylab, ...)
  })
  invisible()
}

# Calls a function with arguments, where those given by the user replace the defaults.
.withDefaults <- function(.draw, .defaults, ...) {
  given <- list(...)
  do.call(.draw, c(given, .defaults[!names(.defaults) %in% names(given)]), quote = TRUE)
}

#' Draws an expression in `x`, or a function, over an interval.
curve <- function(expr, from = NULL, to = NULL, n = 101, add = FALSE, type = "l", xname = "x", xlab = xname,
                  ylab = NULL, log = NULL, xlim = NULL, ...) {
  expr <- substitute(expr)
  if (is.name(expr) && !identical(expr, as.name(xname))) expr <- call(as.character(expr), as.name(xname))
  if (!xname %in% all.vars(expr))
    stop(gettextf("'expr' must be a function, or a call or an expression containing '%s'", xname))
  if (is.na(add)) add <- dev.cur() > 1L
  limits <- .orElse(xlim, if (add) .fromPage(.span(1L)[1L] + diff(.span(1L)) * (if (par("xaxs") == "r") c(1, 26) / 27 else 0:1), 1L) else 0:1)
  limits <- c(.orElse(from, limits[1L]), .orElse(to, limits[2L]))
  log <- .orElse(log, if (add && par("xlog")) "x" else "")
  if (grepl("x", log) && any(limits <= 0)) stop("'from' and 'to' must be > 0 with log=\"x\"")
  x <- if (grepl("x", log)) exp(.steps(base::log(limits[1L]), base::log(limits[2L]), n)) else .steps(limits[1L], limits[2L], n)
  y <- eval(expr, structure(list(x), names = xname), parent.frame())
  if (length(y) != length(x)) stop("'expr' did not evaluate to an object of length 'n'")
  if (add) lines(x, y, type = type, ...)
  else plot(x, y, type = type, xlab = xlab, ylab = .orElse(ylab, deparse1(expr)), xlim = xlim, log = log, ...)
  invisible(list(x = x, y = y))
}

plot.function <- function(x, y = NULL, to = NULL, from = y, xlim = NULL, ylab = NULL, ...) {
  ylab <- .orElse(ylab, deparse(substitute(x))[1L])
  drawn <- x
  curve(drawn, from, to, xlim = xlim, ylab = ylab, ...)
}

# The element of a recycled style that belongs to one series.
.nth <- function(values, i) if (length(values) > 0L) values[[(i - 1L) %% length(values) + 1L]]

.eachCharacter <- function(codes) if (is.character(codes) && length(codes) == 1L) strsplit(codes, "")[[1L]] else codes

#' Plots the columns of one matrix against those of another.
matplot <- function(x, y, type = "p", lty = 1:5, lwd = 1, pch = NULL, col = 1:6, cex = NULL, bg = NA, xlab = NULL,
                    ylab = NULL, xlim = NULL, ylim = NULL, log = "", ..., add = FALSE) {
  labels <- c(if (missing(x)) "" else .shortLabel(substitute(x)), if (missing(y)) "" else .shortLabel(substitute(y)))
  if (missing(x) && missing(y)) stop("must specify at least one of 'x' and 'y'")
  if (missing(y)) return(matplot(seq_len(NROW(x)), x, type, lty, lwd, pch, col, cex, bg, .orElse(xlab, ""),
                                 .orElse(ylab, labels[1L]), xlim, ylim, log, ..., add = add))
  if (missing(x)) x <- seq_len(NROW(y))
  columns <- lapply(list(x, y), function(values) if (is.data.frame(values)) data.matrix(values) else as.matrix(unclass(values)))
  if (NROW(x) != NROW(y)) stop("'x' and 'y' must have same number of rows")
  if (NCOL(x) > 1L && NCOL(y) > 1L && NCOL(x) != NCOL(y)) stop("'x' and 'y' must have only 1 or the same number of columns")
  if (!add) {
    all <- xy.coords(c(columns[[1L]]), c(columns[[2L]]), log = log, recycle = TRUE)
    across <- if (inherits(x, c("Date", "POSIXt"))) .finiteRange(x) else .finiteRange(all$x)
    plot(across, .finiteRange(all$y), type = "n", xlab = .orElse(xlab, labels[1L]), ylab = .orElse(ylab, labels[2L]),
         xlim = xlim, ylim = ylim, log = log, ...)
  }
  pch <- .eachCharacter(.orElse(pch, c(1:9, 0L, letters, LETTERS)))
  for (i in seq_len(max(NCOL(x), NCOL(y)))) {
    .quietly(lines(columns[[1L]][, min(i, NCOL(x))], columns[[2L]][, min(i, NCOL(y))], type = .nth(.eachCharacter(type), i),
                   lty = .nth(lty, i), lwd = .nth(lwd, i), pch = .nth(pch, i), col = .nth(col, i), cex = .nth(cex, i),
                   bg = .nth(bg, i), ...))
  }
  invisible()
}

#' Adds the columns of a matrix as points.
matpoints <- function(x, y, type = "p", ...) {
  if (missing(y)) matplot(x, type = type, ..., add = TRUE) else matplot(x, y, type = type, ..., add = TRUE)
}

#' Adds the columns of a matrix as lines.
matlines <- function(x, y, type = "l", ...) matpoints(x, y, type = type, ...)
