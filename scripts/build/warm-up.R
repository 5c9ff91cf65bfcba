# Runs before the code cache is made, so that the cache holds the compiler and the everyday builtins.
square <- function(x, by = 1) if (x < 0) -x^2 else by * x^2
countdown <- function(n) if (n <= 0) 0 else 1 + countdown(n - 1)
total <- function(v) { s <- 0; for (e in v) s <- s + e; return(s) }
exercise <- function(n) {
  m <- matrix(1, 3, 3); v <- numeric(3); l <- list(a = 1, b = c(1, 2)); k <- 0L; flags <- rep(TRUE, 3)
  for (i in 1:n) {
    for (j in seq_along(v)) {
      m[j, 1] <- min(v[j] + 1, m[j, 2]) / nrow(m) + sqrt(j) * square(i %% 7)
      if (flags[j] && k >= 0) next
    }
    while (k < i) k <- k + 1L
    l$a <- l$a + l$b[1]; l$b[2] <- runif(1); calls <<- calls + 1
    v <- v * 0.5 + m[1, ] / (sum(v^2) + max(abs(v)) + mean(c(1, v)) + total(v))
    if (k < 0) stop("never")
  }
  v
}
calls <- 0
x <- exercise(700)
countdown(700) + countdown(5)
print(c(a = 1.5)); print(list(1L, "s", matrix(1:4, 2))); data.frame(x, g = factor(c("u", "v", "u")))
cat(sprintf("%d %.3f %.8g %s\n", 1L, pi, 1, paste("a", 1)), format(2), proc.time()[[3]], sapply(1:2, function(i) i), "\n")
tryCatch(stop("x"), error = function(e) conditionMessage(e))
