#' The parts of strings that `regexpr` or its kin found; with `invert`, the parts between; with NA, both.
regmatches <- function(x, m, invert = FALSE) {
    if (length(x) != length(m)) stop("'x' and 'm' must have the same length")
    labels <- names(x)
    x <- as.character(x)
    if (!is.list(m) && isFALSE(invert)) {
        found <- !is.na(m) & m > 0L
        names(x) <- labels
        return(.matchedText(x[found], m[found], attr(m, "match.length")[found], attr(m, "useBytes")))
    }
    parts <- lapply(seq_along(x), function(i) {
        if (is.list(m)) .matchParts(x[i], m[[i]], attr(m[[i]], "match.length"), attr(m[[i]], "useBytes"), invert)
        else .matchParts(x[i], m[i], attr(m, "match.length")[i], attr(m, "useBytes"), invert)
    })
    names(parts) <- labels
    parts
}

.matchedText <- function(text, starts, sizes, inBytes) {
    ends <- starts + sizes - 1L
    if (!isTRUE(inBytes) || all(Encoding(text) == "unknown")) return(substring(text, starts, ends))
    cut <- function(string, start, end) rawToChar(charToRaw(string)[seq_len(max(0L, end - start + 1L)) + start - 1L])
    unlist(Map(cut, text, starts, ends), use.names = FALSE)
}

.matchParts <- function(text, starts, sizes, inBytes, invert) {
    if (is.na(starts[1L]) || starts[1L] < 0L) return(if (isFALSE(invert)) character() else text)
    matched <- .matchedText(text, starts, sizes, inBytes)
    if (isFALSE(invert)) {
        if (is.matrix(starts)) return(array(matched, dim(starts), dimnames(starts)))
        names(matched) <- names(starts)
        return(matched)
    }
    gapStarts <- c(1L, starts + sizes)
    gapSizes <- c(starts, nchar(text, "bytes") + 1L) - gapStarts
    if (any(gapSizes < 0L)) stop("need non-overlapping matches for 'invert = TRUE'")
    gaps <- .matchedText(text, gapStarts, gapSizes, inBytes)
    if (is.na(invert)) .interleave(gaps, matched) else gaps
}

.interleave <- function(outer, inner) {
    both <- character(length(outer) + length(inner))
    both[2L * seq_along(outer) - 1L] <- outer
    both[2L * seq_along(inner)] <- inner
    both
}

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
