# What every corStruct inherits.
#
# The standard classes describe themselves by a `.corKernel` method, from which their matrices, factors and
# whitening follow in TypeScript. Any other class goes through its own `corMatrix` or `corFactor`.

.newCorStruct <- function(value, form, classes, ...) {
  if (!inherits(form, "formula")) stop("'form' must be a one-sided formula", call. = FALSE)
  structure(as.double(value), formula = form, ..., class = c(classes, "corStruct"))
}

.storedValues <- function(object) as.vector(unclass(object))

.withValues <- function(object, value) {
  value <- as.double(value)
  attributes(value) <- attributes(object)
  value
}

# What `coef` gives for a standard class. `natural` is evaluated only if it is asked for.
.corCoefficients <- function(object, unconstrained, natural) {
  if (!unconstrained) natural else if (isTRUE(attr(object, "fixed"))) numeric(0) else .storedValues(object)
}

.corKernel <- function(object, covariate) UseMethod(".corKernel")

.groupLengths <- function(covariate) if (is.list(covariate)) lengths(covariate) else length(covariate)

.kernelOf <- function(family, parameters, covariate, sizes = .groupLengths(covariate)) {
  list(family = family, parameters = parameters, covariate = unlist(covariate, use.names = FALSE), sizes = sizes)
}

.standardCorMatrix <- function(object, covariate = getCovariate(object), corr = TRUE, ...) {
  kernel <- .corKernel(object, covariate)
  factors <- if (!corr) .kernelFactors(kernel)
  matrices <- if (corr) .kernelMatrices(kernel) else .splitFactors(factors, kernel$sizes)
  structure(.shapedLike(covariate, matrices), logDet = attr(factors, "logDet"))
}

.shapedLike <- function(covariate, matrices) {
  if (!is.list(covariate)) return(matrices[[1L]])
  structure(matrices, names = if (is.null(names(covariate))) seq_along(covariate) else names(covariate))
}

.splitFactors <- function(factors, sizes) Map(matrix, .splitBySizes(as.vector(factors), sizes^2), sizes)

.splitBySizes <- function(values, sizes, labels = NULL) {
  owners <- structure(rep.int(seq_along(sizes), sizes), levels = as.character(seq_along(sizes)), class = "factor")
  structure(split(values, owners), names = labels)
}

# The kernel, unless a subclass has matrices of its own.
.directKernel <- function(object, covariate = getCovariate(object)) {
  standard <- identical(.findMethod("corMatrix", class(object)), .standardCorMatrix) &&
    !.hasOwnMethod("corFactor", object, "corStruct")
  if (standard) .corKernel(object, covariate)
}

formula.corStruct <- function(x, ...) eval(attr(x, "formula"))

coef.corStruct <- function(object, unconstrained = TRUE, ...) {
  .corCoefficients(object, unconstrained,
                   stop(gettextf("do not know how to obtain parameters of \"%s\" object", class(object)[1L])))
}

`coef<-.corStruct` <- function(object, ..., value) {
  if (length(value) == 0L && isTRUE(attr(object, "fixed"))) return(object)
  if (length(value) != length(object)) {
    stop(gettextf("cannot change the length of the parameter of a \"%s\" object", class(object)[1L]))
  }
  structure(.withValues(object, value), factor = NULL, logDet = NULL)
}

getGroups.corStruct <- function(object, form = formula(object), level, data, sep = "/") {
  known <- attr(object, "groups")
  if (!is.null(known) || is.null(getGroupsFormula(form))) return(known)
  if (missing(data)) stop("need data to calculate the groups of a \"corStruct\" object")
  groups <- if (missing(level)) .innermostGroups(data, form) else getGroups(data, form, level, sep = sep)
  if (anyNA(groups)) stop("the groups of a correlation structure cannot have missing values")
  structure(.inOrderOfAppearance(groups), class = class(groups))
}

getCovariate.corStruct <- function(object, form = formula(object), data) {
  known <- attr(object, "covariate")
  if (!is.null(known)) return(known)
  if (missing(data)) stop("need data to calculate covariate of \"corStruct\" object")
  groups <- getGroups(object, form, data = data)
  if (length(all.vars(getCovariateFormula(form))) == 0L) {
    if (is.null(groups)) return(seq_len(nrow(data)))
    sizes <- tabulate(groups, nlevels(groups))
    return(.splitBySizes(sequence(sizes), sizes, levels(groups)))
  }
  values <- getCovariate(data, form)
  if (length(values) != nrow(data) || !all(is.finite(values))) {
    stop(gettextf("the covariate in %s must have a finite number for each row", .deparseLine(form)))
  }
  values <- as.vector(unclass(values))
  if (is.null(groups)) values else split(values, groups)
}

Dim.corStruct <- function(object, groups, ...) {
  if (missing(groups)) return(attr(object, "Dim"))
  groups <- .inOrderOfAppearance(as.factor(groups))
  sizes <- tabulate(groups, nlevels(groups))
  list(N = length(groups), M = length(sizes), maxLen = max(sizes), sumLenSq = sum(sizes^2),
       len = structure(sizes, dim = length(sizes), dimnames = list(groups = levels(groups)), class = "table"),
       start = match(seq_along(sizes), as.integer(groups)) - 1L)
}

Initialize.corStruct <- function(object, data, ...) {
  if (!is.data.frame(data) || nrow(data) == 0L) stop("'data' must be a data frame with at least one row")
  object <- structure(object, groups = NULL, Dim = NULL, covariate = NULL, factor = NULL, logDet = NULL)
  groups <- getGroups(object, data = data)
  attr(object, "groups") <- groups
  attr(object, "Dim") <- Dim(object, if (is.null(groups)) gl(1L, nrow(data)) else groups)
  attr(object, "covariate") <- getCovariate(object, data = data)
  object
}

needUpdate.corStruct <- function(object) FALSE

update.corStruct <- function(object, data, ...) object

corMatrix.corStruct <- function(object, covariate = getCovariate(object), corr = TRUE, ...) {
  if (!.hasOwnMethod("corFactor", object, "corStruct")) {
    stop(gettextf("do not know how to calculate correlation matrix of \"%s\" object", class(object)[1L]))
  }
  factors <- corFactor(object)
  matrices <- .splitFactors(factors, as.vector(Dim(object)$len))
  if (corr) matrices <- lapply(matrices, function(inverse) tcrossprod(solve(inverse)))
  structure(.shapedLike(covariate, matrices), logDet = if (!corr) attr(factors, "logDet"))
}

as.matrix.corStruct <- function(x, ...) corMatrix(x)

# A method of `corMatrix` may ignore `corr`; only a result with a `logDet` is already factored.
.factorsOfMatrices <- function(object, covariate = getCovariate(object)) {
  matrices <- corMatrix(object, covariate = covariate, corr = FALSE)
  values <- unlist(matrices, use.names = FALSE)
  if (!is.null(attr(matrices, "logDet"))) return(structure(as.vector(values), logDet = attr(matrices, "logDet")))
  sizes <- round(sqrt(.groupLengths(matrices)))
  .kernelFactors(.kernelOf("given", numeric(0), values, sizes))
}

corFactor.corStruct <- function(object, ...) {
  kernel <- .directKernel(object)
  if (is.null(kernel)) .factorsOfMatrices(object) else .kernelFactors(kernel)
}

.logDetOfFactors <- function(factors, object) {
  known <- attr(factors, "logDet")
  if (!is.null(known)) return(-known)
  -sum(vapply(.splitFactors(factors, as.vector(Dim(object)$len)), function(one) c(determinant(one)$modulus), 0))
}

logDet.corStruct <- function(object, covariate = getCovariate(object), ...) {
  kernel <- .directKernel(object, covariate)
  if (!is.null(kernel)) return(.kernelWhiten(kernel, NULL)$logDet)
  .logDetOfFactors(if (missing(covariate)) corFactor(object) else .factorsOfMatrices(object, covariate), object)
}

logLik.corStruct <- function(object, data, ...) -logDet(object)

recalc.corStruct <- function(object, conLin, ...) {
  kernel <- .directKernel(object)
  whitened <- if (is.null(kernel)) {
    factors <- corFactor(object)
    list(rows = .multiplyByFactors(factors, Dim(object)$len, conLin$Xy), logDet = .logDetOfFactors(factors, object))
  } else {
    .kernelWhiten(kernel, conLin$Xy)
  }
  conLin$Xy <- whitened$rows
  conLin$logLik <- conLin$logLik - whitened$logDet
  conLin
}

print.corStruct <- function(x, ...) {
  values <- if (length(x) > 0L) coef(x, unconstrained = FALSE)
  if (length(values) == 0L) {
    cat("Uninitialized correlation structure of class", class(x)[1L], "\n")
  } else {
    cat("Correlation structure of class", class(x)[1L], "representing\n")
    print(values, ...)
  }
  invisible(x)
}

# For the classes whose parameters have a meaning only once the groups are known.
.printWhenInitialized <- function(x, initialized, printValues) {
  if (initialized) {
    cat("Correlation structure of class", class(x)[1L], "representing\n")
    printValues()
  } else {
    cat("Uninitialized correlation structure of class ", class(x)[1L], "\n", sep = "")
  }
  invisible(x)
}

summary.corStruct <- function(object, structName = class(object)[1L], ...) {
  structure(object, structName = structName, oClass = class(object), class = "summary.corStruct")
}

.summarised <- function(x) structure(x, class = attr(x, "oClass"))

.printCorHeading <- function(x, title = "Correlation Structure: ") {
  cat(title, attr(x, "structName"), "\n", sep = "")
  cat(" Formula:", .deparseLine(attr(x, "formula")), "\n")
  cat(" Parameter estimate(s):\n")
}

print.summary.corStruct <- function(x, ...) {
  .printCorHeading(x)
  print(coef(.summarised(x), unconstrained = FALSE), ...)
  invisible(x)
}
