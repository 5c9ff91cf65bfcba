# Prints the log-likelihoods of lme on 100 simulated data sets, or NA where it fails. See lme-likelihoods.mjs.
library(nlme)

# Unbalanced groups, some with one row; variances and correlations on and near their boundaries.
simulated <- function() {
  count <- sample(c(6, 12, 30, 80), 1)
  sizes <- pmax(1, rpois(count, sample(c(3, 6, 12), 1)))
  group <- rep(seq_len(count), sizes)
  rows <- length(group)
  deviations <- sample(c(0, 0.05, 0.5, 2, 30), 3, replace = TRUE)
  rho <- sample(c(-1, -0.95, 0, 0.5, 0.99), 1)
  shared <- rnorm(count)
  slope <- deviations[2] * (rho * shared + sqrt(1 - rho^2) * rnorm(count))
  x <- runif(rows, -1, 1)
  half <- sample(2, rows, replace = TRUE)
  y <- 10 + deviations[1] * shared[group] + (2 + slope[group]) * x + deviations[3] * rnorm(2 * count)[2 * group + 1 - half] / 4
  data.frame(y = y + rnorm(rows), x = sample(c(0, 5), 1) + sample(c(1, 20), 1) * x, z = rnorm(rows),
             group = factor(group), half = factor(half))
}

models <- list(
  list(random = ~ 1 | group),
  list(random = ~ x | group),
  list(random = list(group = pdDiag(~ x))),
  list(random = ~ 1 | group / half),
  list(random = list(group = ~ x, half = ~ 1)),
  list(random = ~ x + z | group),
  list(random = ~ x | group, weights = varIdent(form = ~ 1 | half)),
  list(random = ~ 1 | group, correlation = corAR1()),
  list(random = list(group = pdCompSymm(~ half - 1))),
  list(random = ~ x | group, correlation = corAR1(), weights = varExp(form = ~ z))
)

first <- as.integer(c(commandArgs(TRUE), 1)[1])
for (seed in first + 0:99) {
  set.seed(seed)
  arguments <- c(list(y ~ x + z, simulated(), method = sample(c("REML", "ML"), 1)), models[[seed %% length(models) + 1]])
  value <- tryCatch(c(logLik(suppressWarnings(do.call(lme, arguments)))), error = function(e) NA)
  cat(seed, sprintf("%.7f", value), "\n")
}
