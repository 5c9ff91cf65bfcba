#' Writes a data frame or matrix as text, one row on each line.
write.table <- function(x, file = "", append = FALSE, quote = TRUE, sep = " ", eol = "\n", na = "NA", dec = ".",
                        row.names = TRUE, col.names = TRUE, qmethod = c("escape", "double"), fileEncoding = "") {
    qmethod <- match.arg(qmethod)
    if (!is.data.frame(x) && !is.matrix(x)) x <- data.frame(x)
    if (!is.character(dec) || nchar(dec) != 1L) stop("'dec' must be a single character")
    columns <- .flatColumns(x)
    quoted <- vapply(columns, function(column) is.character(column) || is.factor(column), NA)
    if (is.numeric(quote)) {
        if (any(quote < 0 | quote > length(columns))) stop("invalid numbers in 'quote'")
        quoted <- quoted & seq_along(columns) %in% quote
    } else if (!isTRUE(quote)) {
        if (!isFALSE(quote)) stop("invalid 'quote' specification")
        quoted[] <- FALSE
    }
    label <- function(texts) if (isFALSE(quote)) texts else .quotedCells(texts, qmethod)

    rowLabels <- .tableLabels(row.names, rownames(x), seq_len(nrow(x)), "row.names")
    leavesCorner <- identical(col.names, NA)
    if (leavesCorner && is.null(rowLabels)) stop("'col.names = NA' makes no sense when 'row.names = FALSE'")
    headings <- .tableLabels(if (leavesCorner) TRUE else col.names, names(columns), seq_along(columns), "col.names")
    if (append && !is.null(headings)) warning("appending column names to file")
    header <- if (!is.null(headings)) paste(label(c(if (leavesCorner) "", headings)), collapse = sep)

    cells <- lapply(seq_along(columns), function(j) .cellText(columns[[j]], quoted[[j]], qmethod, na, dec))
    if (!is.null(rowLabels)) cells <- c(list(label(rowLabels)), cells)
    rows <- do.call(paste, c(cells, sep = sep))
    if (is.character(file) && nzchar(file)) {
        file <- file(file, if (append) "a" else "w", encoding = fileEncoding)
        on.exit(close(file))
    }
    writeLines(c(header, rows), file, sep = eol)
}

# The columns as a named list of vectors, with matrix and data frame columns spread out.
.flatColumns <- function(x, prefix = NULL) {
    labels <- colnames(x)
    if (is.null(labels)) labels <- paste0(if (is.null(prefix)) "V", seq_len(ncol(x)))[seq_len(ncol(x))]
    if (!is.null(prefix)) labels <- if (ncol(x) == 1L) prefix else paste(prefix, labels, sep = ".")
    parts <- lapply(seq_len(ncol(x)), function(j) {
        column <- if (is.data.frame(x)) x[[j]] else x[, j]
        if (length(dim(column)) == 2L) .flatColumns(column, labels[j]) else structure(list(column), names = labels[j])
    })
    c(structure(list(), names = character()), unlist(parts, recursive = FALSE))
}

# NULL for FALSE, the table's own labels for TRUE, and else the given ones.
.tableLabels <- function(given, own, numbers, argument) {
    if (isFALSE(given)) return(NULL)
    if (isTRUE(given)) return(as.character(if (is.null(own)) numbers else own))
    if (is.logical(given) || length(given) != length(numbers)) stop("invalid '", argument, "' specification", call. = FALSE)
    as.character(given)
}

.quotedCells <- function(texts, qmethod) {
    inner <- gsub("\"", if (qmethod == "double") "\"\"" else "\\\"", texts, fixed = TRUE)
    paste0("\"", inner, "\"", recycle0 = TRUE)
}

.cellText <- function(column, quoted, qmethod, na, dec) {
    texts <- as.character(column)
    if (quoted) texts <- .quotedCells(texts, qmethod)
    else if (dec != "." && (is.numeric(column) || is.complex(column))) texts <- chartr(".", dec, texts)
    texts[is.na(column)] <- na
    texts
}

#' Writes comma-separated values.
write.csv <- function(...) .writeDelimited(list(...), ",", ".")

#' Writes semicolon-separated values with decimal commas.
write.csv2 <- function(...) .writeDelimited(list(...), ";", ",")

.writeDelimited <- function(given, sep, dec) {
    fixed <- c("append", "col.names", "sep", "dec", "qmethod")
    formal <- names(formals(write.table))[pmatch(names(given), names(formals(write.table)))]
    for (name in intersect(formal, fixed)) warning("attempt to set '", name, "' ignored", call. = FALSE)
    hasRowNames <- !any(vapply(given[formal %in% "row.names"], isFALSE, NA))
    given[formal %in% fixed] <- NULL
    settings <- list(sep = sep, dec = dec, qmethod = "double", col.names = if (hasRowNames) NA else TRUE)
    do.call("write.table", c(given, settings))
}
