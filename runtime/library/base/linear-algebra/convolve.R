#' Convolves two series through the Fourier transform. With `conj`, the second is taken in reverse.
convolve <- function(x, y, conj = TRUE, type = c("circular", "open", "filter")) {
  type <- match.arg(type)
  isReal <- is.numeric(x) && is.numeric(y)
  if (type == "circular") {
    if (length(x) != length(y)) stop("length mismatch in convolution")
  } else {
    overhang <- length(y) - 1L
    lastInside <- length(x)
    y <- c(y, numeric(length(x) - 1L))
    x <- c(numeric(overhang), x)
  }
  response <- if (conj) Conj(fft(y)) else fft(y)
  sums <- fft(fft(x) * response, inverse = TRUE) / length(x)
  if (type == "filter") sums <- sums[seq_along(sums) > overhang & seq_along(sums) <= lastInside]
  if (isReal) Re(sums) else sums
}
