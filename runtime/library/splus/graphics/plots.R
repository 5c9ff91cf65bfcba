# Plots and devices that S-PLUS has under names of its own.

#' Draws time series on the same axes, each with its own line type.
tsplot <- function(..., lty = 1:5) ts.plot(..., gpars = list(lty = lty))

#' Adds a time series to a plot, as a line.
tslines <- function(x, ...) matlines(as.double(time(as.ts(x))), .seriesMatrix(x), ...)

#' Adds a time series to a plot, as points.
tspoints <- function(x, ...) matpoints(as.double(time(as.ts(x))), .seriesMatrix(x), ...)

#' Draws the tree from `hclust`.
plclust <- function(tree, hang = 0.1, labels = NULL, main = NULL, ...) {
  plot.hclust(tree, labels, hang, main = main, ...)
}

#' Opens a device that writes a PDF file, of letter size by default.
pdf.graph <- function(file = "Rplots.pdf", horizontal = FALSE, width = if (horizontal) 11 else 8.5,
                      height = if (horizontal) 8.5 else 11, pointsize = 14) {
  pdf(file, width, height, pointsize = pointsize)
}

#' Opens the default device, as `graphsheet` does.
java.graph <- function(...) graphsheet(...)
