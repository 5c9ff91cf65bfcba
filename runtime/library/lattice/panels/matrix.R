# The panel of a scatter plot matrix, which holds a smaller panel for each pair of variables.

#' The points of one pair of variables.
panel.splom <- function(...) panel.xyplot(...)

# The name of a variable, with its scale along the inside of the bottom and left edges.
.drawDiagonal <- function(name, values, tickCount, varname.cex, axis.text.cex) {
  panel <- .currentPanel()
  box <- panel$box
  width <- box[3L] - box[1L]
  ltext(mean(panel$xlim), mean(panel$ylim), name, cex = varname.cex * min(1, 0.6 * width / .textWidth(name, varname.cex)))
  if (tickCount == 0) return(invisible())
  scale <- modifyList(.scaleDefaults, list(tick.number = tickCount, cex = min(axis.text.cex, width / 120)))
  axis <- .withTicks(list(limits = panel$xlim, levels = levels(values)), scale, 1L)
  share <- .rescaled(axis$at, axis$limits, 0:1)
  clear <- share > 0.15 & share < 0.92
  axis[c("at", "labels")] <- list(axis$at[clear], axis$labels[clear])
  scale$tck <- 0.6
  .drawAxis(axis, scale, replace(box, 4L, box[2L]), 3L, TRUE)
  if (!is.factor(values)) .drawAxis(axis, scale, replace(box, 3L, box[1L]), 4L, TRUE)
}

#' Draws every pair of the columns of `z`. `pscales` is the number of ticks, and `as.matrix` starts from the top.
panel.pairs <- function(z, panel = panel.splom, lower.panel = panel, upper.panel = panel, diag.panel = NULL,
                        as.matrix = FALSE, subscripts = seq_len(nrow(z)), pscales = 5, varnames = names(z),
                        varname.cex = 1, axis.text.cex = 0.7, ...) {
  if (!is.numeric(pscales)) stop("'pscales' must be a number of ticks", call. = FALSE)
  whole <- .currentPanel()
  count <- ncol(z)
  limits <- lapply(z, function(column) .axisOver(list(.extentOf(column)), .scaleDefaults)$limits)
  size <- (whole$box[3:4] - whole$box[1:2]) / count
  for (i in seq_len(count)) {
    for (j in seq_len(count)) {
      corner <- whole$box[1:2] + size * c(j - 1L, if (as.matrix) count - i else i - 1L)
      cell <- modifyList(whole, list(box = c(corner, corner + size), xlim = limits[[j]], ylim = limits[[i]], ticks = NULL))
      arguments <- list(x = z[[j]][subscripts], y = z[[i]][subscripts], subscripts = subscripts, i = i, j = j, ...)
      .withinPanel(cell, {
        if (i != j) .callAccepting(if ((i < j) != as.matrix) lower.panel else upper.panel, arguments)
        else if (is.null(diag.panel)) .drawDiagonal(varnames[i], z[[i]], pscales, varname.cex, axis.text.cex)
        else .callAccepting(diag.panel, c(arguments[names(arguments) != "y"], list(varname = varnames[i], limits = limits[[i]])))
      })
      .drawFrame(cell$box, trellis.par.get("axis.line"))
    }
  }
}
