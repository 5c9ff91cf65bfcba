state <- 1
draw <- function(scale = 2) {
  state <<- (5 * state) %% 13
  state / scale
}
position <- 0
for (i in 1:100) {
  position <- position + draw() * rnorm(1)
  if (position > 50) cat("far at", i, "\n")
}
