#' Replaces the parts of strings that `regmatches` would give.
`regmatches<-` <- function(x, m, invert = FALSE, value) {
    pieces <- regmatches(x, m, invert = NA)
    result <- as.character(x)
    names(result) <- names(x)
    changed <- if (isFALSE(invert)) which(lengths(pieces) > 1L) else which(!is.na(result))
    if (length(changed) == 0L) return(result)
    if (length(value) == 0L) stop("must have replacement values for matches")
    if (!is.list(m) && isFALSE(invert)) {
        replacements <- vector("list", length(x))
        replacements[changed] <- rep_len(as.character(value), length(changed))
    } else {
        replacements <- rep_len(as.list(value), length(x))
    }
    for (i in changed) {
        parts <- pieces[[i]]
        replacement <- as.character(replacements[[i]])
        if (anyNA(replacement)) stop("missing replacement values are not allowed")
        if (length(replacement) == 0L) stop("must have replacement values for matches")
        chosen <- is.na(invert) | seq_along(parts) %% 2L == invert
        parts[chosen] <- rep_len(replacement, sum(chosen))
        result[i] <- paste(parts, collapse = "")
    }
    result
}
