# Formulas and terms as S-PLUS has them. The fitters of `stats` keep R's form inside; S code is handed this one.

# A terms object as an expression vector of its terms.
.termsAsExpression <- function(terms) {
  if (!inherits(terms, "terms") || !is.call(terms)) return(terms)
  parts <- attributes(terms)
  variables <- as.list(parts$variables)[-1L]
  interaction <- function(term) Reduce(function(left, right) call(":", left, right), variables[parts$factors[, term] > 0L])
  structure(as.expression(lapply(seq_along(parts$term.labels), interaction)), formula = formula(terms), factors = unname(parts$factors),
            order = parts$order, variables = as.expression(variables), term.labels = parts$term.labels, intercept = parts$intercept,
            response = parts$response, specials = if (!is.null(parts$specials)) as.list(parts$specials), offset = parts$offset,
            predvars = parts$predvars, dataClasses = parts$dataClasses, class = "terms")
}

# Protects the power of a single numeric variable, which R would read as the variable itself.
.withPowers <- function(expr, data) {
  if (!is.call(expr) || !deparse1(expr[[1L]]) %in% c("+", "-", "*", "/", ":", "%in%", "^", "(")) return(expr)
  if (identical(expr[[1L]], quote(`^`)) && .isOneNumericVariable(expr[[2L]], data)) return(call("I", expr))
  as.call(c(expr[[1L]], lapply(as.list(expr)[-1L], .withPowers, data)))
}

.isOneNumericVariable <- function(expr, data) {
  if (is.name(expr)) return(!identical(expr, quote(.)) && !(is.list(data) && is.factor(data[[as.character(expr)]])))
  if (!is.call(expr)) return(FALSE)
  operator <- deparse1(expr[[1L]])
  if (operator == "(") .isOneNumericVariable(expr[[2L]], data) || length(all.vars(expr)) == 1L && is.call(expr[[2L]])
  else !operator %in% c("+", "-", "*", "/", ":", "%in%", "^", "factor", "ordered", "C")
}

#' Expands a formula. In one written in S, which has no environment, `x^2` is the square of `x`.
terms.formula <- function(x, specials = NULL, abb = NULL, data = NULL, ...) {
  if (is.null(environment(x)) && "^" %in% all.names(x)) x[[length(x)]] <- .withPowers(x[[length(x)]], data)
  stats::terms.formula(x, specials, abb, data, ...)
}

#' The terms of a formula or a fitted model, as an expression vector.
terms <- function(x, ...) .termsAsExpression(stats::terms(x, ...))

print.terms <- function(x, ...) {
  print.default(.termsAsExpression(x), ...)
  invisible(x)
}

`[.terms` <- function(termobj, i) {
  kept <- stats::`[.terms`(termobj, i)
  if (is.expression(termobj)) .termsAsExpression(kept) else kept
}

#' A terms object without its response.
delete.response <- function(termobj) .termsAsExpression(stats::delete.response(termobj))

#' A terms object without the terms at the positions `dropx`.
drop.terms <- function(termobj, dropx = NULL, keep.response = FALSE) .termsAsExpression(stats::drop.terms(termobj, dropx, keep.response))

#' The data frame of the variables that a formula or a fitted model uses.
model.frame <- function(...) {
  frame <- stats::model.frame(...)
  attr(frame, "terms") <- .termsAsExpression(attr(frame, "terms"))
  frame
}

#' The formula that an object holds or describes. One made from text has no environment.
formula <- function(x, ...) if (is.character(x)) stats::formula(x, env = NULL) else stats::formula(x, ...)

#' An object as a formula.
as.formula <- function(object, env = NULL) stats::as.formula(object, env)

#' A formula made from the labels of its terms.
reformulate <- function(termlabels, response = NULL, intercept = TRUE, env = NULL) stats::reformulate(termlabels, response, intercept, env)
