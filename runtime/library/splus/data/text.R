#' Splits strings into fields: element k of the result has field k of every string.
unpaste <- function(str, sep = "/") {
  # A separator at the end keeps an empty last field.
  fields <- strsplit(paste0(as.character(str), sep, recycle0 = TRUE), sep, fixed = TRUE)
  fieldAt <- function(k) vapply(fields, function(parts) if (k <= length(parts)) parts[[k]] else "", "")
  lapply(seq_len(max(0L, lengths(fields))), fieldAt)
}

#' Strings in lower case.
lowerCase <- function(x) tolower(x)

#' Strings in upper case.
upperCase <- function(x) toupper(x)

#' The codes of all the characters in some strings.
AsciiToInt <- function(strings) as.integer(unlist(lapply(strings, utf8ToInt)))

#' Which strings have only blanks. An empty one counts if `empty`.
is.all.white <- function(x, empty = FALSE) grepl(if (empty) "^\\s*$" else "^\\s+$", x)

#' Replaces each match of a regular expression.
substituteString <- function(pattern, replacement, text) gsub(pattern, replacement, text)

#' The number of rows; of a vector, its length.
numRows <- function(x) NROW(x)

#' The number of columns; of a vector, 1.
numCols <- function(x) NCOL(x)

#' The row names; of a vector, its names.
rowIds <- function(x) if (is.null(dim(x))) names(x) else rownames(x)

`rowIds<-` <- function(x, value) {
  if (is.null(dim(x))) names(x) <- value else rownames(x) <- value
  x
}

#' The column names.
colIds <- function(x) colnames(x)

`colIds<-` <- function(x, value) {
  colnames(x) <- value
  x
}

# One column of a table as the strings to write.
.writtenCells <- function(column, quote.strings, na, sep) {
  cells <- splus::as.character(column)
  if (is.numeric(column) && sep == getOption("OutDec")) cells <- ifelse(grepl(sep, cells, fixed = TRUE), .quoteCells(cells), cells)
  if (quote.strings && (is.character(column) || is.factor(column))) cells <- .quoteCells(cells)
  cells[splus::is.na(column)] <- splus::as.character(na)
  cells
}

.quoteCells <- function(cells) paste0("\"", gsub("\"", "\"\"", cells, fixed = TRUE), "\"", recycle0 = TRUE)

#' Writes a matrix or a data frame as delimited text. `dimnames.write` is T, F, "rownames" or "colnames".
write.table <- function(data, file = "", sep = ",", append = FALSE, quote.strings = FALSE, dimnames.write = TRUE,
                        na = NA, end.of.row = eol, row.names = wanted[1L], col.names = wanted[2L], eol = "\n") {
  wanted <- if (is.character(dimnames.write)) 1:2 == pmatch(dimnames.write, c("rownames", "colnames")) else rep(dimnames.write, 2L)
  if (anyNA(wanted)) stop("'dimnames.write' must be T, F, \"rownames\" or \"colnames\"")
  if (is.list(data)) data <- do.call(data.frame, c(list(data), check.names = FALSE))
  else data <- as.matrix(if (is.factor(data)) as.character(data) else data)
  rowLabels <- if (is.character(row.names)) row.names else if (row.names) rownames(data)
  header <- if (is.character(col.names)) col.names else if (col.names) colnames(data)
  columns <- lapply(seq_len(ncol(data)), function(j) .writtenCells(data[, j], quote.strings, na, sep))
  if (!is.null(rowLabels)) columns <- c(list(if (quote.strings) .quoteCells(rowLabels) else rowLabels), columns)
  lines <- do.call(paste, c(columns, sep = sep))
  if (!is.null(header)) {
    header <- c(if (!is.null(rowLabels)) "row.names", header)
    lines <- c(paste(if (quote.strings) .quoteCells(header) else header, collapse = sep), lines)
  }
  cat(paste0(lines, end.of.row, recycle0 = TRUE), file = file, sep = "", append = append)
  invisible(NULL)
}
