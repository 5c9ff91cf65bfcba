#' The product of several variance functions.
varComb <- function(...) {
  parts <- list(...)
  if (length(parts) == 0L || !all(vapply(parts, inherits, NA, "varFunc"))) {
    stop("all arguments to 'varComb' must be of class \"varFunc\".")
  }
  if (is.null(names(parts))) names(parts) <- LETTERS[seq_along(parts)]
  structure(parts, class = c("varComb", "varFunc"))
}

formula.varComb <- function(x, ...) lapply(.namedParts(x), formula)

Initialize.varComb <- function(object, data, ...) {
  object <- .mapParts(object, Initialize, data, ...)
  structure(object, plen = lengths(lapply(.namedParts(object), coef)))
}

coef.varComb <- function(object, unconstrained = TRUE, allCoef = FALSE, ...) {
  c(numeric(0), unlist(lapply(.namedParts(object), coef, unconstrained = unconstrained, allCoef = allCoef)))
}

`coef<-.varComb` <- function(object, ..., value) .assignToParts(object, value)

needUpdate.varComb <- function(object) any(vapply(.partsOf(object), needUpdate, NA))

update.varComb <- function(object, data, ...) .mapParts(object, update, data)

varWeights.varComb <- function(object) unname(Reduce(`*`, lapply(.partsOf(object), varWeights)))

logLik.varComb <- function(object, ...) {
  structure(sum(unlist(lapply(.partsOf(object), logLik))), df = length(coef(object)), class = "logLik")
}

print.varComb <- function(x, ...) {
  cat("Combination of:\n")
  for (part in .partsOf(x)) print(part, ...)
  invisible(x)
}

summary.varComb <- function(object, structName = "Combination of variance functions:", ...) {
  structure(lapply(.namedParts(object), summary), structName = structName, class = "summary.varComb")
}

print.summary.varComb <- function(x, ...) {
  cat(attr(x, "structName"), "\n")
  for (part in .partsOf(x)) print(part, header = FALSE, ...)
  invisible(x)
}
