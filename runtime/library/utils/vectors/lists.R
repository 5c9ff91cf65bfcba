#' Replaces the named elements of a list, going down into lists that both have. NULL removes an element.
modifyList <- function(x, val, keep.null = FALSE) {
  stopifnot(is.list(x), is.list(val))
  for (name in setdiff(names(val), "")) {
    new <- val[[name]]
    if (is.list(new) && name %in% names(x) && is.list(x[[name]])) new <- modifyList(x[[name]], new, keep.null)
    if (keep.null) x[name] <- list(new) else x[[name]] <- new
  }
  x
}

#' Pours the elements of a vector into the shape of a list: the reverse of unlist.
relist <- function(flesh, skeleton = attr(flesh, "skeleton")) {
  if (is.null(skeleton)) stop("the 'flesh' argument does not contain a skeleton attribute")
  used <- 0L
  fill <- function(shape) {
    if (is.list(shape)) {
      shape[] <- lapply(shape, fill)
      return(shape)
    }
    part <- unname(flesh[used + seq_along(shape)])
    used <<- used + length(shape)
    attributes(part) <- attributes(shape)
    part
  }
  fill(skeleton)
}

#' Whether an object has elements of exactly these names.
hasName <- function(x, name) name %in% names(x)
