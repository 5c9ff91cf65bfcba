#' Reads comma-separated values.
read.csv <- function(file, header = TRUE, sep = ",", quote = "\"", dec = ".", fill = TRUE, comment.char = "", ...)
    .readDelimited(file, header, sep, quote, dec, fill, comment.char, ...)

#' Reads semicolon-separated values with decimal commas.
read.csv2 <- function(file, header = TRUE, sep = ";", quote = "\"", dec = ",", fill = TRUE, comment.char = "", ...)
    .readDelimited(file, header, sep, quote, dec, fill, comment.char, ...)

#' Reads tab-separated values.
read.delim <- function(file, header = TRUE, sep = "\t", quote = "\"", dec = ".", fill = TRUE, comment.char = "", ...)
    .readDelimited(file, header, sep, quote, dec, fill, comment.char, ...)

#' Reads tab-separated values with decimal commas.
read.delim2 <- function(file, header = TRUE, sep = "\t", quote = "\"", dec = ",", fill = TRUE, comment.char = "", ...)
    .readDelimited(file, header, sep, quote, dec, fill, comment.char, ...)

.readDelimited <- function(file, header, sep, quote, dec, fill, comment.char, ...) {
    if (missing(file) && "text" %in% names(list(...))) file <- ""
    read.table(file, header, sep, quote, dec, fill = fill, comment.char = comment.char, ...)
}

#' Reads fields of fixed widths. A negative width skips columns, and a list gives records of several lines.
read.fwf <- function(file, widths, header = FALSE, sep = "\t", skip = 0L, row.names, col.names, n = -1L,
                     buffersize = 2000, fileEncoding = "", ...) {
    if (!is.list(widths)) widths <- list(widths)
    height <- length(widths)
    before <- skip + header
    lines <- readLines(file, if (n < 0) -1L else before + n * height, warn = FALSE, encoding = fileEncoding)
    heading <- if (header) lines[before]
    lines <- lines[seq_along(lines) > before]
    if (length(lines) %% height != 0L) warning("last record incomplete, ", length(lines) %% height, " lines discarded")
    starts <- (seq_len(length(lines) %/% height) - 1L) * height
    columns <- lapply(seq_len(height), function(k) .fixedFields(lines[starts + k], widths[[k]]))
    rows <- do.call(paste, c(unlist(columns, recursive = FALSE), sep = sep))
    given <- c(if (!missing(row.names)) list(row.names = row.names), if (!missing(col.names)) list(col.names = col.names))
    do.call(read.table, c(list(text = c(heading, rows), header = header, sep = sep), given, list(...)))
}

.fixedFields <- function(lines, widths) {
    ends <- cumsum(abs(widths))
    lapply(which(widths >= 0), function(j) {
        fields <- substring(lines, ends[j] - widths[j] + 1L, ends[j])
        fields[!nzchar(fields)] <- "NA"
        fields
    })
}

.convertColumn <- function(texts, class) {
    switch(class,
           factor = factor(texts),
           Date = as.Date(texts),
           POSIXct = as.POSIXct(texts),
           logical = , integer = , numeric = , complex = , character = as.vector(texts, class),
           as(texts, class))
}

#' Converts text to the simplest type that holds it.
type.convert <- function(x, ...) UseMethod("type.convert")

#' Converts each element.
type.convert.list <- function(x, ...) {
    x[] <- lapply(x, type.convert, ...)
    x
}

#' Converts each column.
type.convert.data.frame <- function(x, ...) type.convert.list(x, ...)
