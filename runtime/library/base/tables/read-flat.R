# Reads flat tables from text.

#' Reads a flat table as `write.ftable` writes it. Given `row.var.names` and `col.vars`, reads one that has no header.
read.ftable <- function(file, sep = "", quote = "\"", row.var.names, col.vars, skip = 0) {
    if (missing(row.var.names) != missing(col.vars)) stop("'row.var.names' and 'col.vars' must be given together")
    lines <- readLines(file)
    rows <- lapply(lines, function(line) {
        fields <- scan(text = line, what = "", sep = sep, quote = quote, na.strings = character(), strip.white = TRUE, quiet = TRUE)
        fields[nzchar(fields)]
    })
    names(rows) <- seq_along(rows)
    rows <- rows[seq_along(rows) > skip & lengths(rows) > 0L]
    header <- if (missing(col.vars)) .flatHeader(rows) else list(size = 0L, names = row.var.names, columns = col.vars)
    if (is.null(header) || length(rows) <= header$size) stop("file is not in the format of a flat table")
    .flatBody(rows[seq_along(rows) > header$size], header$names, header$columns)
}

# The number of lines in the header, the names of the row variables and the levels of the column variables.
.flatHeader <- function(rows) {
    counts <- lengths(rows)
    if (length(rows) < 3L) return(NULL)
    if (counts[1L] == 1L) {
        # The column variable's name stands alone, and its levels follow the names of the row variables.
        depth <- seq_len(counts[2L] - min(counts[-(1:2)]) + 1L)
        return(list(size = 2L, names = rows[[2L]][depth], columns = structure(list(rows[[2L]][-depth]), names = rows[[1L]])))
    }
    for (size in 2:(length(rows) - 1L)) {
        above <- rows[seq_len(size - 1L)]
        columns <- structure(lapply(above, function(row) unique(row[-1L])), names = vapply(above, `[`, "", 1L, USE.NAMES = FALSE))
        if (counts[size + 1L] == counts[size] + prod(lengths(columns))) return(list(size = size, names = rows[[size]], columns = columns))
    }
    NULL
}

# Rows are named by their line numbers. A row leaves out the leading labels that it shares with the one above.
.flatBody <- function(rows, names, columns) {
    width <- prod(lengths(columns))
    labels <- matrix("", length(rows), length(names))
    cells <- matrix(0, length(rows), width)
    for (i in seq_along(rows)) {
        given <- length(rows[[i]]) - width
        fewest <- if (i == 1L) length(names) else 1L
        if (given < fewest || given > length(names)) .stopInCaller("line ", names(rows)[i], " has the wrong number of fields")
        labels[i, ] <- c(labels[max(1L, i - 1L), seq_len(length(names) - given)], rows[[i]][seq_len(given)])
        texts <- rows[[i]][-seq_len(given)]
        cells[i, ] <- suppressWarnings(as.double(texts))
        if (any(is.na(cells[i, ]) & !texts %in% c("NA", "NaN"))) .stopInCaller("line ", names(rows)[i], " has a cell that is not a number")
    }
    levels <- structure(lapply(seq_along(names), function(j) unique(labels[, j])), names = names)
    places <- 0
    for (j in seq_along(levels)) places <- places * length(levels[[j]]) + match(labels[, j], levels[[j]]) - 1
    if (anyDuplicated(places) || length(places) != prod(lengths(levels)))
        .stopInCaller("the table must have one row for each combination of row labels")
    structure(cells[order(places), , drop = FALSE], row.vars = levels, col.vars = columns, class = "ftable")
}
