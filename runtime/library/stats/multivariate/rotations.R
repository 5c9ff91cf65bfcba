#' Kaiser's orthogonal rotation of loadings, which maximises the variance of their squares.
varimax <- function(x, normalize = TRUE, eps = 1e-5) {
  if (ncol(x) < 2L) return(x)
  lengths <- if (normalize) sqrt(rowSums(unclass(x)^2)) else 1
  scaled <- unclass(x) / lengths
  rotation <- diag(ncol(x))
  criterion <- 0
  for (iteration in seq_len(1000L)) {
    rotated <- scaled %*% rotation
    gradient <- crossprod(scaled, rotated * sweep(rotated^2, 2L, colMeans(rotated^2)))
    parts <- svd(gradient)
    rotation <- tcrossprod(parts$u, parts$v)
    if (sum(parts$d) < criterion * (1 + eps)) break
    criterion <- sum(parts$d)
  }
  .rotatedLoadings(x, rotation)
}

#' Hendrickson and White's oblique rotation, towards the varimax loadings raised to the power `m`.
promax <- function(x, m = 4) {
  if (ncol(x) < 2L) return(x)
  orthogonal <- varimax(x)
  start <- unclass(orthogonal$loadings)
  oblique <- qr.coef(qr(start), sign(start) * abs(start)^m)
  factorDeviations <- sqrt(diag(solve(crossprod(oblique))))
  .rotatedLoadings(x, unname(orthogonal$rotmat %*% sweep(oblique, 2L, factorDeviations, "*")))
}

.rotatedLoadings <- function(x, rotation) {
  rotated <- structure(unclass(x) %*% rotation, dimnames = dimnames(x), class = "loadings")
  list(loadings = rotated, rotmat = rotation)
}
