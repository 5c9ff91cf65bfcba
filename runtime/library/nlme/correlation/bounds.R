# Parameters in an open interval, which the optimiser sees through a logarithm, or a logit if it has two ends.

.boundedToReal <- function(values, lower, upper) log(values - lower) - ifelse(is.finite(upper), log(upper - values), 0)

.realToBounded <- function(reals, lower, upper) lower + ifelse(is.finite(upper), (upper - lower) * plogis(reals), exp(reals))

# The given values followed by the defaults of the rest, all checked to lie between 0 and `upper`.
.boundedStart <- function(object, given, defaults, upper, labels, mayBeZero = FALSE) {
  if (length(given) > length(defaults)) {
    stop(gettextf("initial value for \"%s\" parameters of wrong dimension", class(object)[1L]), call. = FALSE)
  }
  start <- replace(defaults, seq_along(given), given)
  outside <- which(is.na(start) | start < 0 | (start == 0 & !mayBeZero) | start >= upper)[1L]
  if (is.na(outside)) return(start)
  bounds <- if (is.finite(upper[outside])) paste("between 0 and", format(upper[outside])) else "> 0"
  stop(gettextf("'%s' must be %s in \"%s\" initial value", labels[outside], bounds, class(object)[1L]), call. = FALSE)
}
