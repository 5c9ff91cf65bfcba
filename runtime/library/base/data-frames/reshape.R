#' Moves repeated measurements between columns (wide) and rows (long).
reshape <- function(data, varying = NULL, v.names = NULL, timevar = "time", idvar = "id", ids = 1L:NROW(data),
                    times = seq_along(varying[[1L]]), drop = NULL, direction, new.row.names = NULL, sep = ".",
                    split = if (sep == "") list(regexp = "[A-Za-z][0-9]", include = TRUE)
                            else list(regexp = sep, include = FALSE, fixed = TRUE)) {
    if (!is.character(sep) || length(sep) != 1L) stop("'sep' must be a character string")
    if (missing(direction)) {
        if (is.null(attr(data, "reshapeLong")) == is.null(attr(data, "reshapeWide")))
            stop("'direction' must be given for data that reshape did not make")
        direction <- if (is.null(attr(data, "reshapeLong"))) "long" else "wide"
    }
    direction <- match.arg(direction, c("wide", "long"))
    undo <- attr(data, if (direction == "wide") "reshapeLong" else "reshapeWide")
    if (!is.null(undo) && missing(timevar) && missing(idvar) && missing(v.names) && is.null(varying)) {
        varying <- undo$varying
        v.names <- undo$v.names
        timevar <- undo$timevar
        idvar <- undo$idvar
        if (direction == "long") times <- undo$times
    }
    columnNames <- function(chosen) if (is.character(chosen)) chosen else names(data)[chosen]
    if (is.matrix(varying)) varying <- base::split(c(varying), row(varying))
    if (is.list(varying)) {
        varying <- lapply(varying, columnNames)
    } else if (!is.null(varying) && is.null(v.names)) {
        varying <- .guessVarying(columnNames(varying), split)
        v.names <- attr(varying, "v.names")
        if (missing(times)) times <- attr(varying, "times")
    } else if (!is.null(varying)) {
        if (length(varying) %% length(v.names) != 0L)
            stop("length of 'v.names' does not evenly divide length of 'varying'")
        varying <- base::split(columnNames(varying), factor(v.names, v.names))
        varying <- structure(varying, v.names = v.names, times = times)
    }
    kept <- data
    kept[intersect(columnNames(drop), names(data))] <- NULL
    attr(kept, "reshapeLong") <- attr(kept, "reshapeWide") <- NULL
    if (direction == "wide") result <- .reshapeWide(kept, varying, v.names, timevar, idvar, sep)
    else result <- .reshapeLong(kept, varying, v.names, timevar, idvar, ids, times, is.null(new.row.names))
    if (!is.null(new.row.names)) row.names(result) <- new.row.names
    result
}

# Splits names such as x.1 into a variable and a time.
.guessVarying <- function(columns, rule) {
    at <- regexpr(rule$regexp, columns, fixed = isTRUE(rule$fixed))
    if (any(at < 0L)) stop("failed to guess time-varying variables from their names")
    stems <- substr(columns, 1L, if (rule$include) at else at - 1L)
    suffixes <- substring(columns, at + if (rule$include) 1L else attr(at, "match.length"))
    times <- unique(suffixes)
    numbers <- suppressWarnings(as.numeric(times))
    structure(split(columns, factor(stems, unique(stems))), v.names = unique(stems),
              times = if (anyNA(numbers)) times else numbers)
}

.reshapeLong <- function(data, varying, v.names, timevar, idvar, ids, times, namesRows) {
    if (is.null(varying)) stop("no 'reshapeWide' attribute, must specify 'varying'")
    if (any(lengths(varying) != length(varying[[1L]]))) stop("'varying' arguments must be the same length")
    if (length(varying[[1L]]) != length(times)) stop("'lengths(varying)' must all match 'length(times)'")
    undo <- list(varying = varying, v.names = v.names, idvar = idvar, timevar = timevar)
    if (is.null(v.names)) v.names <- vapply(varying, `[`, "", 1L)
    hasIds <- all(idvar %in% names(data))
    if (hasIds) ids <- do.call(paste, c(unname(as.list(data[idvar])), sep = "."))
    fixed <- data[!names(data) %in% unlist(varying)]
    blocks <- lapply(seq_along(times), function(k) {
        block <- fixed
        block[[timevar]] <- rep(times[k], nrow(data))
        for (j in seq_along(varying)) block[[v.names[j]]] <- data[, varying[[j]][k]]
        if (!hasIds) block[[idvar]] <- ids
        block
    })
    long <- do.call(rbind, c(blocks, make.row.names = FALSE))
    if (namesRows) row.names(long) <- paste(ids, rep(times, each = nrow(data)), sep = ".")
    attr(long, "reshapeLong") <- undo
    long
}

.reshapeWide <- function(data, varying, v.names, timevar, idvar, sep) {
    undo <- list(v.names = v.names, timevar = timevar, idvar = idvar, times = unique(data[, timevar]))
    times <- undo$times
    if (anyNA(times)) warning("there are records with missing times, which will be dropped.")
    subjects <- .rowIdentities(data[idvar])
    if (is.null(v.names)) v.names <- setdiff(names(data), c(timevar, idvar))
    undo$varying <- if (is.null(varying)) outer(v.names, times, paste, sep = sep) else do.call(rbind, varying)
    isFirst <- !duplicated(subjects)
    wide <- data[isFirst, !names(data) %in% c(timevar, v.names), drop = FALSE]
    isConstant <- function(name) sum(!duplicated(data[c(idvar, name)])) == nrow(wide)
    changing <- Filter(Negate(isConstant), setdiff(names(wide), idvar))
    if (length(changing))
        warning(sprintf("some constant variables (%s) are really varying", paste(changing, collapse = ",")))
    for (k in seq_along(times)) {
        rows <- which(data[[timevar]] == times[k])
        if (anyDuplicated(subjects[rows]))
            warning(sprintf("multiple rows match for %s=%s: first taken", timevar, as.character(times[k])))
        wide[undo$varying[, k]] <- .numberedRows(data[v.names], rows[match(subjects[isFirst], subjects[rows])])
    }
    attr(wide, "reshapeWide") <- undo
    wide
}

#' The vectors of a list in one column, beside the factor of their names.
stack <- function(x, ...) UseMethod("stack")

stack.data.frame <- function(x, select, drop = FALSE, ...) {
    if (!missing(select)) x <- x[.selectedColumns(substitute(select), names(x), parent.frame())]
    stack.default(x, drop = drop)
}

stack.default <- function(x, drop = FALSE, ...) {
    x <- as.list(x)
    isVector <- vapply(x, is.vector, NA)
    if (!any(isVector)) stop("at least one vector element is required")
    if (!all(isVector)) warning("non-vector elements will be ignored")
    x <- x[isVector]
    ind <- rep(factor(names(x), unique(names(x))), lengths(x))
    data.frame(values = unlist(unname(x)), ind = ind[, drop = drop])
}

#' The reverse of stack: a frame if the groups have one size, else a list.
unstack <- function(x, ...) UseMethod("unstack")

unstack.data.frame <- function(x, form, ...) {
    if (missing(form)) form <- attr(x, "formula")
    if (is.null(form)) .unstacked(x[[1L]], x[[2L]]) else unstack.default(x, form)
}

unstack.default <- function(x, form, ...) {
    if (length(form) != 3L) stop("'form' must be a two-sided formula")
    .unstacked(eval(form[[2L]], as.list(x)), eval(form[[3L]], as.list(x)))
}

.unstacked <- function(values, groups) {
    pieces <- split(as.vector(values), groups)
    if (length(unique(lengths(pieces))) == 1L) as.data.frame(pieces) else pieces
}
