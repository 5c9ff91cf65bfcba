#' Fills in a new object. Its default method takes named arguments as slots.
initialize <- function(.Object, ...) standardGeneric("initialize")

#' Displays an object, as the top level does for instances of formal classes.
show <- function(object) standardGeneric("show")

#' Joins two objects by columns.
cbind2 <- function(x, y, ...) standardGeneric("cbind2")

#' Joins two objects by rows.
rbind2 <- function(x, y, ...) standardGeneric("rbind2")

.cbind2Default <- function(x, y, ...) if (missing(y)) cbind(x, deparse.level = 0) else cbind(x, y, deparse.level = 0)

.rbind2Default <- function(x, y, ...) if (missing(y)) rbind(x, deparse.level = 0) else rbind(x, y, deparse.level = 0)

#' Whether the calling function was given an argument of this name, perhaps in `...`.
hasArg <- function(name) {
  name <- as.character(substitute(name))
  frame <- parent.frame()
  formalNames <- names(formals(sys.function(sys.parent())))
  if (name %in% formalNames) return(!eval(call("missing", as.name(name)), frame))
  "..." %in% formalNames && name %in% names(eval(quote(substitute(list(...))), frame))
}

#' Whether there is a function of this name.
existsFunction <- function(name, generic = TRUE, where = parent.frame()) {
  exists(name, envir = as.environment(where), mode = "function") && (generic || !isGeneric(name))
}

#' The function of this name.
getFunction <- function(name, generic = TRUE, mustFind = TRUE, where = parent.frame()) {
  if (existsFunction(name, generic, where)) return(get(name, envir = as.environment(where), mode = "function"))
  if (mustFind) stop(gettextf("no function %s found", sQuote(name)))
}

#' The methods of a generic function, named by their signatures.
findMethods <- function(f) {
  own <- Filter(function(row) identical(row$target, row$defined), .methodListing(f))
  found <- lapply(own, function(row) getMethod(f, row$defined))
  names(found) <- vapply(own, function(row) paste(row$defined, collapse = "#"), "")
  found[order(names(found))]
}
