#' Prints a table of estimates, standard errors, test statistics and p-values.
printCoefmat <- function(x, digits = max(3L, getOption("digits") - 2L),
                         signif.stars = getOption("show.signif.stars"), signif.legend = signif.stars,
                         dig.tst = max(1L, min(5L, digits - 1L)), cs.ind = 1:k, tst.ind = k + 1L,
                         zap.ind = integer(), P.values = NULL,
                         has.Pvalue = nc >= 4L && any(grepl("^(Pr\\(|p[ .-]value)", colnames(x)[nc])),
                         eps.Pvalue = .Machine$double.eps, na.print = "NA", quote = FALSE, right = TRUE, ...) {
  if (length(dim(x)) != 2L) stop("'x' must be coefficient matrix/data frame")
  nc <- ncol(x)
  if (is.null(P.values)) P.values <- has.Pvalue && !isFALSE(getOption("show.coef.Pvalues"))
  else if (P.values && !has.Pvalue) stop("'P.values' is TRUE, but 'has.Pvalue' is not")
  figures <- data.matrix(x)
  if (has.Pvalue && !P.values) figures <- figures[, -nc, drop = FALSE]
  # The number of columns of estimates and standard errors, on which the defaults depend.
  k <- nc - has.Pvalue - if (missing(tst.ind)) 1L else length(tst.ind)
  if (!missing(cs.ind) && length(cs.ind) > k) stop("wrong k / cs.ind")

  plain <- setdiff(seq_len(ncol(figures)), c(cs.ind, tst.ind, if (P.values) nc))
  cells <- .coefficientCells(figures, cs.ind, tst.ind, plain, zap.ind, digits, dig.tst)
  stars <- NULL
  if (P.values) {
    p <- as.vector(figures[, nc])
    known <- !is.na(p)
    cells[known, nc] <- format.pval(p[known], digits = dig.tst, eps = eps.Pvalue)
    if (isTRUE(signif.stars) && any(p[known] < 0.1)) stars <- .significanceStars(p)
  }
  cells[is.na(figures)] <- ifelse(is.nan(figures[is.na(figures)]), "NaN", na.print)
  if (!is.null(stars)) cells <- cbind(cells, format(unclass(stars)))
  print.default(cells, quote = quote, right = right, na.print = na.print, ...)
  if (!is.null(stars) && signif.legend) .printStarLegend(attr(stars, "legend"))
  invisible(x)
}

.significanceStars <- function(p) {
  symnum(p, corr = FALSE, na = FALSE, cutpoints = c(0, 0.001, 0.01, 0.05, 0.1, 1),
         symbols = c("***", "**", "*", ".", " "))
}

.printStarLegend <- function(legend) {
  width <- getOption("width")
  if (width < nchar(legend)) legend <- strwrap(legend, width = width - 2L, prefix = "  ")
  cat("---\nSignif. codes:  ", legend, sep = "", fill = width + 4L + max(nchar(legend, "bytes") - nchar(legend)))
}

# Estimates and standard errors share the decimals that give the smallest of them its digits.
.estimateCells <- function(estimates, digits) {
  sizes <- abs(estimates[is.finite(estimates) & estimates != 0])
  leading <- if (length(sizes) > 0L) 1 + floor(log10(min(sizes))) else 1
  format(round(estimates, max(1L, digits - leading)), digits = digits)
}

.coefficientCells <- function(figures, estimates, statistics, plain, zapped, digits, statisticDigits) {
  cells <- array("", dim(figures), dimnames(figures))
  for (j in zapped) figures[, j] <- zapsmall(figures[, j], digits)
  if (length(estimates) > 0L) cells[, estimates] <- .estimateCells(figures[, estimates], digits)
  if (length(statistics) > 0L) cells[, statistics] <- format(round(figures[, statistics], statisticDigits), digits = digits)
  for (j in plain) cells[, j] <- format(figures[, j], digits = digits)
  cells
}
