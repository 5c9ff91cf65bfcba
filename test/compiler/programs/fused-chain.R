descend <- function(x, y) {
  slope <- 0
  while (slope < 1) slope <- slope + mean((y - slope * x) * x)
  slope
}
descend(c(1, 2), c(2, 4))
