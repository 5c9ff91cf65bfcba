# Panels of bars and of boxes with whiskers.

# `along` is the axis of the numbers and `across` that of the levels.
.orientedPair <- function(along, across, horizontal) if (horizontal) list(x = along, y = across) else list(x = across, y = along)

.drawOriented <- function(draw, horizontal, along0, across0, along1, across1, ...) {
  if (horizontal) draw(along0, across0, along1, across1, ...) else draw(across0, along0, across1, along1, ...)
}

#' A box with whiskers for each level. `stats` is as `boxplot.stats`, and `pch = "|"` marks the median with a line.
panel.bwplot <- function(x, y, box.ratio = 1, box.width = box.ratio / (1 + box.ratio), horizontal = TRUE, pch = NULL,
                         col = NULL, cex = NULL, fill = NULL, varwidth = FALSE, notch = FALSE, stats = boxplot.stats,
                         coef = 1.5, do.out = TRUE, ...) {
  if (notch) stop("'notch' is not supported", call. = FALSE)
  at <- if (horizontal) .finitePairs(x, y) else .finitePairs(y, x)
  if (length(at$x) == 0L) return(invisible())
  levels <- sort(unique(at$y))
  boxes <- lapply(levels, function(level) stats(at$x[at$y == level], coef = coef, do.out = do.out))
  five <- vapply(boxes, function(box) as.numeric(box$stats), numeric(5L))
  counts <- tabulate(match(at$y, levels))
  half <- box.width / 2 * if (varwidth) sqrt(counts / max(counts)) else 1
  box <- .styleOf("box.rectangle", fill = fill)
  whisker <- trellis.par.get("box.umbrella")
  dot <- .styleOf("box.dot", pch = pch, col = col, cex = cex)
  segments <- function(...) .drawOriented(lsegments, horizontal, ..., col = whisker$col, lwd = whisker$lwd)
  for (end in c(1L, 5L)) {
    segments(five[end, ], levels, five[if (end == 1L) 2L else 4L, ], levels, lty = whisker$lty)
    segments(five[end, ], levels - half, five[end, ], levels + half, lty = whisker$lty)
  }
  .drawOriented(lrect, horizontal, five[2L, ], levels - half, five[4L, ], levels + half,
                col = box$fill, border = box$col, lty = box$lty, lwd = box$lwd)
  if (identical(dot$pch, "|")) segments(five[3L, ], levels - half, five[3L, ], levels + half)
  else lpoints(.orientedPair(five[3L, ], levels, horizontal), pch = dot$pch, col = dot$col, cex = dot$cex)
  outliers <- lapply(boxes, `[[`, "out")
  outside <- .orientedPair(as.numeric(unlist(outliers)), rep(levels, lengths(outliers)), horizontal)
  lpoints(outside$x, outside$y)
}

# The far end of each bar, when those of one level and one sign are piled in the order of their groups.
.stackedEnds <- function(values, levels, codes) {
  values[is.na(values)] <- 0
  sorted <- order(codes)
  replace(values, sorted, ave(values[sorted], levels[sorted], values[sorted] < 0, FUN = cumsum))
}

.barExtent <- function(x, y, horizontal = TRUE, origin = NULL, stack = FALSE, ...) {
  values <- as.numeric(if (horizontal) x else y)
  levels <- if (horizontal) y else x
  reach <- if (stack) c(0, .stackedEnds(values, levels, seq_along(values))) else c(origin, values)
  setNames(.orientedPair(.rangeToShow(reach), levels(levels), horizontal), c("xlim", "ylim"))
}

#' Bars from `origin`, or from the edge of the panel. Those of groups stand side by side, or with `stack` on each other.
panel.barchart <- function(x, y, box.ratio = 2, box.width = box.ratio / (1 + box.ratio), horizontal = TRUE, origin = NULL,
                           reference = TRUE, stack = FALSE, groups = NULL, subscripts, col = NULL, border = NULL,
                           lty = NULL, lwd = NULL, alpha = NULL, ...) {
  if (length(x) == 0L) return(invisible())
  ends <- as.numeric(if (horizontal) x else y)
  levels <- as.numeric(if (horizontal) y else x)
  style <- .styleOf(if (is.null(groups)) "plot.polygon" else "superpose.polygon", col = col, border = border, lty = lty, lwd = lwd)
  starts <- origin %||% current.panel.limits()[[if (horizontal) "xlim" else "ylim"]][1L]
  codes <- if (is.null(groups)) seq_along(ends) else as.integer(as.factor(groups))[subscripts]
  if (!is.null(groups)) style <- Rows(style, replace(codes, is.na(codes), 1L))
  if (stack) {
    starts <- .stackedEnds(ends, levels, codes) - ends
    ends <- starts + ends
  } else if (!is.null(groups)) {
    count <- nlevels(as.factor(groups))
    box.width <- box.width / count
    levels <- levels + (codes - (count + 1) / 2) * box.width
  }
  if (reference && !is.null(origin)) panel.refline(h = if (!horizontal) origin, v = if (horizontal) origin)
  .drawOriented(lrect, horizontal, starts, levels - box.width / 2, ends, levels + box.width / 2,
                col = style$col, border = style$border, lty = style$lty, lwd = style$lwd, alpha = alpha)
}
