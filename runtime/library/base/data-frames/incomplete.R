#' Which rows have no missing values in any of the arguments.
complete.cases <- function(...) {
    incomplete <- .incompleteRows(list(...))
    if (is.null(incomplete)) stop("no input has determined the number of cases")
    !incomplete
}

.incompleteRows <- function(x) {
    if (is.null(x)) return(NULL)
    if (!is.list(x) || inherits(x, "POSIXlt"))
        return(if (length(dim(x)) > 1L) unname(rowSums(is.na(x)) > 0) else as.vector(is.na(x)))
    incomplete <- if (is.data.frame(x)) logical(nrow(x))
    for (part in x) {
        # In a data frame a list is one variable, whose elements never count as missing.
        if (is.data.frame(x) && (is.list(part) && !is.data.frame(part) || !anyNA(part))) next
        own <- .incompleteRows(part)
        if (is.null(own)) next
        if (!is.null(incomplete) && length(own) != length(incomplete)) stop("not all arguments have the same length")
        incomplete <- if (is.null(incomplete)) own else incomplete | own
    }
    incomplete
}

#' Leaves out the incomplete rows, and records them in the attribute na.action.
na.omit <- function(object, ...) UseMethod("na.omit")

na.omit.default <- function(object, ...) .withoutIncomplete(object, "omit")

na.omit.data.frame <- function(object, ...) .withoutIncomplete(object, "omit")

#' As `na.omit`, recorded so that residuals and predictions are padded back to the full length.
na.exclude <- function(object, ...) UseMethod("na.exclude")

na.exclude.default <- function(object, ...) .withoutIncomplete(object, "exclude")

na.exclude.data.frame <- function(object, ...) .withoutIncomplete(object, "exclude")

.withoutIncomplete <- function(object, action) {
    hasRows <- length(dim(object)) == 2L
    if (!is.atomic(object) && !is.data.frame(object) || length(dim(object)) > 2L || is.null(object)) return(object)
    if (!anyNA(unclass(object), recursive = TRUE)) {
        # All the rows were chosen, so their numbers are no longer automatic.
        if (is.data.frame(object) && .row_names_info(object) < 0L) attr(object, "row.names") <- c(NA, nrow(object))
        return(object)
    }
    incomplete <- .incompleteRows(object)
    if (!any(incomplete)) return(object)
    omitted <- which(incomplete)
    labels <- if (is.data.frame(object)) attr(object, "row.names") else if (hasRows) rownames(object) else names(object)
    names(omitted) <- labels[omitted]
    kept <- if (hasRows) object[-omitted, , drop = FALSE] else object[-omitted]
    attr(kept, "na.action") <- structure(omitted, class = action)
    kept
}

#' An error if anything is missing.
na.fail <- function(object, ...) UseMethod("na.fail")

na.fail.default <- function(object, ...) if (all(complete.cases(object))) object else stop("missing values in object")

#' The object as it is.
na.pass <- function(object, ...) object
