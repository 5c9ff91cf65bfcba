# A surface seen from above: as colours or as contours.

#' Draws a matrix as coloured cells.
image <- function(x, ...) UseMethod("image")

# The edges of cells, from their middles if need be.
.cellEdges <- function(positions, count) {
  if (length(positions) == count + 1L) return(positions)
  if (length(positions) != count) stop("dimensions of z are not length(x)(-1) times length(y)(-1)", call. = FALSE)
  halves <- if (count == 1L) 1 else diff(positions) / 2
  c(positions - c(halves[1L], halves)[seq_len(count)], positions[count] + halves[length(halves)])
}

image.default <- function(x = NULL, y = NULL, z = NULL, zlim = .finiteRange(grid$z), xlim = range(across),
                          ylim = range(up), col = hcl.colors(12, "YlOrRd", rev = TRUE), add = FALSE, xaxs = "i",
                          yaxs = "i", xlab = NULL, ylab = NULL, breaks = NULL, useRaster = FALSE, ...) {
  labels <- if (is.null(y)) c("", "") else c(.shortLabel(substitute(x)), .shortLabel(substitute(y)))
  grid <- .surfaceGrid(x, y, z)
  if (!is.numeric(grid$z) && !is.logical(grid$z)) stop("'z' must be numeric or logical")
  across <- .cellEdges(grid$x, nrow(grid$z))
  up <- .cellEdges(grid$y, ncol(grid$z))
  if (!is.null(breaks) && length(breaks) != length(col) + 1L) stop("must have one more break than colour")
  if (is.null(breaks)) {
    if (!all(is.finite(zlim)) || diff(zlim) < 0) stop("invalid z limits")
    ends <- zlim + c(-1, 1) * if (diff(zlim) == 0) 1 else 1e-7 * diff(zlim)
    breaks <- .steps(ends[1L], ends[2L], length(col) + 1L)
  }
  if (!add) plot(xlim, ylim, xlim = xlim, ylim = ylim, type = "n", xaxs = xaxs, yaxs = yaxs, xlab = .orElse(xlab, labels[1L]),
                 ylab = .orElse(ylab, labels[2L]), ...)
  .beginDrawing()
  across <- .toPage(across, 1L)
  up <- .toPage(up, 2L)
  rows <- base::col(grid$z)
  .drawCells(head(across, -1L), up[rows], across[-1L], up[rows + 1L], col[.bincode(grid$z, sort(breaks), TRUE, TRUE)])
  if (!add) .quietly(.finishPlot(..., sides = NULL, ann = FALSE))
  invisible()
}

#' Draws the contours of a surface.
contour <- function(x, ...) UseMethod("contour")

# Where a label fits along a line: the straightest stretch of its width that is clear of the labels `taken`.
.labelStretch <- function(x, y, width, taken) {
  along <- c(0, cumsum(sqrt(diff(x)^2 + diff(y)^2)))
  if (max(along) < 2.5 * width) return(NULL)
  starts <- .steps(0.1, 0.9, 25L) * (max(along) - width)
  at <- function(values, distances) approx(along, values, distances, ties = "ordered")$y
  ends <- cbind(at(x, starts), at(y, starts), at(x, starts + width), at(y, starts + width))
  middles <- complex(real = ends[, 1L] + ends[, 3L], imaginary = ends[, 2L] + ends[, 4L]) / 2
  isClear <- vapply(middles, function(middle) all(Mod(middle - taken) > 1.2 * width), NA)
  if (!any(isClear)) return(NULL)
  best <- which.max(isClear * ((ends[, 3L] - ends[, 1L])^2 + (ends[, 4L] - ends[, 2L])^2))
  before <- along < starts[best]
  after <- along > starts[best] + width
  list(x = c(x[before], ends[best, 1L], NA, ends[best, 3L], x[after]), y = c(y[before], ends[best, 2L], NA, ends[best, 4L], y[after]),
       middle = middles[best], angle = atan((ends[best, 4L] - ends[best, 2L]) / (ends[best, 3L] - ends[best, 1L])) * 180 / pi)
}

contour.default <- function(x = NULL, y = NULL, z = NULL, nlevels = 10, levels = pretty(zlim, nlevels), labels = NULL,
                            xlim = range(grid$x), ylim = range(grid$y), zlim = .finiteRange(grid$z), labcex = 0.6,
                            drawlabels = TRUE, method = "flattest", axes = TRUE, frame.plot = axes, col = par("fg"),
                            lty = par("lty"), lwd = par("lwd"), add = FALSE, ...) {
  .requireChoice(method, "flattest")
  grid <- .surfaceGrid(x, y, z)
  if (!add) {
    plot.new()
    plot.window(xlim, ylim, ...)
    .finishPlot(..., axes = axes, frame.plot = frame.plot)
  }
  labels <- .orElse(labels, as.character(signif(levels, 7L)))
  .beginDrawing()
  taken <- complex()
  for (i in seq_along(levels)) for (line in .contourLines(grid$x, grid$y, grid$z, levels[i])) {
    line <- list(x = .toPage(line$x, 1L), y = .toPage(line$y, 2L))
    if (drawlabels) line <- .orElse(.labelStretch(line$x, line$y, .textWidth(.nth(labels, i), labcex) + 4, taken), line)
    .drawLines(line$x, line$y, .nth(col, i), .nth(lwd, i), .nth(lty, i))
    if (is.null(line$middle)) next
    .drawText(Re(line$middle), Im(line$middle), .nth(labels, i), angle = line$angle, col = .nth(col, i), cex = labcex)
    taken <- c(taken, line$middle)
  }
  invisible()
}
