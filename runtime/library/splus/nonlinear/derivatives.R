# Whole numbers are written as S reads them: as integers.
.withIntegerLiterals <- function(expr) {
  if (is.call(expr)) return(as.call(lapply(expr, .withIntegerLiterals)))
  if (is.double(expr) && isTRUE(abs(expr) < 1e9 && expr == round(expr))) as.integer(expr) else expr
}

#' The derivative of an expression with respect to one variable.
D <- function(expr, name) .withIntegerLiterals(stats::D(expr, name))
