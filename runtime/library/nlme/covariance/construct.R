# How any pdMat gets its formula, names and value. A class then reduces the value to its own parameters.

#' A positive-definite matrix of the class `pdClass`, or of the class of `value` if that is a `pdMat`.
pdMat <- function(value = numeric(0), form = NULL, nam = NULL, data = parent.frame(), pdClass = "pdSymm") {
  if (inherits(value, "pdMat")) return(.resolvePd(value, form, nam, data))
  if (is.null(.findMethod("pdConstruct", pdClass))) stop(gettextf("\"%s\" is not a class of \"pdMat\" objects", pdClass[1L]))
  if (identical(pdClass, "pdLogChol")) pdClass <- c("pdLogChol", "pdSymm")
  .newPd(pdClass, value, form, nam, data)
}

.newPd <- function(classes, value, form, nam, data) {
  pdConstruct(structure(numeric(0), class = unique(c(classes, "pdMat"))), value, form, nam, data)
}

# The same matrix, with its formula and names completed.
.resolvePd <- function(object, form = NULL, nam = NULL, data = NULL) {
  if (is.null(form)) form <- formula(object)
  if (is.null(nam) && isInitialized(object)) nam <- Names(object, asList = TRUE)
  resolved <- pdConstruct(object, object, form, nam, data)
  if (is.null(Names(resolved)) && !is.null(Names(object))) object else resolved
}

.isFormulaList <- function(value) {
  is.list(value) && length(value) > 0L && all(vapply(value, inherits, NA, "formula"))
}

# One-sided formulas stay as they are; `a + b ~ x` becomes the list `a ~ x`, `b ~ x`.
.pdFormula <- function(form) {
  if (is.null(form) || (inherits(form, "formula") && length(form) == 2L)) return(form)
  if (inherits(form, "formula")) form <- list(form)
  if (!.isFormulaList(form)) stop("'form' can only be a formula or a list of formulae")
  if (any(lengths(form) != 3L)) stop("all elements of 'form' list must be two-sided formulas")
  separate <- function(one) lapply(.splitChain(one[[2L]], "+"), function(left) .makeFormula(one[[3L]], one, left))
  structure(do.call(c, lapply(unname(unclass(form)), separate)), class = "listForm")
}

.pdNames <- function(form, nam, data) {
  if (anyDuplicated(nam)) stop("'nam' must have unique elements")
  implied <- if (!is.null(form)) Names(form, data)
  if (is.null(implied)) return(if (length(nam) > 0L) nam)
  if (length(nam) > 0L && !setequal(nam, implied)) {
    stop(gettextf("'form' gives the names %s, which are not consistent with 'nam' (%s)", toString(implied), toString(nam)))
  }
  implied
}

.upperFactor <- function(value) {
  if (anyNA(value)) stop("the matrix of a \"pdMat\" object cannot have missing values")
  factor <- tryCatch(chol(unname((value + t(value)) / 2)), error = function(e) NULL)
  if (is.null(factor)) stop("the matrix of a \"pdMat\" object must be positive definite")
  factor
}

.alignedMatrix <- function(value, nam) {
  if (nrow(value) != ncol(value)) stop("'value' must be a square matrix")
  if (is.null(nam)) return(value)
  if (length(nam) != ncol(value)) {
    stop(gettextf("%d names (%s) are not consistent with a %d by %d initial value",
                  length(nam), toString(nam), nrow(value), ncol(value)))
  }
  if (is.null(colnames(value))) return(value)
  position <- match(nam, colnames(value))
  if (anyNA(position)) stop("names of 'value' are not consistent with 'nam' argument")
  value[position, position, drop = FALSE]
}

pdConstruct.pdMat <- function(object, value = numeric(0), form = formula(object), nam = Names(object),
                              data = parent.frame(), ...) {
  if (inherits(value, "pdMat")) {
    if (is.null(form)) form <- formula(value, asList = FALSE)
    if (is.null(nam) && (isInitialized(value) || is.null(form) || !is.list(data))) nam <- Names(value)
    same <- identical(class(value), class(object)) && identical(Names(value), .pdNames(.pdFormula(form), nam, data))
    value <- if (!isInitialized(value)) numeric(0) else if (same) as.vector(unclass(value)) else as.matrix(value)
  } else if (inherits(value, "formula") || .isFormulaList(value)) {
    form <- value
    value <- numeric(0)
  } else if (is.character(value)) {
    nam <- value
    value <- numeric(0)
  }
  if (!is.numeric(value) && length(value) > 0L) {
    stop("'value' must be a \"pdMat\" object, a matrix, a formula, names or a numeric vector")
  }
  form <- .pdFormula(form)
  nam <- .pdNames(form, nam, data)
  if (is.matrix(value)) {
    if (is.null(nam)) nam <- colnames(value)
    value <- .upperFactor(.alignedMatrix(value, nam))
  } else {
    value <- as.double(value)
  }
  value <- structure(value, formula = form, Dimnames = list(nam, nam))
  if (length(value) == 0L) class(value) <- class(object)
  value
}

# Builds one of the standard classes. `reduce` takes an upper Cholesky factor to parameters, and `count` takes
# a dimension to their number. `sized` is for classes whose parameters do not tell the dimension.
.constructPd <- function(object, value, form, nam, data, reduce, count, sized = FALSE) {
  given <- pdConstruct.pdMat(object, value, form, nam, data)
  nam <- attr(given, "Dimnames")[[2L]]
  size <- if (is.matrix(given)) ncol(given) else if (!is.null(nam)) length(nam) else attr(object, "ncol")
  if (is.null(size) && inherits(value, "pdMat")) size <- attr(value, "ncol")
  parameters <- if (is.matrix(given)) reduce(matrix(given, size)) else as.vector(unclass(given))
  found <- length(parameters)
  if (found > 0L && !found %in% vapply(if (is.null(size)) seq_len(found) else size, count, 0)) {
    stop(gettextf("an object of length %d does not match the required parameter size", found))
  }
  if (sized && found > 0L && is.null(size) && is.null(attr(given, "formula"))) {
    stop(gettextf("must give names when initializing \"%s\" from parameter without a formula", class(object)[1L]))
  }
  structure(as.vector(parameters), formula = attr(given, "formula"), Dimnames = list(nam, nam),
            ncol = if (sized) size, class = class(object))
}
