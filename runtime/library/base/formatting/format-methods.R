#' Turns a value into strings for showing.
format <- function(x, ...) UseMethod("format")

#' Describes a value in one string.
toString <- function(x, ...) UseMethod("toString")

toString.default <- function(x, width = NULL, ...) {
  text <- paste(x, collapse = ", ")
  if (is.null(width) || width == 0 || nchar(text, "width") <= width) return(text)
  if (width < 0) stop("'width' must be positive")
  paste0(strtrim(text, max(6, width) - 4), "....")
}

#' Formats p-values, showing those below `eps` as "< eps".
format.pval <- function(pv, digits = max(1L, getOption("digits") - 2L), eps = .Machine$double.eps,
                        na.form = "NA", ...) {
  texts <- rep(na.form, length(pv))
  tiny <- !is.na(pv) & pv < eps
  shown <- !is.na(pv) & !tiny
  # Those that read well in fixed notation get one format, and the rest another.
  power <- floor(log10(ifelse(shown & pv > 0, pv, 1e-50)))
  fixed <- shown & (power >= -3 | (power == -4 & digits > 1))
  for (group in list(fixed, shown & !fixed)) {
    if (any(group)) texts[group] <- format(pv[group], digits = digits, ...)
  }
  if (any(tiny)) texts[tiny] <- .boundText(eps, max(1L, digits - 2L), nchar(texts[shown], "width"))
  texts
}

# "< eps", shortened to suit the widths of the p-values beside it.
.boundText <- function(eps, digits, widths) {
  if (length(widths) == 0L) return(paste0(if (digits == 1L) "<" else "< ", format(eps, digits = digits)))
  room <- max(widths)
  if (digits > 1L && digits + 6L > room) digits <- max(1L, room - 7L)
  paste0(if (digits == 1L && room <= 6L) "<" else "< ", format(eps, digits = digits))
}

#' Sets out items and their descriptions, as a table or as "item: description".
formatDL <- function(x, y, style = c("table", "list"), width = 0.9 * getOption("width"), indent = NULL) {
  if (missing(y)) {
    pairs <- if (is.list(x) && length(x) == 2L) x
             else if (is.matrix(x) && ncol(x) == 2L) list(x[, 1L], x[, 2L])
             else if (!is.null(names(x))) list(names(x), x)
             else stop("'y' is missing and 'x' has no names")
    x <- pairs[[1L]]
    y <- pairs[[2L]]
  }
  if (length(x) != length(y)) stop("'x' and 'y' must have the same length")
  style <- match.arg(style)
  if (is.null(indent)) indent <- max(width / if (style == "table") 3 else 9, 3)
  if (indent > width / 2) stop("incorrect values of 'indent' and 'width'")
  x <- as.character(x)
  if (length(x) == 0L) return(x)
  margin <- strrep(" ", indent)
  entryLines <- function(item, description) {
    if (style == "list") return(strwrap(paste0(item, ": ", description), exdent = indent, width = width))
    lines <- strwrap(description, width = width - indent)
    if (nchar(item, "width") > indent - 3) return(c(item, paste0(margin, lines)))
    paste0(c(format(item, width = nchar(margin)), rep(margin, length(lines) - 1L)), lines)
  }
  vapply(seq_along(x), function(i) paste(entryLines(x[i], as.character(y[[i]])), collapse = "\n"), "")
}
