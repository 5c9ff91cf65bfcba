# For each row, the number of the first row that equals it.
.rowIdentities <- function(frame) {
    identities <- rep(1L, nrow(frame))
    for (column in frame) {
        own <- if (length(dim(column)) == 2L) .rowIdentities(as.data.frame(column))
               else if (is.factor(column)) match(unclass(column), unclass(column))
               else match(column, column)
        pairs <- (identities - 1) * nrow(frame) + own
        identities <- match(pairs, pairs)
    }
    identities
}

.refuseIncomparables <- function(incomparables) {
    if (!isFALSE(incomparables)) stop("argument 'incomparables != FALSE' is not used (yet)")
}

#' Rows that repeat an earlier one.
duplicated.data.frame <- function(x, incomparables = FALSE, fromLast = FALSE, ...) {
    .refuseIncomparables(incomparables)
    if (length(x)) duplicated(.rowIdentities(x), fromLast = fromLast) else logical()
}

anyDuplicated.data.frame <- function(x, incomparables = FALSE, fromLast = FALSE, ...) {
    .refuseIncomparables(incomparables)
    anyDuplicated(.rowIdentities(x), fromLast = fromLast)
}

unique.data.frame <- function(x, incomparables = FALSE, fromLast = FALSE, ...) {
    x[!duplicated.data.frame(x, incomparables, fromLast), , drop = FALSE]
}
