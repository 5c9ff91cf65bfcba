.doubleCentre <- function(x) {
  x <- x - rowMeans(x)
  x - rep(colMeans(x), each = nrow(x))
}

# Cailliez's (1983) smallest constant whose addition makes the dissimilarities Euclidean.
.additiveConstant <- function(d) {
  size <- nrow(d)
  blocks <- rbind(cbind(matrix(0, size, size), -.doubleCentre(d^2)), cbind(-diag(size), 2 * .doubleCentre(d)))
  max(Re(eigen(blocks, symmetric = FALSE, only.values = TRUE)$values))
}

#' Classical multidimensional scaling: points in `k` dimensions whose distances approximate `d`.
cmdscale <- function(d, k = 2, eig = FALSE, add = FALSE, x.ret = FALSE, list. = eig || add || x.ret) {
  if (anyNA(d)) stop("NA values not allowed in 'd'")
  if (!list. && eig) warning("eig=TRUE is disregarded when list.=FALSE")
  if (!list. && x.ret) warning("x.ret=TRUE is disregarded when list.=FALSE")
  isDist <- !is.null(attr(d, "Size"))
  labels <- if (isDist) attr(d, "Labels") else rownames(as.matrix(d))
  d <- unname(if (isDist) as.matrix.dist(d) else as.matrix(d))
  if (nrow(d) != ncol(d)) stop("distances must be result of 'dist' or a square matrix")
  k <- as.integer(k)
  if (k < 1L || k >= nrow(d)) stop("'k' must be in {1, 2, ..  n - 1}")

  constant <- if (add) .additiveConstant(d) else 0
  centred <- .doubleCentre((d + constant * (row(d) != col(d)))^2)
  spectrum <- eigen(-centred / 2, symmetric = TRUE)
  values <- spectrum$values
  kept <- which(values[seq_len(k)] > 0)
  if (length(kept) < k) warning(sprintf("only %d of the first %d eigenvalues are > 0", length(kept), k))
  points <- spectrum$vectors[, kept, drop = FALSE] * rep(sqrt(values[kept]), each = nrow(d))
  dimnames(points) <- list(labels, NULL)
  if (!list.) return(points)
  fit <- sum(values[kept]) / c(sum(abs(values)), sum(pmax(values, 0)))
  list(points = points, eig = if (eig) values, x = if (x.ret) centred, ac = constant, GOF = fit)
}
