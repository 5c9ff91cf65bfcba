.onAttach <- function(...) if (is.null(getOption("mgcv.vc.logrange"))) options(mgcv.vc.logrange = 25)

#' A bounded, periodic stand-in for `exp`.
notExp2 <- function(x, d = getOption("mgcv.vc.logrange", 25), b = 1 / d) exp(d * sin(b * x))

#' The inverse of `notExp2`; values beyond its range go to the nearest end.
notLog2 <- function(x, d = getOption("mgcv.vc.logrange", 25), b = 1 / d) asin(pmax(pmin(log(x) / d, 1), -1)) / b
