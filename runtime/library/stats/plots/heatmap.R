# An image of a matrix, ordered by clustering its rows and columns.

#' Draws a matrix in colours, with dendrograms of its rows and columns. Gives their orders, invisibly.
heatmap <- function(x, Rowv = NULL, Colv = if (symm) "Rowv" else NULL, distfun = dist, hclustfun = hclust,
                    reorderfun = function(d, w) reorder(d, w), add.expr, symm = FALSE, revC = identical(Colv, "Rowv"),
                    scale = c("row", "column", "none"), na.rm = TRUE, margins = c(5, 5), ColSideColors, RowSideColors,
                    cexRow = 0.2 + 1 / log10(nr), cexCol = 0.2 + 1 / log10(nc), labRow = NULL, labCol = NULL,
                    main = NULL, xlab = NULL, ylab = NULL, keep.dendro = FALSE, verbose = getOption("verbose"), ...) {
  scale <- if (symm && missing(scale)) "none" else match.arg(scale)
  if (!is.matrix(x) || !is.numeric(x)) stop("'x' must be a numeric matrix")
  nr <- nrow(x)
  nc <- ncol(x)
  if (nr < 2L || nc < 2L) stop("'x' must have at least 2 rows and 2 columns")
  if (!is.numeric(margins) || length(margins) != 2L) stop("'margins' must be a numeric vector of length 2")
  if (identical(Colv, "Rowv") && nr != nc) stop("Colv = \"Rowv\" but nrow(x) != ncol(x)")
  rowColours <- if (!missing(RowSideColors)) .sideColours(RowSideColors, nr, "RowSideColors", "nrow(x)")
  columnColours <- if (!missing(ColSideColors)) .sideColours(ColSideColors, nc, "ColSideColors", "ncol(x)")
  clustered <- function(values, given) {
    if (inherits(given, "dendrogram")) return(given)
    if (identical(given, NA)) return(NULL)
    tree <- as.dendrogram(hclustfun(distfun(values)))
    if (isFALSE(given)) return(tree)
    reorderfun(tree, if (is.null(given) || isTRUE(given)) rowMeans(values, na.rm = na.rm) else given)
  }
  rowTree <- clustered(x, Rowv)
  columnTree <- if (identical(Colv, "Rowv")) rowTree else clustered(if (symm) x else t(x), Colv)
  rowInd <- .leafOrder(rowTree, nr, "row")
  colInd <- .leafOrder(columnTree, nc, "column")
  upwards <- if (revC) rev(rowInd) else rowInd
  shown <- switch(scale, row = t(base::scale(t(x))), column = base::scale(x), none = x)

  old <- par(c("mar", "mfrow", "cex"))
  on.exit(par(old))
  .heatmapLayout(rowTree, columnTree, rowColours, columnColours, main, verbose)
  par(mar = c(margins[1L], 0, 0, margins[2L]))
  image(seq_len(nc), seq_len(nr), t(shown[upwards, colInd]), axes = FALSE, xlab = "", ylab = "", ...)
  labRow <- .orElse(labRow, .orElse(rownames(x), seq_len(nr)))
  labCol <- .orElse(labCol, .orElse(colnames(x), seq_len(nc)))
  axis(1L, seq_len(nc), labCol[colInd], las = 2L, line = -0.5, tick = FALSE, cex.axis = cexCol)
  axis(4L, seq_len(nr), labRow[upwards], las = 2L, line = -0.5, tick = FALSE, cex.axis = cexRow)
  if (!is.null(xlab)) mtext(xlab, 1L, margins[1L] - 1.25)
  if (!is.null(ylab)) mtext(ylab, 4L, margins[2L] - 1.25)
  if (!missing(add.expr)) eval(add.expr, parent.frame())

  par(mar = c(margins[1L], 0, 0, 0.2))
  .colourStrip(rowColours[upwards], rbind)
  .marginTree(if (revC && !is.null(rowTree)) rev(rowTree) else rowTree, horiz = TRUE, yaxs = "i")
  par(mar = c(0.2, 0, 0, margins[2L]))
  .colourStrip(columnColours[colInd], cbind)
  par(mar = c(0.2, 0, if (is.null(main)) 0 else 2, margins[2L]))
  .marginTree(columnTree, xaxs = "i")
  if (!is.null(main)) title(main, xpd = NA)
  invisible(list(rowInd = rowInd, colInd = colInd, Rowv = if (keep.dendro) rowTree, Colv = if (keep.dendro) columnTree))
}

.sideColours <- function(colours, count, name, size) {
  if (!is.character(colours) || length(colours) != count) .stopInCaller("'", name, "' must be a character vector of length ", size)
  colours
}

.leafOrder <- function(tree, count, side) {
  leaves <- if (is.null(tree)) seq_len(count) else order.dendrogram(tree)
  if (length(leaves) != count) .stopInCaller(side, " dendrogram ordering gave index of wrong length")
  leaves
}

# Figures in the order of drawing: the image, the rows' colours and tree, the columns' colours and tree.
.heatmapLayout <- function(rowTree, columnTree, rowColours, columnColours, main, verbose) {
  widths <- c(if (is.null(rowTree)) 0.05 else 1, if (!is.null(rowColours)) 0.2, 4)
  top <- (if (is.null(columnTree)) 0.05 else 1) + (if (is.null(main)) 0 else 0.3)
  heights <- c(top, if (!is.null(columnColours)) 0.2, 4)
  figures <- matrix(0L, length(heights), length(widths))
  figures[length(heights), ] <- rev(seq_along(widths))
  figures[-length(heights), length(widths)] <- length(widths) + rev(seq_len(length(heights) - 1L))
  if (isTRUE(verbose)) {
    cat("layout: widths = ", widths, ", heights = ", heights, "; lmat=\n")
    print(figures)
  }
  layout(figures, widths, heights, respect = TRUE)
}

.colourStrip <- function(colours, bind) {
  if (!is.null(colours)) image(bind(seq_along(colours)), col = colours, axes = FALSE)
}

.marginTree <- function(tree, ...) {
  if (is.null(tree)) plot.new() else plot(tree, axes = FALSE, leaflab = "none", ...)
}
