# Terms objects and the ways of cutting them down.

#' The terms of a formula or of a fitted model.
terms <- function(x, ...) UseMethod("terms")

terms.default <- function(x, ...) {
  found <- if (is.list(x)) x$terms
  if (is.null(found)) found <- attr(x, "terms")
  if (is.null(found)) stop("no terms component nor attribute")
  if (inherits(found, "terms")) terms(found) else found
}

#' Terms that come as an expression vector, with the formula as an attribute, are turned into the usual call.
terms.terms <- function(x, ...) {
  if (!is.expression(x)) return(x)
  parts <- attributes(x)
  formula <- parts$formula
  variables <- as.list(parts$variables)
  parts$formula <- NULL
  parts$variables <- as.call(c(quote(list), variables))
  if (is.matrix(parts$factors)) dimnames(parts$factors) <- list(vapply(variables, deparse1, "", backtick = TRUE, control = "niceNames"), parts$term.labels)
  parts$class <- c("terms", "formula")
  parts$.Environment <- environment(formula)
  attributes(formula) <- parts
  formula
}

update.terms <- function(object, ...) update.formula(formula(object), ...)

#' Expands a formula into its terms. A dot stands for the columns of `data` that the response does not use.
terms.formula <- function(x, specials = NULL, abb = NULL, data = NULL, neg.out = TRUE, keep.order = FALSE,
                          simplify = FALSE, ..., allowDotAsName = FALSE) {
  if (!is.null(abb) || !isTRUE(neg.out)) stop("the arguments 'abb' and 'neg.out' are not supported")
  columns <- if (is.list(data)) names(data) else colnames(data)
  .makeTerms(x, specials, columns, keep.order, simplify, allowDotAsName)
}

print.terms <- function(x, ...) {
  print.default(unclass(x), ...)
  invisible(x)
}

labels.terms <- function(object, ...) attr(object, "term.labels")

#' A terms object without its response.
delete.response <- function(termobj) {
  if (inherits(termobj, "terms")) termobj <- terms(termobj)
  parts <- attributes(termobj)
  if (is.null(parts$response) || parts$response == 0L) return(termobj)
  parts$response <- 0L
  parts$variables <- parts$variables[-2L]
  parts$predvars <- parts$predvars[-2L]
  if (length(parts$factors) > 0L) parts$factors <- parts$factors[-1L, , drop = FALSE]
  if (!is.null(parts$offset)) parts$offset <- parts$offset - 1L
  for (name in names(parts$specials)) {
    positions <- parts$specials[[name]]
    if (!is.null(positions)) parts$specials[[name]] <- positions[positions > 1L] - 1L
  }
  shortened <- call("~", termobj[[3L]])
  attributes(shortened) <- parts
  shortened
}

#' A terms object without the terms at the positions `dropx`.
drop.terms <- function(termobj, dropx = NULL, keep.response = FALSE) {
  if (!inherits(termobj, "terms")) stop("'termobj' must be a object of class \"terms\"")
  if (length(dropx) == 0L) return(if (keep.response) termobj else delete.response(termobj))
  .withTermLabels(termobj, attr(termobj, "term.labels")[-dropx], keep.response)
}

`[.terms` <- function(termobj, i) .withTermLabels(termobj, attr(termobj, "term.labels")[i], TRUE)

# Terms with other labels, which remember what `original` knew of each variable.
.withTermLabels <- function(original, labels, keepsResponse) {
  original <- terms(original)
  response <- if (keepsResponse && attr(original, "response") > 0L) original[[2L]]
  formula <- reformulate(if (length(labels) > 0L) labels else "1", response, attr(original, "intercept") > 0L, environment(original))
  result <- terms(formula, specials = names(attr(original, "specials")))
  kept <- match(.variableNames(result), .variableNames(original))
  if (!is.null(attr(original, "predvars"))) attr(result, "predvars") <- attr(original, "predvars")[c(1L, kept + 1L)]
  if (!is.null(attr(original, "dataClasses"))) attr(result, "dataClasses") <- attr(original, "dataClasses")[.variableNames(result)]
  result
}

#' Whether a model has neither terms nor an intercept.
is.empty.model <- function(x) {
  terms <- terms(x)
  length(attr(terms, "factors")) == 0L && attr(terms, "intercept") == 0L
}
