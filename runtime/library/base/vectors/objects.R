#' The slot, or the element, of exactly this name.
getElement <- function(object, name) if (isS4(object)) slot(object, name) else object[[name, exact = TRUE]]

#' Whether an object's formal class extends `what`, or else whether all its classes are among `what`.
isa <- function(x, what) if (isS4(x)) is(x, what) else all(class(x) %in% what)

#' Zeros: a vector if there is one column, and otherwise a matrix.
mat.or.vec <- function(nr, nc) if (nc == 1L) numeric(nr) else matrix(0, nr, nc)
