#' The chance that `coincident` of `n` people share a class. For more than two it is the approximation of
#' Diaconis and Mosteller (1989).
pbirthday <- function(n, classes = 365, coincident = 2) {
  if (coincident < 2 || n > classes * (coincident - 1)) return(1)
  if (coincident > n) return(0)
  if (coincident == 2) return(1 - prod(1 - seq_len(n - 1) / classes))
  crowding <- n * exp(-n / (classes * coincident)) / (1 - n / (classes * (coincident + 1)))^(1 / coincident)
  -expm1(-exp(coincident * log(crowding) - (coincident - 1) * log(classes) - lgamma(coincident + 1)))
}

#' The fewest people for whom `pbirthday` reaches `prob`.
qbirthday <- function(prob = 0.5, classes = 365, coincident = 2) {
  if (prob <= 0) return(1)
  tooFew <- 0
  enough <- classes * (coincident - 1) + 1
  while (prob < 1 && enough - tooFew > 1) {
    middle <- (tooFew + enough) %/% 2
    if (pbirthday(middle, classes, coincident) >= prob) enough <- middle else tooFew <- middle
  }
  enough
}
