# The calculations behind plots.

.positiveOnly <- function(values, axis) {
  wrong <- which(values <= 0)
  if (length(wrong) == 0L) return(values)
  warning(sprintf("%d %s value%s <= 0 omitted from logarithmic plot", length(wrong), axis,
                  if (length(wrong) > 1L) "s" else ""), call. = FALSE)
  replace(values, wrong, NA)
}

# Coordinates and their labels, from one object that holds both.
.coordinatesWithin <- function(x, label) {
  labelled <- function(x, y, xlab, ylab) list(x = x, y = y, xlab = xlab, ylab = ylab)
  if (inherits(x, "formula") && length(x) == 3L) {
    side <- function(i) eval(x[[i]], environment(x))
    return(labelled(side(3L), side(2L), deparse1(x[[3L]]), deparse1(x[[2L]])))
  }
  if (is.complex(x)) return(labelled(Re(x), Im(x), paste0("Re(", label, ")"), paste0("Im(", label, ")")))
  if (is.data.frame(x)) x <- data.matrix(x)
  if (is.matrix(x) && ncol(x) > 1L) {
    labels <- if (is.null(colnames(x))) paste0(label, c("[,1]", "[,2]")) else colnames(x)
    return(labelled(x[, 1L], x[, 2L], labels[1L], labels[2L]))
  }
  if (is.ts(x)) return(labelled(time(x), x, "Time", label))
  if (!is.list(x) || inherits(x, "POSIXlt")) return(labelled(seq_along(x), x, "Index", label))
  if (!all(c("x", "y") %in% names(x))) stop("'x' is a list, but does not have components 'x' and 'y'", call. = FALSE)
  labelled(x[["x"]], x[["y"]], paste0(label, "$x"), paste0(label, "$y"))
}

#' The coordinates of points and the labels of their axes, from any of the ways of giving them.
xy.coords <- function(x, y = NULL, xlab = NULL, ylab = NULL, log = NULL, recycle = FALSE, setLab = TRUE) {
  points <- if (is.null(y)) .coordinatesWithin(x, xlab) else list(x = x, y = y, xlab = xlab, ylab = ylab)
  if (!setLab) points[c("xlab", "ylab")] <- list(xlab, ylab)
  sizes <- c(length(points$x), length(points$y))
  if (sizes[1L] != sizes[2L] && !recycle) stop("'x' and 'y' lengths differ")
  for (axis in c("x", "y")) {
    values <- as.double(points[[axis]])
    if (sizes[1L] != sizes[2L]) values <- rep_len(values, if (min(sizes) == 0L) 0L else max(sizes))
    points[[axis]] <- if (any(nzchar(log)) && any(grepl(axis, log, fixed = TRUE))) .positiveOnly(values, axis) else values
  }
  points
}

# A surface over a grid, from a matrix alone, a list, or all three parts.
.surfaceGrid <- function(x, y, z) {
  if (is.null(z)) {
    if (is.null(x)) stop("no 'z' matrix specified", call. = FALSE)
    if (is.list(x)) return(.surfaceGrid(x$x, x$y, x$z))
    return(.surfaceGrid(NULL, NULL, x))
  }
  if (!is.matrix(z)) stop("'z' must be a matrix", call. = FALSE)
  if (is.list(x)) return(.surfaceGrid(x$x, x$y, z))
  x <- if (is.null(x)) seq(0, 1, length.out = nrow(z)) else as.double(x)
  y <- if (is.null(y)) seq(0, 1, length.out = ncol(z)) else as.double(y)
  if (anyNA(c(x, y)) || any(diff(x) <= 0, diff(y) <= 0)) stop("increasing 'x' and 'y' values expected", call. = FALSE)
  list(x = x, y = y, z = z)
}

#' The contours of a surface, each as a level and coordinates.
contourLines <- function(x = NULL, y = NULL, z = NULL, nlevels = 10, levels = NULL) {
  grid <- .surfaceGrid(x, y, z)
  .contourLines(grid$x, grid$y, grid$z, if (is.null(levels)) pretty(range(grid$z, finite = TRUE), nlevels) else levels)
}

#' The indices of the points on the convex hull, clockwise.
chull <- function(x, y = NULL) {
  points <- xy.coords(x, y, recycle = TRUE)
  .convexHull(points$x, points$y)
}

#' Round positions for the ticks of an axis whose ends are `usr`.
axisTicks <- function(usr, log, axp = NULL, nint = 5) .axisTicks(usr, log, axp, nint)

#' A range widened at each end by a share of its length.
extendrange <- function(x, r = range(x, na.rm = TRUE), f = 0.05) r + c(-1, 1) * rep_len(f, 2L) * diff(r)

#' Rows and columns for so many plots on a page.
n2mfrow <- function(nr.plots, asp = 1) {
  if (asp == 1 && nr.plots <= 3L) return(c(as.integer(nr.plots), 1L))
  if (asp == 1 && nr.plots <= 12L) return(as.integer(c((nr.plots + 1) %/% 2, 2, (nr.plots + 2) %/% 3, 3)[1:2 + 2 * (nr.plots > 6L)]))
  rows <- ceiling(sqrt(nr.plots / asp))
  as.integer(c(rows, ceiling(nr.plots / rows)))
}

#' Projects points by the viewing matrix that `persp` gives.
trans3d <- function(x, y, z, pmat) {
  projected <- cbind(x, y, z, 1, deparse.level = 0L) %*% pmat
  list(x = projected[, 1L] / projected[, 4L], y = projected[, 2L] / projected[, 4L])
}

#' The whiskers, hinges, median, notches and outliers of a box plot.
boxplot.stats <- function(x, coef = 1.5, do.conf = TRUE, do.out = TRUE) {
  if (coef < 0) stop("'coef' must not be negative")
  x <- x[!is.na(x)]
  stats <- fivenum(x)
  spread <- stats[4L] - stats[2L]
  isOut <- if (is.na(spread)) !is.finite(x) else x < stats[2L] - coef * spread | x > stats[4L] + coef * spread
  if (coef == 0) isOut[] <- FALSE
  if (any(isOut) && !all(isOut)) stats[c(1L, 5L)] <- range(x[!isOut])
  list(stats = stats, n = length(x), conf = if (do.conf) stats[3L] + c(-1.58, 1.58) * spread / sqrt(length(x)),
       out = if (do.out) x[isOut] else numeric())
}

#' An object as a label: text, or an expression.
as.graphicsAnnot <- function(x) if (is.language(x) || !is.object(x)) x else as.character(x)

#' The distinct points, in order, and how often each occurs.
xyTable <- function(x, y = NULL, digits = 6) {
  points <- lapply(xy.coords(x, y)[c("x", "y")], signif, digits)
  sorted <- order(points$x, points$y, na.last = NA)
  x <- points$x[sorted]
  y <- points$y[sorted]
  first <- which(c(length(x) > 0L, diff(x) != 0 | diff(y) != 0))
  list(x = x[first], y = y[first], number = diff(c(first, length(x) + 1L)))
}

#' The coordinates of points in three dimensions, from any of the ways of giving them.
xyz.coords <- function(x, y = NULL, z = NULL, xlab = NULL, ylab = NULL, zlab = NULL, log = NULL, recycle = FALSE,
                       setLab = TRUE) {
  labels <- list(xlab = xlab, ylab = ylab, zlab = zlab)
  points <- list(x, y, z)
  if (is.null(y)) {
    if (inherits(x, "formula")) x <- model.frame(x, na.action = na.pass)[c(2L, 3L, 1L)]
    else if (is.list(x) && !is.data.frame(x)) x <- do.call(cbind, x[c("x", "y", "z")])
    if (NCOL(x) < 3L) stop("at least 3 columns needed")
    if (setLab) labels[] <- as.list(.orElse(colnames(x), paste0(xlab, "[,", 1:3, "]"))[1:3])
    points <- lapply(1:3, function(column) data.matrix(x)[, column])
  }
  if (!recycle && any(lengths(points) != length(points[[1L]]))) stop("'x', 'y' and 'z' lengths differ")
  points <- structure(lapply(lapply(points, as.double), rep_len, max(lengths(points))), names = c("x", "y", "z"))
  for (axis in names(points)) if (any(grepl(axis, log, fixed = TRUE))) points[[axis]] <- .positiveOnly(points[[axis]], axis)
  c(points, labels)
}
