# What every varFunc inherits. An initialised one keeps its `weights` and their `logLik` as attributes.

#' A variance function: `object` itself, or fixed variances proportional to a one-sided formula.
varFunc <- function(object) {
  if (is.null(object) || inherits(object, "varFunc")) return(object)
  if (!inherits(object, "formula") && !is.character(object)) {
    stop("can only construct \"varFunc\" object from another \"varFunc\" object, a formula, or a character string")
  }
  varFixed(asOneSidedFormula(object))
}

.withWeights <- function(object, weights) {
  attr(object, "weights") <- weights
  attr(object, "logLik") <- sum(log(weights))
  object
}

formula.varFunc <- function(x, ...) eval(attr(x, "formula"))

varWeights.varFunc <- function(object) attr(object, "weights")

getCovariate.varFunc <- function(object, form, data) attr(object, "covariate")

getGroups.varFunc <- function(object, form, level, data, sep) attr(object, "groups")

coef.varFunc <- function(object, unconstrained = TRUE, allCoef = FALSE, ...) {
  if (length(object) == 0L || unconstrained) return(as.vector(unclass(object)))
  stop(gettextf("do not know how to get coefficients for \"%s\" object", class(object)[1L]))
}

`covariate<-.varFunc` <- function(object, value) {
  value <- as.double(value)
  rows <- length(attr(object, "weights"))
  if (rows > 0L && length(value) != rows) stop("cannot change the length of covariate in \"varFunc\" object")
  attr(object, "covariate") <- value
  if (rows > 0L) coef(object) <- coef(object)
  object
}

# The stratum of each row as a factor in order of appearance; `a * b` and `a / b` give every combination.
.varianceStrata <- function(form, data) {
  groups <- getGroupsFormula(form)
  if (is.null(groups)) return(NULL)
  sep <- if (.isCallTo(groups[[2L]], "/")) "/" else "*"
  strata <- .nestAll(lapply(splitFormula(groups, sep), .groupingFactor, data), sep)
  if (anyNA(strata)) stop("the strata of a variance function cannot have missing values", call. = FALSE)
  .inOrderOfAppearance(strata)
}

Initialize.varFunc <- function(object, data, ...) {
  if (!is.data.frame(data)) stop("'data' must be a data frame")
  form <- formula(object)
  variables <- if (!inherits(object, "varIdent")) all.vars(getCovariateFormula(form))
  fromFit <- "." %in% variables
  covariate <- if (length(variables) > 0L && !fromFit) getCovariate(data, form)
  if (!is.null(covariate) && (!is.numeric(covariate) || length(covariate) != nrow(data) || anyNA(covariate))) {
    stop(gettextf("the variance covariate in %s must have a number for each row", .deparseLine(form)))
  }
  strata <- .varianceStrata(form, data)
  structure(object, needUpdate = fromFit, covariate = as.vector(covariate),
            groups = if (!is.null(strata)) as.character(strata), weights = rep(1, nrow(data)), logLik = 0)
}

update.varFunc <- function(object, data, ...) {
  if (needUpdate(object)) covariate(object) <- .evalRightSide(getCovariateFormula(formula(object)), data)
  object
}

logLik.varFunc <- function(object, data, ...) {
  value <- attr(object, "logLik")
  if (is.null(value)) return(NULL)
  structure(value, df = length(coef(object)), class = "logLik")
}

recalc.varFunc <- function(object, conLin, ...) {
  conLin$Xy[] <- conLin$Xy * varWeights(object)
  conLin$logLik <- conLin$logLik + as.vector(logLik(object))
  conLin
}

.shownCoefficients <- function(object) coef(object, unconstrained = FALSE, allCoef = TRUE)

print.varFunc <- function(x, ...) {
  values <- .shownCoefficients(x)
  if (length(values) == 0L) {
    cat("Variance function structure of class", class(x)[1L], "with no parameters, or uninitialized\n")
  } else {
    cat("Variance function structure of class", class(x)[1L], "representing\n")
    print(values, ...)
  }
  invisible(x)
}

summary.varFunc <- function(object, structName = class(object)[1L], ...) {
  structure(object, structName = structName, oClass = class(object), class = "summary.varFunc")
}

.printVarianceHeading <- function(x, header) {
  if (header) cat("Variance function:\n")
  cat(" Structure: ", attr(x, "structName"), "\n", sep = "")
  cat(" Formula:", .deparseLine(attr(x, "formula")), "\n")
}

print.summary.varFunc <- function(x, header = TRUE, ...) {
  values <- .shownCoefficients(.summarised(x))
  if (length(values) > 0L) {
    .printVarianceHeading(x, header)
    cat(" Parameter estimates:\n")
    print(values, ...)
  }
  invisible(x)
}

#' Variances proportional to a known covariate.
varFixed <- function(value = ~1) {
  if (!inherits(value, "formula")) stop("'value' must be a one sided formula")
  form <- asOneSidedFormula(value)
  if (length(all.vars(getCovariateFormula(form))) == 0L) stop("'form' must have a covariate")
  if (!is.null(getGroupsFormula(form))) {
    form <- getCovariateFormula(form)
    warning("ignoring 'group' in \"varFixed\" formula")
  }
  structure(numeric(0), formula = form, class = c("varFixed", "varFunc"))
}

`coef<-.varFixed` <- function(object, ..., value) {
  if (length(value) > 0L) stop("a \"varFixed\" object has no parameters")
  covariate <- getCovariate(object)
  if (is.null(covariate)) object else .withWeights(object, 1 / sqrt(abs(covariate)))
}

Initialize.varFixed <- function(object, data, ...) {
  object <- Initialize.varFunc(object, data)
  if (any(getCovariate(object) == 0)) stop("the covariate of \"varFixed\" is zero in some row, which would have no variance")
  `coef<-`(object, value = numeric(0))
}

summary.varFixed <- function(object, structName = "fixed weights", ...) {
  structure(summary.varFunc(object, structName), class = "summary.varFixed")
}

print.summary.varFixed <- function(x, header = TRUE, ...) {
  .printVarianceHeading(x, header)
  invisible(x)
}
