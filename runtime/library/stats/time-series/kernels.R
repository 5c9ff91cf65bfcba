# Symmetric smoothing kernels, stored as their weights at lags 0 to m.

.newKernel <- function(coef, name) {
  if (abs(2 * sum(coef) - coef[1L] - 1) > .tsTolerance()) stop("coefficients do not add to 1", call. = FALSE)
  structure(list(coef = coef, m = length(coef) - 1L), name = name, class = "tskernel")
}

.kernelWeights <- function(k) c(rev(k$coef[-1L]), k$coef)

.convolvedKernels <- function(first, second, name) {
  padding <- numeric(2L * second$m)
  weights <- kernapply(c(padding, .kernelWeights(first), padding), second)
  .newKernel(weights[(first$m + second$m + 1L):length(weights)], name)
}

.daniellKernel <- function(halfWidths, modified) {
  name <- paste0(if (modified) "m", "Daniell(", paste(halfWidths, collapse = ","), ")")
  single <- function(m) {
    if (m == 0) return(.newKernel(1, name))
    .newKernel(if (modified) c(rep(1, m), 0.5) / (2 * m) else rep(1 / (2 * m + 1), m + 1), name)
  }
  Reduce(function(first, second) .convolvedKernels(first, second, name), lapply(halfWidths, single))
}

#' Makes a smoothing kernel from its weights or its name.
kernel <- function(coef, m = 2, r, name = "unknown") {
  if (!is.character(coef)) {
    if (!is.numeric(coef) || length(coef) == 0L) stop("'coef' must be a vector")
    return(.newKernel(as.vector(coef), name))
  }
  if (!is.numeric(m) || length(m) == 0L || any(m != round(m) | m < 0)) stop("'m' must be numeric with non-negative integers")
  if (coef %in% c("daniell", "modified.daniell")) return(.daniellKernel(m, coef != "daniell"))
  angles <- pi * seq_len(m) / (2 * m + 1)
  weights <- switch(coef,
    fejer = c(r, (sin(r * angles) / sin(angles))^2 / r),
    dirichlet = c(2 * r + 1, sin((2 * r + 1) * angles) / sin(angles)),
    stop("unknown named kernel"))
  .newKernel(weights / (2 * sum(weights) - weights[1L]), paste0(if (coef == "fejer") "Fejer(" else "Dirichlet(", m, ",", r, ")"))
}

#' Whether `k` is a smoothing kernel.
is.tskernel <- function(k) inherits(k, "tskernel")

`[.tskernel` <- function(k, i) c(k$coef, 0)[pmin(abs(i), k$m + 1L) + 1L]

print.tskernel <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  cat(attr(x, "name"), "\n")
  writeLines(paste0("coef[", format(-x$m:x$m), "] = ", format(.kernelWeights(x), digits = digits)))
  invisible(x)
}

#' The degrees of freedom of a periodogram smoothed by `k`.
df.kernel <- function(k) 2 / sum(.kernelWeights(k)^2)

#' The standard deviation of a kernel, in observations.
bandwidth.kernel <- function(k) sqrt(sum((1 / 12 + (-k$m:k$m)^2) * .kernelWeights(k)))

#' Smooths a series, or another kernel, with a kernel.
kernapply <- function(x, ...) UseMethod("kernapply")

kernapply.default <- function(x, k, circular = FALSE, ...) {
  if (!is.tskernel(k)) stop("'k' is not a kernel")
  if (NROW(x) <= 2L * k$m) stop("'x' is shorter than kernel 'k'")
  if (is.complex(x)) return(kernapply.default(Re(x), k, circular) + 1i * kernapply.default(Im(x), k, circular))
  kept <- if (circular) TRUE else (k$m + 1L):(NROW(x) - k$m)
  values <- .mapColumns(x, function(series, j) .convolutionFilter(series, .kernelWeights(k), k$m, circular)[kept])
  if (is.matrix(x)) structure(values, dimnames = list(NULL, colnames(x))) else as.vector(values)
}

kernapply.ts <- function(x, k, circular = FALSE, ...) {
  lost <- if (circular) 0 else k$m
  ts(kernapply.default(.withoutTsp(x), k, circular), start = tsp(x)[1L] + lost / frequency(x), frequency = frequency(x))
}

kernapply.tskernel <- function(x, k, ...) {
  .convolvedKernels(x, k, paste0("Composite(", attr(x, "name"), ",", attr(k, "name"), ")"))
}
