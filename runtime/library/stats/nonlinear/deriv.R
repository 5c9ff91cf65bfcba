# Formals without defaults.
.formalsNamed <- function(names) structure(rep(list(quote(expr = )), length(names)), names = names)

.derivativeObject <- function(expr, namevec, function.arg, tag, hessian) {
  if (!is.character(namevec)) stop("invalid variable names", call. = FALSE)
  if (inherits(expr, "formula")) expr <- expr[[length(expr)]]
  code <- .derivativeCode(expr, namevec, tag, hessian)
  if (isTRUE(function.arg)) function.arg <- namevec
  if (!is.character(function.arg) && !is.function(function.arg)) return(as.expression(code))
  formals <- if (is.function(function.arg)) as.list(formals(function.arg)) else .formalsNamed(function.arg)
  as.function(c(formals, list(code)), envir = globalenv())
}

#' Writes code that computes an expression together with its gradient, and perhaps its Hessian.
deriv <- function(expr, ...) UseMethod("deriv")

deriv.default <- function(expr, namevec, function.arg = NULL, tag = ".expr", hessian = FALSE, ...) {
  .derivativeObject(expr, namevec, function.arg, tag, hessian)
}

#' As `deriv`, with the Hessian by default.
deriv3 <- function(expr, ...) UseMethod("deriv3")

deriv3.default <- function(expr, namevec, function.arg = NULL, tag = ".expr", hessian = TRUE, ...) {
  .derivativeObject(expr, namevec, function.arg, tag, hessian)
}

#' Evaluates an expression, with its derivatives by differences in the attribute "gradient".
numericDeriv <- function(expr, theta, rho = parent.frame(), dir = 1, eps = .Machine$double.eps^(1 / if (central) 3 else 2),
                         central = FALSE) {
  if (!is.character(theta)) stop("'theta' should be of type character")
  if (!is.environment(rho)) stop("'rho' should be an environment")
  if (!all(dir %in% c(-1, 1))) stop("direction 'dir' must have values -1 or 1")
  values <- lapply(theta, get, envir = rho)
  for (k in seq_along(theta)) {
    if (!is.double(values[[k]])) stop(gettextf("variable '%s' is %s, not numeric", theta[k], typeof(values[[k]])))
  }
  names(values) <- theta
  steps <- eps * rep(rep_len(dir, length(theta)), lengths(values))
  .differencedExpression(list(rhs = expr, env = rho, template = values, central = central), unlist(values), steps)
}
