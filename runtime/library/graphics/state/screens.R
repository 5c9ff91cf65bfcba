# Screens: regions of a page that are drawn in any order, each with its own parameters.

.screenParameters <- c("fig", "mar", "cex", "xlog", "ylog", "usr", "xaxp", "yaxp")

.openScreens <- function() which(lengths(.deviceValue("screens")$saved) > 0L)

.gridScreens <- function(rows, columns) {
  row <- rep(seq_len(rows), each = columns)
  column <- rep(seq_len(columns), rows)
  cbind((column - 1) / columns, column / columns, 1 - row / rows, 1 - (row - 1) / rows)
}

#' Divides the page, or a screen, into screens, and gives their numbers.
split.screen <- function(figs, screen = .deviceValue("screens")$current, erase = TRUE) {
  screens <- .deviceValue("screens")
  if (missing(figs)) return(if (is.null(screens)) FALSE else .openScreens())
  if (!is.matrix(figs)) figs <- .gridScreens(figs[1L], figs[2L])
  if (ncol(figs) != 4L) stop("'figs' must be a vector or a matrix with 4 columns")
  if (is.null(screens)) {
    screens <- list(saved = list(), original = par(.screenParameters))
    par(fig = c(0, 1, 0, 1))
    if (erase) plot.new()
  }
  parent <- if (length(screens$saved) == 0L) par(.screenParameters) else screens$saved[[screen]]
  numbers <- length(screens$saved) + seq_len(nrow(figs))
  screens$saved[numbers] <- lapply(seq_len(nrow(figs)), function(i) {
    replace(parent, "fig", list(parent$fig[c(1L, 1L, 3L, 3L)] + figs[i, ] * rep(diff(parent$fig)[-2L], each = 2L)))
  })
  .deviceValue("screens", screens)
  graphics::screen(numbers[1L], new = FALSE)
  numbers
}

#' Chooses the screen to draw in.
screen <- function(n = screens$current, new = TRUE) {
  screens <- .deviceValue("screens")
  if (is.null(screens)) return(FALSE)
  if (missing(n) && missing(new)) return(n)
  if (!n %in% .openScreens()) stop("invalid screen number")
  if (any(screens$current %in% .openScreens())) screens$saved[[screens$current]] <- par(.screenParameters)
  screens$current <- as.integer(n)
  .deviceValue("screens", screens)
  par(screens$saved[[n]])
  if (new) erase.screen(n)
  par(new = TRUE)
  invisible(screens$current)
}

#' Paints a screen in the background colour.
erase.screen <- function(n = screen()) {
  if (length(.openScreens()) == 0L) return(FALSE)
  fig <- if (n == 0L) c(0, 1, 0, 1) else .deviceValue("screens")$saved[[n]]$fig
  x <- .toPage(grconvertX(fig[1:2], "nic"), 1L)
  y <- .toPage(grconvertY(fig[3:4], "nic"), 2L)
  .clipTo()
  .drawCells(x[1L], y[1L], x[2L], y[2L], par("bg"))
}

#' Forgets screens; gives those that are left, or FALSE.
close.screen <- function(n, all.screens = FALSE) {
  screens <- .deviceValue("screens")
  if (is.null(screens)) return(FALSE)
  if (missing(n) && !all.screens) return(.openScreens())
  if (all.screens || all(.openScreens() %in% n)) {
    .deviceValue("screens", NULL)
    par(screens$original, new = FALSE)
    return(FALSE)
  }
  screens$saved[n] <- list(NULL)
  .deviceValue("screens", screens)
  if (screens$current %in% n) screen(.openScreens()[1L], new = FALSE)
  .openScreens()
}
