# Prints the model, size, CPU seconds and degrees of freedom of each fit that the arguments name, as in `ssr:200`.
# `eigen` is the fit of `ssr` in plain R, so that GNU R can be timed without the assist package.

cubicKernel <- function(x) {
  k2 <- function(u) ((u - 0.5)^2 - 1 / 12) / 2
  k4 <- function(u) ((u - 0.5)^4 - (u - 0.5)^2 / 2 + 7 / 240) / 24
  outer(k2(x), k2(x)) - k4(abs(outer(x, x, "-")))
}

fitByEigen <- function(d) {
  nullSpace <- qr(cbind(1, d$x))
  spectrum <- eigen(qr.qty(nullSpace, t(qr.qty(nullSpace, cubicKernel(d$x))))[-(1:2), -(1:2)], symmetric = TRUE)
  z <- crossprod(spectrum$vectors, qr.qty(nullSpace, d$y)[-(1:2)])
  shares <- function(logPenalty) 1 / (1 + pmax(spectrum$values, 0) / 10^logPenalty)
  best <- optimize(function(at) sum((shares(at) * z)^2) / sum(shares(at))^2, c(-6, 3))$minimum
  list(df = nrow(d) - sum(shares(best)))
}

fitters <- list(
  ssr = function(d) assist::ssr(y ~ x, rk = assist::cubic(x), data = d),
  dmudr = function(d) assist::dmudr(d$y, lapply(d[c("x", "u", "v")], assist::cubic), cbind(1, d$x, d$u, d$v)),
  eigen = fitByEigen
)

for (job in strsplit(commandArgs(TRUE), ":")) {
  n <- as.integer(job[2])
  set.seed(1)
  d <- data.frame(x = runif(n), u = runif(n), v = runif(n))
  d$y <- sin(2 * pi * d$x) + 4 * (d$u - 0.5)^2 + exp(d$v) + rnorm(n, sd = 0.3)
  repeats <- if (n <= 500) 5 else 1
  seconds <- numeric(repeats)
  for (run in seq_len(repeats)) seconds[run] <- sum(system.time(fit <- fitters[[job[1]]](d))[1:2])
  cat(job[1], n, min(seconds), fit$df, "\n")
}
