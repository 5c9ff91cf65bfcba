# Star plots, and plots of the effects in a design.

# `style` holds the arguments of `stars` that say how a star looks.
.drawStar <- function(centre, radii, turns, style, fill, line) {
  x <- centre[1L] + radii * cos(turns)
  y <- centre[2L] + radii * sin(turns)
  if (!style$draw.segments) {
    polygon(x, y, col = fill, border = line, lwd = style$lwd, lty = style$lty)
    if (style$radius) segments(centre[1L], centre[2L], x, y, lwd = style$lwd, lty = style$lty)
    return()
  }
  for (j in seq_along(radii)) {
    arc <- turns[j] + .steps(0, style$sweep, 20L)
    polygon(centre[1L] + c(0, radii[j] * cos(arc)), centre[2L] + c(0, radii[j] * sin(arc)),
            col = .nth(style$col.segments, j), lwd = style$lwd, lty = style$lty)
  }
}

#' Draws each row of a matrix as a star or as segments of a circle, and gives their positions.
stars <- function(x, full = TRUE, scale = TRUE, radius = TRUE, labels = rownames(x), locations = NULL, nrow = NULL,
                  ncol = NULL, len = 1, key.loc = NULL, key.labels = colnames(x), key.xpd = TRUE, xlim = NULL,
                  ylim = NULL, flip.labels = NULL, draw.segments = FALSE, col.segments = seq_len(NCOL(x)),
                  col.stars = NA, col.lines = NA, axes = FALSE, frame.plot = axes, main = NULL, sub = NULL, xlab = "",
                  ylab = "", cex = 0.8, lwd = 0.25, lty = par("lty"), xpd = FALSE,
                  mar = pmin(par("mar"), 1.1 + c(2 * axes + (xlab != ""), 2 * axes + (ylab != ""), 1, 0)),
                  add = FALSE, plot = TRUE, ...) {
  if (is.data.frame(x)) x <- data.matrix(x)
  if (!is.matrix(x) || !is.numeric(x)) stop("'x' must be a numeric matrix or a data frame")
  count <- NROW(x)
  if (is.null(locations)) {
    nrow <- .orElse(nrow, ceiling(if (is.null(ncol)) sqrt(count) else count / ncol))
    ncol <- .orElse(ncol, ceiling(count / nrow))
    if (nrow * ncol < count) stop("'nrow * ncol' is less than the number of observations")
    spacing <- if (is.null(labels)) 2.1 else 2.3
    locations <- expand.grid(spacing * seq_len(ncol), spacing * nrow:1)[seq_len(count), ]
    flip.labels <- .orElse(flip.labels, ncol * mean(nchar(c(labels, ""))) > 30)
  }
  centres <- matrix(data.matrix(locations), count, 2L, byrow = is.null(dim(locations)))
  if (!plot) return(locations)
  radii <- x
  if (scale) radii[] <- apply(x, 2L, function(values) (values - min(values, na.rm = TRUE)) / diff(range(values, na.rm = TRUE)))
  radii <- len * replace(radii, is.na(radii), 0)
  sweep <- if (full) 2 * pi / NCOL(x) else pi / (NCOL(x) - !draw.segments)
  turns <- sweep * (seq_len(NCOL(x)) - 1L)
  old <- par(mar = mar, xpd = xpd)
  on.exit(par(old))
  reach <- max(radii)
  if (!add) graphics::plot(.orElse(xlim, range(centres[, 1L]) + c(-1, 1) * reach), .orElse(ylim, range(centres[, 2L]) + c(-1.3, 1) * reach),
                           type = "n", asp = 1, axes = axes, frame.plot = frame.plot, main = main, sub = sub, xlab = xlab, ylab = ylab, ...)
  style <- list(draw.segments = draw.segments, radius = radius, lwd = lwd, lty = lty, sweep = sweep, col.segments = col.segments)
  for (i in seq_len(count)) {
    .drawStar(centres[i, ], radii[i, ], turns, style, .nth(col.stars, i), if (!is.na(.nth(col.lines, i))) .nth(col.lines, i))
  }
  drop <- (if (full) reach else 0.1 * reach) + isTRUE(flip.labels) * 1.2 * strheight("M", cex = cex) * (seq_len(count) %% 2L - 0.5)
  if (!is.null(labels)) text(centres[, 1L], centres[, 2L] - drop, labels, cex = cex, adj = c(0.5, 1), xpd = TRUE)
  if (!is.null(key.loc)) {
    par(xpd = key.xpd)
    .drawStar(key.loc, rep(len, NCOL(x)), turns, style, NA, NULL)
    at <- turns + draw.segments * sweep / 2
    for (j in seq_along(key.labels)) {
      text(key.loc[1L] + 1.1 * len * cos(at[j]), key.loc[2L] + 1.1 * len * sin(at[j]), key.labels[j], cex = cex,
           adj = (1 - c(cos(at[j]), sin(at[j]))) / 2)
    }
  }
  invisible(locations)
}

# Moves positions apart, as little as it can, until they are `gap` from one another.
.spreadOut <- function(positions, gap) {
  rank <- order(positions)
  steps <- gap * seq_along(positions)
  replace(positions, rank, isoreg(positions[rank] - steps)$yf + steps)
}

#' Draws the mean, or another summary, of a response at each level of each factor.
plot.design <- function(x, y = NULL, fun = mean, data = NULL, ..., ylim = NULL, xlab = "Factors", ylab = NULL,
                        main = NULL, ask = NULL, xaxt = par("xaxt"), axes = TRUE, xtick = FALSE) {
  funName <- deparse1(substitute(fun))
  if (inherits(x, "formula")) x <- model.frame(x, data)
  if (inherits(y, "formula")) x <- model.frame(y, x)
  if (!is.data.frame(x)) stop("'x' must be a dataframe or a formula")
  responses <- if (is.numeric(y)) structure(list(y), names = deparse1(substitute(y))) else if (is.character(y)) x[y] else Filter(is.numeric, x)
  factors <- Filter(is.factor, x)
  if (length(responses) == 0L || length(factors) == 0L) stop("there must be a numeric response and a factor")
  if (isTRUE(ask)) .askDuring()
  for (name in names(responses)) {
    effects <- lapply(factors, function(levels) na.omit(c(tapply(responses[[name]], levels, fun))))
    plot(c(0.3, length(factors) + 0.5), .orElse(ylim, range(unlist(effects))), type = "n", xaxt = "n", axes = axes,
         xlab = xlab, ylab = .orElse(ylab, paste(funName, "of", name)), main = main, ...)
    segments(0.5, fun(responses[[name]]), length(factors) + 0.5)
    for (i in seq_along(effects)) {
      segments(i, min(effects[[i]]), i, max(effects[[i]]))
      segments(i - 0.05, effects[[i]], i + 0.05)
      text(i - 0.08, .spreadOut(effects[[i]], 1.2 * strheight("M")), names(effects[[i]]), adj = 1, xpd = TRUE)
    }
    if (axes) axis(1L, seq_along(factors), names(factors), tick = xtick, xaxt = xaxt)
  }
  invisible()
}

# Waits for Return before each page, until the caller returns.
.askDuring <- function(caller = parent.frame()) {
  do.call(on.exit, list(call("devAskNewPage", devAskNewPage(TRUE)), add = TRUE), envir = caller)
}
