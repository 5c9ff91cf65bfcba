# Making and changing formulas.

#' The formula that an object holds or describes.
formula <- function(x, ...) UseMethod("formula")

formula.default <- function(x = NULL, env = parent.frame(), ...) {
  if (is.list(x)) {
    if (!is.null(x$formula)) return(eval(x$formula, env))
    if (!is.null(x$terms)) return(formula(x$terms))
    if (!is.null(x$call$formula)) return(eval(x$call$formula, env))
  }
  if (!is.null(attr(x, "formula"))) return(attr(x, "formula"))
  if (is.null(x)) return(.newFormula(list(), env))
  if (!is.call(x)) stop("invalid formula")
  if (identical(x[[1L]], quote(`~`))) .newFormula(x, env) else as.formula(eval(x, env), env)
}

formula.formula <- function(x, ...) x

formula.terms <- function(x, ...) if (is.expression(x)) attr(x, "formula") else .newFormula(x, attr(x, ".Environment"))

formula.character <- function(x, env = parent.frame(), ...) {
  parsed <- .parseForFormula(paste(x, collapse = " "), env)
  if (length(x) > 1L) warning("Using formula(x) is deprecated when x is a character vector of length > 1.\n",
                              "  Consider formula(paste(x, collapse = \" \")) instead.", call. = FALSE)
  if (!is.call(parsed)) stop(gettextf("invalid formula %s: not a call", deparse1(x)), call. = FALSE)
  while (identical(parsed[[1L]], quote(`(`)) && is.call(parsed[[2L]])) parsed <- parsed[[2L]]
  if (!identical(parsed[[1L]], quote(`~`))) stop(gettextf("invalid formula: %s", deparse1(parsed)), call. = FALSE)
  .newFormula(parsed, env)
}

formula.data.frame <- function(x, env = parent.frame(), ...) {
  if (is.null(attr(x, "terms"))) DF2formula(x, env) else formula(attr(x, "terms"))
}

#' The formula of a data frame's first column on all the others.
DF2formula <- function(x, env = parent.frame()) {
  columns <- lapply(names(x), as.name)
  if (length(columns) == 0L) stop("cannot create a formula from a zero-column data frame")
  if (length(columns) == 1L) return(.newFormula(call("~", columns[[1L]]), env))
  .newFormula(call("~", columns[[1L]], Reduce(function(sum, column) call("+", sum, column), columns[-1L])), env)
}

# Text is read in the dialect of the place where the formula's variables are sought.
.parseForFormula <- function(text, env) if (is.null(env)) eval(as.call(list(str2lang, text)), .modelScope(NULL)) else str2lang(text)

.newFormula <- function(call, env) {
  attributes(call) <- list(class = "formula", .Environment = env)
  call
}

#' An object as a formula, which gets the environment `env` unless it is a formula already.
as.formula <- function(object, env = parent.frame()) {
  if (inherits(object, "formula")) object else formula(object, env = env)
}

#' A formula made from the labels of its terms.
reformulate <- function(termlabels, response = NULL, intercept = TRUE, env = parent.frame()) {
  if (!is.character(termlabels) || length(termlabels) == 0L) stop("'termlabels' must be a character vector of length at least one")
  right <- .parseForFormula(paste0(paste(termlabels, collapse = "+"), if (!intercept) "- 1"), env)
  if (is.character(response)) response <- tryCatch(str2lang(response), error = function(e) as.name(response))
  .newFormula(if (is.null(response)) call("~", right) else call("~", response, right), env)
}

#' A name, an expression or a string as a formula without a response.
asOneSidedFormula <- function(object) {
  if (is.call(object) && identical(object[[1L]], quote(`~`))) {
    if (length(object) != 2L) stop(gettextf("formula '%s' must be of the form '~expr'", deparse1(object)))
    return(as.formula(object, parent.frame()))
  }
  right <- switch(mode(object), name = , numeric = , call = object, character = as.name(object), expression = object[[1L]],
                  stop(gettextf("'%s' cannot be of mode '%s'", deparse1(substitute(object)), mode(object))))
  .newFormula(call("~", right), globalenv())
}

`[.formula` <- function(x, i) {
  part <- unclass(x)[i]
  if (length(part) == 0L || identical(part[[1L]], quote(`~`))) .newFormula(part, attr(x, ".Environment")) else part
}

#' A formula changed by another, in which a dot stands for the same side of the old one.
update.formula <- function(old, new, ...) {
  old <- formula(as.formula(old, parent.frame()))
  changed <- .newFormula(.substituteSides(old, as.formula(new)), attr(old, ".Environment"))
  formula(terms(changed, simplify = TRUE, allowDotAsName = TRUE))
}

#' Marks a term whose coefficient is one.
offset <- function(object) object
