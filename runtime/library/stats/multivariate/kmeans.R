#' Partitions the rows of `x` to minimise the sum of squares within clusters.
#' `centers` is the number of clusters, or a matrix of starting centres.
kmeans <- function(x, centers, iter.max = 10L, nstart = 1L,
                   algorithm = c("Hartigan-Wong", "Lloyd", "Forgy", "MacQueen"), trace = FALSE) {
  algorithm <- match.arg(algorithm)
  if (algorithm == "Forgy") algorithm <- "Lloyd"
  if (missing(centers)) stop("'centers' must be a number or a matrix")
  if (is.na(iter.max) || iter.max < 1) stop("'iter.max' must be positive")
  x <- as.matrix(x)
  storage.mode(x) <- "double"
  if (!all(is.finite(x))) stop("NA/NaN/Inf in 'x'")
  starts <- if (length(centers) == 1L) .randomCentres(x, centers, nstart)
    else list(.checkedCentres(x, centers))
  count <- nrow(starts[[1L]])
  if (count == 1L) algorithm <- "MacQueen"
  if (algorithm == "Hartigan-Wong" && count >= nrow(x))
    stop("number of cluster centres must lie between 1 and nrow(x)")

  best <- NULL
  for (start in starts) {
    fit <- .kMeans(x, start, algorithm, iter.max)
    if (trace)
      cat("kmeans: ", fit$status, " at iteration ", fit$iter, ", within SS ", sum(fit$withinss), "\n", sep = "")
    .reportKMeansTrouble(fit, iter.max)
    if (is.null(best) || sum(fit$withinss) < sum(best$withinss)) best <- fit
  }
  total <- sum(scale(x, scale = FALSE)^2)
  fault <- switch(best$status,
    "too many iterations" = 2L,
    "too many transfers" = 4L,
    if (algorithm == "Hartigan-Wong") 0L
  )
  result <- list(
    cluster = structure(best$cluster, names = rownames(x)),
    centers = structure(best$centers, dimnames = list(seq_len(count), colnames(x))),
    totss = total, withinss = best$withinss, tot.withinss = sum(best$withinss),
    betweenss = total - sum(best$withinss), size = best$size, iter = best$iter, ifault = fault
  )
  structure(result, class = "kmeans")
}

.randomCentres <- function(x, count, starts) {
  if (!is.numeric(count) || is.na(count) || count < 1) .stopInCaller("'centers' must be a number or a matrix")
  draw <- function(points) points[sample.int(nrow(points), count), , drop = FALSE]
  # Finding the distinct points is slow, so a single start first tries its luck.
  if (starts < 2 && count <= nrow(x)) {
    centres <- draw(x)
    if (!anyDuplicated(centres)) return(list(centres))
  }
  distinct <- unique(x)
  if (nrow(distinct) < count) .stopInCaller("more cluster centers than distinct data points.")
  lapply(seq_len(max(1, starts)), function(start) draw(distinct))
}

.checkedCentres <- function(x, centres) {
  centres <- as.matrix(centres)
  problem <- if (ncol(centres) != ncol(x)) "must have same number of columns in 'x' and 'centers'"
    else if (!all(is.finite(centres))) "NA/NaN/Inf in 'centers'"
    else if (anyDuplicated(centres)) "initial centers are not distinct"
    else if (nrow(centres) > nrow(x)) "more cluster centers than data points"
  if (!is.null(problem)) .stopInCaller(problem)
  centres
}

.reportKMeansTrouble <- function(fit, limit) {
  empty <- "empty cluster: try a better set of initial centers"
  if (fit$status == "empty cluster") .stopInCaller(empty)
  if (any(fit$size == 0L)) warning(empty, call. = FALSE)
  if (fit$status == "too many iterations")
    warning("did not converge in ", limit, if (limit == 1) " iteration" else " iterations", call. = FALSE)
  if (fit$status == "too many transfers")
    warning("Quick-TRANSfer stage steps exceeded maximum (= ", 50L * length(fit$cluster), ")", call. = FALSE)
}

#' Prints the centres, the clusters and the sums of squares.
print.kmeans <- function(x, ...) {
  cat("K-means clustering with ", length(x$size), " clusters of sizes ", toString(x$size), "\n", sep = "")
  cat("\nCluster means:\n")
  print(x$centers, ...)
  cat("\nClustering vector:\n")
  print(x$cluster, ...)
  cat("\nWithin cluster sum of squares by cluster:\n")
  print(x$withinss, ...)
  cat(sprintf(" (between_SS / total_SS = %5.1f %%)\n", 100 * x$betweenss / x$totss))
  cat("\nAvailable components:\n\n")
  print(names(x))
  if (identical(x$ifault, 2L)) cat("Warning: did *not* converge in specified number of iterations\n")
  invisible(x)
}

#' The centre, or the number, of each point's cluster.
fitted.kmeans <- function(object, method = c("centers", "classes"), ...) {
  if (match.arg(method) == "classes") object$cluster else object$centers[object$cluster, , drop = FALSE]
}
