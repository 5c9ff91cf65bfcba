#' Prints a factor's labels. Its levels follow if it is ordered or some are unused.
print.factor <- function(x, quote = FALSE, ...) {
  .printLabels(x, quote, ...)
  levels <- levels(x)
  if (is.ordered(x)) cat("\n", paste(levels, collapse = " < "), "\n")
  else if (!all(seq_along(levels) %in% as.integer(x))) {
    cat("Levels:\n")
    print(levels)
  }
  invisible(x)
}

#' Prints a one-way table as a named vector, and any other as an array.
print.table <- function(x, quote = FALSE, na.print = if (is.character(x)) "", ...) {
  cells <- unclass(x)
  if (length(dim(x)) < 2L) cells <- structure(as.vector(cells), names = names(x))
  else cells <- array(cells, dim(x), dimnames(x))
  if (is.character(cells) && is.matrix(cells) && !is.null(colnames(cells))) {
    # A table of text has placed its headings already, so they fill their columns.
    colnames(cells) <- vapply(seq_len(ncol(cells)), function(j) format(c(colnames(cells)[j], cells[, j]))[1L], "")
  }
  print.default(cells, quote = quote, na.print = na.print, ...)
  invisible(x)
}

#' As R's, but the figures of a numeric vector are rounded to four significant digits.
summary.default <- function(object, ..., digits = max(3L, getOption("digits") - 3L)) {
  base::summary.default(object, ..., digits = digits)
}

print.summaryDefault <- function(x, ...) {
  print.table(x, ...)
}

#' Prints a formula alone: in S it has no environment.
print.formula <- function(x, ...) base::print.formula(x, showEnv = FALSE, ...)

#' Prints a matrix, with other labels if they are given.
print.matrix <- function(x, ..., rowlab, collab) {
  labelled <- x
  if (!missing(rowlab)) rownames(labelled) <- rowlab
  if (!missing(collab)) colnames(labelled) <- collab
  print.default(labelled, ...)
  invisible(x)
}

#' Prints eigenvalues and eigenvectors as the plain list that they are.
print.eigen <- function(x, ...) {
  print(unclass(x), ...)
  invisible(x)
}
