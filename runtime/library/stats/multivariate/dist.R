#' The distances between the rows of a matrix. Missing coordinates are left out and made up for by scaling.
dist <- function(x, method = "euclidean", diag = FALSE, upper = FALSE, p = 2) {
  methods <- c("euclidean", "maximum", "manhattan", "canberra", "binary", "minkowski")
  if (!is.na(pmatch(method, "euclidian"))) method <- "euclidean"
  method <- methods[pmatch(method, methods)]
  if (is.na(method)) stop("invalid distance method")
  if (method == "minkowski" && !(is.finite(p) && p > 0)) stop("distance(): invalid p")
  x <- as.matrix(x)
  structure(
    .rowDistances(x, method, p),
    Size = nrow(x), Labels = rownames(x), Diag = diag, Upper = upper, method = method,
    p = if (method == "minkowski") p, call = match.call(), class = "dist"
  )
}

#' Makes distances from the lower triangle of a square matrix.
as.dist <- function(m, diag = FALSE, upper = FALSE) UseMethod("as.dist")

#' Distances keep their way of printing unless another is given.
as.dist.default <- function(m, diag = FALSE, upper = FALSE) {
  distances <- m
  if (!inherits(m, "dist")) {
    m <- as.matrix(m)
    if (!is.numeric(m)) storage.mode(m) <- "double"
    if (nrow(m) != ncol(m)) warning("non-square matrix")
    labels <- if (is.null(rownames(m))) colnames(m) else rownames(m)
    distances <- structure(m[lower.tri(m)], Labels = labels, Size = nrow(m), call = match.call())
    class(distances) <- "dist"
  }
  if (!missing(diag) || is.null(attr(distances, "Diag"))) attr(distances, "Diag") <- diag
  if (!missing(upper) || is.null(attr(distances, "Upper"))) attr(distances, "Upper") <- upper
  distances
}

#' The full symmetric matrix of distances.
as.matrix.dist <- function(x, ...) {
  size <- attr(x, "Size")
  labels <- if (is.null(attr(x, "Labels"))) seq_len(size) else attr(x, "Labels")
  lower <- matrix(0, size, size, dimnames = list(labels, labels))
  lower[lower.tri(lower)] <- as.vector(x)
  lower + t(lower)
}

#' Formats the distances as a plain vector.
format.dist <- function(x, ...) format(as.vector(x), ...)

#' The labels of the objects.
labels.dist <- function(object, ...) attr(object, "Labels")

#' Prints the lower triangle, and on request the diagonal and the upper one.
print.dist <- function(x, diag = NULL, upper = NULL, digits = getOption("digits"), justify = "none",
                       right = TRUE, ...) {
  if (length(x) == 0L) {
    cat(class(x)[1L], "(0)\n", sep = "")
    return(invisible(x))
  }
  if (is.null(diag)) diag <- isTRUE(attr(x, "Diag"))
  if (is.null(upper)) upper <- isTRUE(attr(x, "Upper"))
  cells <- format(as.matrix(x), digits = digits, justify = justify)
  if (!upper) cells[upper.tri(cells)] <- ""
  if (!diag) cells[row(cells) == col(cells)] <- ""
  if (!diag && !upper) cells <- cells[-1L, -ncol(cells), drop = FALSE]
  print(cells, quote = FALSE, right = right, ...)
  invisible(x)
}
