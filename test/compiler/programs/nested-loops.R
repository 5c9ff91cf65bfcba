row.sums <- function(A) {
  total <- numeric(nrow(A))
  for (i in 1:nrow(A))
    for (j in 1:ncol(A))
      total[i] <- total[i] + A[i, j]
  total
}
