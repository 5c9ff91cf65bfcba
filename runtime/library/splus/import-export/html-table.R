# Tables for web pages.

.htmlText <- function(text) {
  entities <- c("&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\"" = "&quot;")
  for (character in names(entities)) text <- gsub(character, entities[[character]], text, fixed = TRUE)
  text
}

.htmlElement <- function(tag, text, attributes = "") {
  paste0("<", tag, attributes, ">", .htmlText(text), "</", tag, ">", recycle0 = TRUE)
}

.htmlColumn <- function(column, digits) {
  text <- if (is.numeric(column)) format(column, digits = digits, trim = TRUE) else as.character(column)
  text[is.na(text)] <- "NA"
  .htmlElement("td", text, if (is.numeric(column)) " align=\"right\"" else "")
}

# A matrix or a data frame as lines of HTML.
.htmlGrid <- function(x, caption, digits) {
  if (is.data.frame(x)) x <- do.call(data.frame, c(as.list(x), list(row.names = rownames(x), check.names = FALSE)))
  columns <- lapply(seq_len(ncol(x)), function(j) .htmlColumn(if (is.data.frame(x)) x[[j]] else x[, j], digits))
  labels <- if (!is.null(rownames(x))) list(.htmlElement("th", rownames(x), " scope=\"row\""))
  rows <- do.call(paste0, c(labels, columns))
  if (!is.null(colnames(x))) {
    headings <- c(if (!is.null(labels)) "<td></td>", .htmlElement("th", colnames(x), " scope=\"col\""))
    rows <- c(paste(headings, collapse = ""), rows)
  }
  c("<table border=\"1\">", .htmlElement("caption", caption), paste0("<tr>", rows, "</tr>", recycle0 = TRUE), "</table>")
}

.htmlTables <- function(x, caption, digits) {
  if (is.list(x) && !is.data.frame(x)) {
    tables <- lapply(seq_along(x), function(i) .htmlTables(x[[i]], names(x)[i], digits))
    return(c(.htmlElement("h3", caption), unlist(tables)))
  }
  if (length(dim(x)) > 2L) stop("an array of more than two dimensions cannot be a table", call. = FALSE)
  if (!is.null(x) && !is.atomic(x) && !is.data.frame(x)) x <- deparse(x)
  if (length(dim(x)) < 2L) {
    cells <- if (is.numeric(x)) as.vector(unclass(x)) else as.character(x)
    x <- matrix(cells, nrow = 1L, dimnames = list(NULL, names(x)))
  }
  .htmlGrid(x, caption, digits)
}

#' A vector, a matrix, a data frame or a list of them as HTML: lines of text, which go to `file` if it is given.
html.table <- function(x, file = NULL, append = FALSE, main = NULL, digits = getOption("digits")) {
  lines <- .htmlTables(x, if (length(main) > 0L) paste(main, collapse = " "), digits)
  if (is.null(file)) return(lines)
  cat(paste0(lines, "\n"), file = file, sep = "", append = append)
  invisible(lines)
}
