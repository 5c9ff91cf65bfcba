# The Debian control format: records of "Field: value" lines, separated by blank lines.

#' Reads records in Debian control format into a character matrix, or with `all` a data frame that keeps repeated fields.
read.dcf <- function(file, fields = NULL, all = FALSE, keep.white = NULL) {
    entries <- .controlEntries(readLines(file, warn = FALSE), keep.white)
    count <- max(0L, entries$record)
    fields <- .orElse(fields, unique(entries$field))
    if (all) {
        columns <- lapply(fields, function(field) {
            chosen <- entries$field == field
            values <- unname(split(entries$value[chosen], factor(entries$record[chosen], seq_len(count))))
            values[lengths(values) == 0L] <- NA_character_
            if (any(lengths(values) > 1L)) values else unlist(values)
        })
        return(structure(columns, names = fields, row.names = seq_len(count), class = "data.frame"))
    }
    values <- matrix(NA_character_, count, length(fields), dimnames = list(NULL, fields))
    places <- cbind(entries$record, match(entries$field, fields))
    wanted <- !is.na(places[, 2L])
    values[places[wanted, , drop = FALSE]] <- entries$value[wanted]
    values
}

# The record, field and value of each entry, with its continuation lines joined.
.controlEntries <- function(lines, keep.white) {
    isBlank <- !grepl("[^[:space:]]", lines)
    opensRecord <- !isBlank & c(TRUE, isBlank)[seq_along(lines)]
    opensEntry <- grepl("^[^[:space:]:]+:", lines)
    malformed <- which(!isBlank & !opensEntry & (opensRecord | !grepl("^[[:blank:]]", lines)))[1L]
    if (!is.na(malformed)) .stopInCaller("line ", malformed, ", starting '", substr(lines[malformed], 1L, 20L), "', is malformed")
    field <- sub(":.*", "", lines[opensEntry])
    entry <- cumsum(opensEntry)[!isBlank]
    texts <- ifelse(opensEntry, sub("^[^:]*:[[:blank:]]*", "", lines), sub("^[[:blank:]]+\\.[[:blank:]]*$", "", lines))[!isBlank]
    isTrimmed <- !field %in% keep.white
    texts[isTrimmed[entry]] <- trimws(texts[isTrimmed[entry]])
    value <- vapply(split(texts, entry), paste, "", collapse = "\n", USE.NAMES = FALSE)
    value[isTrimmed] <- trimws(value[isTrimmed])
    list(record = cumsum(opensRecord)[opensEntry], field = field, value = value)
}

#' Writes each row of a data frame, or of what converts to one, as a record in Debian control format.
write.dcf <- function(x, file = "", append = FALSE, useBytes = FALSE, indent = 0.1 * getOption("width"),
                      width = 0.9 * getOption("width"), keep.white = NULL) {
    if (!is.data.frame(x)) x <- as.data.frame(x, stringsAsFactors = FALSE, optional = is.list(x))
    lines <- character()
    for (i in seq_len(nrow(x))) {
        record <- unlist(lapply(seq_along(x), function(j) {
            values <- as.character(x[[j]][[i]])
            field <- names(x)[j]
            lapply(values[!is.na(values)], .controlLines, field, field %in% keep.white, indent, width)
        }))
        lines <- c(lines, if (length(lines) > 0L && length(record) > 0L) "", record)
    }
    if (identical(file, "")) {
        file <- stdout()
    } else if (is.character(file)) {
        file <- base::file(file, if (append) "a" else "w")
        on.exit(close(file))
    }
    writeLines(lines, file, useBytes = useBytes)
}

.controlLines <- function(value, field, keepsWhite, indent, width) {
    text <- paste0(field, ":", if (nzchar(value)) " ", value)
    lines <- if (keepsWhite) strsplit(text, "\n", fixed = TRUE)[[1L]] else strwrap(text, width, exdent = indent)
    lines[!grepl("[^[:space:]]", lines)] <- if (keepsWhite) "." else " ."
    # A line that starts in the first column would be read as a new field.
    needsIndent <- seq_along(lines) > 1L & (keepsWhite | !startsWith(lines, " "))
    paste0(ifelse(needsIndent, " ", ""), lines)
}
