# What a fit records of the rows that it left out.

#' The record of the rows that were dropped for missing values.
na.action <- function(object, ...) UseMethod("na.action")

na.action.default <- function(object, ...) {
  if (is.list(object) && "na.action" %in% names(object)) object[["na.action"]] else attr(object, "na.action")
}

#' Residuals, padded with NA for the rows that `na.exclude` dropped.
naresid <- function(omit, x, ...) UseMethod("naresid")

naresid.default <- function(omit, x, ...) x

naresid.exclude <- function(omit, x, ...) {
  if (length(omit) == 0L || !is.numeric(omit)) stop("invalid argument 'omit'")
  if (is.null(x)) return(x)
  rows <- rep(NA_integer_, NROW(x) + length(omit))
  rows[-omit] <- seq_len(NROW(x))
  padded <- if (is.matrix(x)) x[rows, , drop = FALSE] else if (length(dim(x)) == 3L) x[rows, , , drop = FALSE] else x[rows]
  if (length(dim(x)) > 1L) {
    if (!is.null(rownames(x))) rownames(padded)[omit] <- names(omit)
  } else if (!is.null(names(x))) names(padded)[omit] <- names(omit)
  padded
}

#' Predictions, padded with NA for the rows that `na.exclude` dropped.
napredict <- function(omit, x, ...) UseMethod("napredict")

napredict.default <- function(omit, x, ...) x

napredict.exclude <- function(omit, x, ...) naresid.exclude(omit, x)

#' A sentence on the rows that were dropped.
naprint <- function(x, ...) UseMethod("naprint")

naprint.default <- function(x, ...) ""

naprint.omit <- function(x, ...) {
  sprintf("%d observation%s deleted due to missingness", length(x), if (length(x) == 1L) "" else "s")
}

naprint.exclude <- function(x, ...) naprint.omit(x)
