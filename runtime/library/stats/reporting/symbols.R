#' Codes numbers by the intervals that they fall in, or logicals as dots and bars.
symnum <- function(x, cutpoints = c(0.3, 0.6, 0.8, 0.9, 0.95), symbols = c(" ", ".", ",", "+", "*", "B"),
                   legend = length(symbols) >= 3, na = "?", eps = 1e-5, numeric.x = is.numeric(x),
                   corr = missing(cutpoints), show.max = if (corr) "1", show.min = NULL,
                   abbr.colnames = has.colnames, lower.triangular = is.numeric(x) && corr,
                   diag.lower.tri = corr) {
  if (length(x) == 0L) return(noquote(if (is.null(dim(x))) character() else array("", dim(x))))
  force(corr)
  absent <- is.na(x)
  if (numeric.x) {
    cutpoints <- sort(if (corr) unique(c(0, cutpoints, 1)) else cutpoints)
    codes <- .intervalSymbols(if (corr) abs(x) else x, cutpoints, symbols, eps, show.min, show.max)
  } else {
    if (!is.logical(x)) stop("'x' must be numeric or logical")
    if (missing(symbols)) symbols <- c(".", "|")
    if (length(symbols) != 2L) stop("must have 2 'symbols' for logical 'x' argument")
    codes <- symbols[x + 1L]
  }
  missingSymbol <- if (is.character(na)) na else if (na) "?" else ""
  codes[absent] <- missingSymbol
  attributes(codes) <- attributes(x)
  if (is.matrix(x) && lower.triangular) codes[!lower.tri(x, diag = diag.lower.tri)] <- ""
  if (length(dim(x)) >= 2L) {
    has.colnames <- !is.null(colnames(x))
    codes <- .shortenHeadings(codes, abbr.colnames)
  }
  if (legend && numeric.x) {
    key <- .symbolLegend(cutpoints, symbols)
    attr(codes, "legend") <- if (any(absent) && nzchar(missingSymbol)) paste0(key, " \t    ## NA: ", sQuote(missingSymbol)) else key
  }
  noquote(codes)
}

.intervalSymbols <- function(x, cutpoints, symbols, eps, lowest, highest) {
  limits <- range(cutpoints)
  if (anyDuplicated(cutpoints)) stop("'cutpoints' must be unique")
  if (length(symbols) != length(cutpoints) - 1L) stop("number of 'cutpoints' must be one more than number of symbols")
  if (any(x < limits[1L] - eps | x > limits[2L] + eps, na.rm = TRUE)) {
    stop("'x' must be between ", format(limits[1L]), " and ", format(limits[2L]))
  }
  codes <- symbols[findInterval(x, cutpoints, left.open = TRUE, all.inside = TRUE)]
  if (!is.null(highest)) codes[which(x >= limits[2L] - eps)] <- if (is.character(highest)) highest else format(limits[2L], digits = 1)
  if (!is.null(lowest)) codes[which(x <= limits[1L] + eps)] <- if (is.character(lowest)) lowest else format(limits[1L], digits = 1)
  codes
}

.symbolLegend <- function(cutpoints, symbols) {
  bounds <- vapply(cutpoints, format, "")
  paste(c(paste(bounds[seq_along(symbols)], sQuote(symbols)), bounds[length(bounds)]), collapse = " ")
}

# Column names that suit cells of one character: abbreviated, or blank.
.shortenHeadings <- function(codes, abbreviation) {
  if (is.null(dimnames(codes))) dimnames(codes) <- vector("list", length(dim(codes)))
  headings <- colnames(codes)
  if (is.null(headings) || is.null(abbreviation)) colnames(codes) <- character(ncol(codes))
  else if (abbreviation > 0) colnames(codes) <- abbreviate(headings, minlength = as.integer(abbreviation))
  codes
}
