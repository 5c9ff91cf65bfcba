#' Agglomerative clustering of dissimilarities. `members` gives the sizes of objects that are already clusters.
hclust <- function(d, method = "complete", members = NULL) {
  if (identical(method, "ward")) {
    message("The \"ward\" method has been renamed to \"ward.D\"; note new \"ward.D2\"")
    method <- "ward.D"
  }
  linkages <- c("ward.D", "single", "complete", "average", "mcquitty", "median", "centroid", "ward.D2")
  linkage <- linkages[pmatch(method, linkages)]
  if (is.na(linkage)) stop("invalid clustering method ", method)
  size <- attr(d, "Size")
  if (is.null(size)) stop("invalid dissimilarities: 'd' should be the result of dist() or as.dist()")
  if (size < 2L) stop("must have n >= 2 objects to cluster")
  if (length(d) != size * (size - 1) / 2) stop("dissimilarities of improper length")
  if (is.null(members)) members <- rep(1, size)
  if (length(members) != size) stop("invalid length of members")
  about <- list(
    labels = attr(d, "Labels"), method = linkage, call = match.call(), dist.method = attr(d, "method")
  )
  structure(c(.agglomerate(d, members, linkage), about), class = "hclust")
}

#' Prints how a tree was made.
print.hclust <- function(x, ...) {
  if (!is.null(x$call)) cat("\nCall:\n", paste(deparse(x$call), collapse = "\n"), "\n\n", sep = "")
  if (!is.null(x$method)) cat("Cluster method   :", x$method, "\n")
  if (!is.null(x$dist.method)) cat("Distance         :", x$dist.method, "\n")
  cat("Number of objects:", length(x$height) + 1L, "\n\n")
  invisible(x)
}

#' Cuts a tree into `k` groups, or at the heights `h`. Several cuts give a matrix.
cutree <- function(tree, k = NULL, h = NULL) {
  if (!is.list(tree) || !is.matrix(tree$merge)) stop("invalid 'tree' ('merge' component)")
  size <- nrow(tree$merge) + 1L
  if (is.null(k) && is.null(h)) stop("either 'k' or 'h' must be specified")
  cuts <- if (is.null(k)) h else as.integer(k)
  if (is.null(k)) {
    if (is.unsorted(tree$height)) stop("the 'height' component of 'tree' is not sorted (increasingly)")
    k <- size - vapply(h, function(level) sum(tree$height <= level), 0L)
  }
  if (anyNA(k) || any(k < 1 | k > size)) stop(sprintf("elements of 'k' must be between 1 and %d", size))
  groups <- vapply(k, function(count) .cutTree(tree$merge, count), integer(size))
  if (length(k) == 1L) return(structure(as.vector(groups), names = tree$labels))
  dimnames(groups) <- list(tree$labels, cuts)
  groups
}

#' Converts a tree of another class.
as.hclust <- function(x, ...) UseMethod("as.hclust")

#' A tree that is already of class "hclust" is returned as it is.
as.hclust.default <- function(x, ...) {
  if (!inherits(x, "hclust")) stop("argument 'x' cannot be coerced to class ", dQuote("hclust"))
  x
}

#' For each pair of objects, the height at which a tree joins them.
cophenetic <- function(x) UseMethod("cophenetic")

#' The objects are in their original order.
cophenetic.default <- function(x) {
  tree <- as.hclust(x)
  structure(
    .copheneticDistances(tree$merge, tree$height),
    Labels = tree$labels, Size = length(tree$order), call = sys.call(),
    class = "dist", Diag = FALSE, Upper = FALSE
  )
}
