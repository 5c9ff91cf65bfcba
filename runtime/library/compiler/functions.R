#' Gives a function back: esjay compiles every function without being asked.
cmpfun <- function(f) {
  if (!is.function(f)) stop("cannot compile a non-function")
  f
}
