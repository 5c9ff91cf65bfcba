#' Joins two data frames on the columns that they share, or on others.
merge <- function(x, y, ...) UseMethod("merge")

merge.default <- function(x, y, ...) merge(as.data.frame(x), as.data.frame(y), ...)

merge.data.frame <- function(x, y, by = intersect(names(x), names(y)), by.x = by, by.y = by, all = FALSE,
                             all.x = all, all.y = all, sort = TRUE, suffixes = c(".x", ".y"), no.dups = TRUE,
                             incomparables = NULL, ...) {
    y <- as.data.frame(y)
    left <- .keyedFrame(as.data.frame(x), by.x)
    right <- .keyedFrame(y, by.y)
    if (length(left$keys) != length(right$keys)) stop("'by.x' and 'by.y' specify different numbers of columns")
    if (length(left$keys) > 1L && !is.null(incomparables))
        stop("'incomparables' is supported only for merging on a single column")
    rows <- if (length(left$keys)) .matchingRows(left$keys, right$keys, incomparables)
            else list(x = rep(seq_len(nrow(x)), nrow(y)), y = rep(seq_len(nrow(y)), each = nrow(x)))
    onlyX <- if (all.x) rows$onlyX
    onlyY <- if (all.y) rows$onlyY
    keys <- .numberedRows(left$keys, c(rows$x, onlyX))
    if (length(onlyY)) keys <- rbind(keys, structure(.numberedRows(right$keys, onlyY), names = names(keys)))
    fromX <- c(rows$x, onlyX, rep(NA_integer_, length(onlyY)))
    fromY <- c(rows$y, rep(NA_integer_, length(onlyX)), onlyY)
    shown <- if (!sort || !length(keys)) seq_along(fromX)
             else if (all.x || all.y) do.call(order, unname(as.list(keys)))
             else order(.keyRanks(rows$labels)[rows$x])
    columns <- c(.numberedRows(keys, shown), .numberedRows(left$rest, fromX[shown]),
                 .numberedRows(right$rest, fromY[shown]))
    names(columns) <- .mergedNames(names(keys), names(left$rest), names(right$rest), suffixes, no.dups)
    structure(columns, row.names = .set_row_names(length(shown)), class = "data.frame")
}

# A frame cut into its key columns and the rest. Column 0, or "row.names", stands for the row names.
.keyedFrame <- function(frame, by) {
    if (is.character(by)) {
        known <- c("row.names", names(frame))
        if (!all(by %in% known) || any(by %in% known[duplicated(known)]))
            stop(if (length(by) == 1L) "'by' must specify a uniquely valid column"
                 else "'by' must specify uniquely valid columns")
        by <- match(by, known) - 1L
    } else if (is.logical(by)) {
        if (length(by) != length(frame)) stop("'by' must match number of columns")
        by <- which(by)
    } else if (!is.null(by) && (!is.numeric(by) || any(by < 0 | by > length(frame)))) {
        stop("'by' must match numbers of columns")
    }
    by <- unique(by)
    if (any(by == 0)) {
        frame <- cbind(Row.names = I(row.names(frame)), frame)
        by <- by + 1L
    }
    list(keys = frame[by], rest = frame[setdiff(seq_along(frame), by)])
}

.matchingRows <- function(left, right, incomparables) {
    if (length(left) == 1L) {
        plain <- function(key) if (is.factor(key)) as.character(key) else key
        x <- plain(left[[1L]])
        y <- plain(right[[1L]])
    } else {
        both <- rbind(left, structure(right, names = names(left)), make.row.names = FALSE)
        joined <- do.call(paste, c(unname(as.list(both)), sep = "\r"))
        x <- joined[seq_len(nrow(left))]
        y <- joined[nrow(left) + seq_len(nrow(right))]
    }
    shared <- unique(x[match(x, y, 0L, incomparables) > 0L])
    c(.pairRows(match(x, shared, 0L), match(y, shared, 0L)), list(labels = x))
}

# Sorts only the distinct keys.
.keyRanks <- function(keys) {
    distinct <- unique(keys)
    match(keys, distinct[order(distinct)])
}

.mergedNames <- function(keys, left, right, suffixes, no.dups) {
    inLeft <- left %in% right
    inRight <- right %in% c(left, if (no.dups) keys)
    left[inLeft] <- paste0(left[inLeft], suffixes[1L])
    right[inRight] <- paste0(right[inRight], suffixes[2L])
    merged <- c(keys, left, right)
    repeated <- unique(merged[duplicated(merged)])
    if (length(repeated))
        warning(sprintf(if (length(repeated) == 1L) "column name %s is duplicated in the result"
                        else "column names %s are duplicated in the result", toString(sQuote(repeated))))
    merged
}
