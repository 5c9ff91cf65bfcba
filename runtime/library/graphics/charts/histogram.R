#' Counts the values between breaks, and draws the counts.
hist <- function(x, ...) UseMethod("hist")

hist.default <- function(x, breaks = "Sturges", freq = NULL, probability = NULL, include.lowest = TRUE, right = TRUE,
                         fuzz = 1e-7, col = "lightgray", plot = TRUE, nclass = NULL, ..., warn.unused = TRUE) {
    if (!is.numeric(x)) stop("'x' must be numeric")
    xname <- .shortLabel(substitute(x))
    counted <- .countClasses(x, if (missing(breaks) && !is.null(nclass)) nclass else breaks, include.lowest, right, fuzz, xname)
    if (!plot && warn.unused && ...length() > 0L) warning("graphical arguments are not used when 'plot' is FALSE")
    if (!plot) return(counted)
    if (is.null(freq)) freq <- if (is.null(probability)) counted$equidist else !probability
    plot.histogram(counted, freq = freq, col = col, ...)
    invisible(counted)
}

plot.histogram <- function(x, freq = x$equidist, density = NULL, angle = 45, col = "lightgray", border = NULL,
                           lty = NULL, main = paste("Histogram of", x$xname), sub = NULL, xlab = x$xname,
                           ylab = if (freq) "Frequency" else "Density", xlim = range(x$breaks), ylim = NULL,
                           axes = TRUE, labels = FALSE, add = FALSE, ann = TRUE, ...) {
    if (freq && !x$equidist) warning("the AREAS in the plot are wrong -- rather use 'freq = FALSE'")
    heights <- if (freq) x$counts else x$density
    if (!add) {
        plot.new()
        plot.window(xlim, .orElse(ylim, range(0, heights * if (isFALSE(labels)) 1 else 1.05)), ...)
        .finishPlot(..., axes = axes, frame.plot = FALSE, ann = ann, main = main, sub = sub, xlab = xlab, ylab = ylab)
    }
    rect(head(x$breaks, -1L), 0, x$breaks[-1L], heights, density, angle, col, border, lty)
    if (!isFALSE(labels)) text(x$mids, heights, if (isTRUE(labels)) round(heights, 3L) else labels, adj = c(0.5, -0.5))
    invisible()
}

lines.histogram <- function(x, ...) plot.histogram(x, ..., add = TRUE)

.countClasses <- function(x, breaks, include.lowest, right, fuzz, xname) {
    x <- x[is.finite(x)]
    breaks <- .histogramBreaks(x, breaks)
    widths <- diff(breaks)
    # A value that misses a break by a rounding error counts as being on it.
    slack <- fuzz * if (length(breaks) > 5L) median(widths) else if (length(breaks) <= 3L) diff(range(x))
                    else min(widths[widths > 0])
    shifts <- rep(if (right) slack else -slack, length(breaks))
    if (include.lowest) shifts[c(1L, length(breaks))] <- c(-slack, slack)
    counts <- tabulate(.bincode(x, breaks + shifts, right, include.lowest), length(widths))
    if (sum(counts) < length(x)) stop("some 'x' not counted; maybe 'breaks' do not span range of 'x'")
    structure(list(breaks = breaks, counts = counts, density = counts / (length(x) * widths),
                   mids = (breaks[-1L] + breaks[-length(breaks)]) / 2, xname = xname,
                   equidist = diff(range(widths)) < 1e-7 * diff(range(breaks))),
              class = "histogram")
}

# Breaks given as they are, by their number, or by a rule that gives either.
.histogramBreaks <- function(x, breaks) {
    if (is.character(breaks)) {
        rules <- list(sturges = nclass.Sturges, scott = nclass.scott, fd = nclass.FD, "freedman-diaconis" = nclass.FD)
        breaks <- rules[[match.arg(tolower(breaks), names(rules))]]
    }
    if (is.function(breaks)) breaks <- breaks(x)
    if (!is.numeric(breaks) || !length(breaks) || anyNA(breaks)) stop("invalid 'breaks'")
    if (length(breaks) > 1L) return(sort(breaks))
    if (!is.finite(breaks) || breaks < 1) stop("invalid number of 'breaks'")
    as.double(pretty(range(x), n = breaks, min.n = 1))
}

#' The number of classes by the rules of Sturges, of Scott, and of Freedman and Diaconis.
nclass.Sturges <- function(x) ceiling(log2(length(x)) + 1)

#' The number of classes for a histogram, by Scott's rule on the standard deviation.
nclass.scott <- function(x) .classesOfWidth(x, 3.5 * sd(x))

#' The number of classes for a histogram, by Freedman and Diaconis's rule on the interquartile range.
nclass.FD <- function(x) {
    spread <- IQR(signif(x, 5L))
    .classesOfWidth(x, if (spread > 0) 2 * spread else 3.5 * sd(x))
}

.classesOfWidth <- function(x, spread) if (spread > 0) ceiling(diff(range(x)) / (spread * length(x)^(-1 / 3))) else 1L
