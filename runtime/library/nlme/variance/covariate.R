# Standard deviations that are a function of a covariate, with parameters for each stratum.

.newOneParameter <- function(value, form, fixed, name) {
  form <- .varianceFormula(form)
  structure(.varianceParameter(value, fixed, form, name), formula = form, class = c(name, "varFunc"))
}

.initializeOneParameter <- function(object, data) {
  object <- .withStrata(Initialize.varFunc(object, data), c(names(object), names(attr(object, "fixed"))))
  strata <- attr(object, "groupNames")
  parameter <- .spreadOverStrata(object, strata, 0, class(object)[1L])
  object <- structure(.withValues(structure(object, names = NULL), parameter), names = names(parameter),
                      whichFix = .isFixedIn(parameter, strata))
  `coef<-`(object, value = parameter)
}

.oneParameterCoefficients <- function(object, allCoef, label) {
  if (.awaitsStrata(object)) return(numeric(0))
  strata <- attr(object, "groupNames")
  values <- if (allCoef) .allValues(object, strata) else .freeValues(object)
  if (is.null(strata) && length(values) > 0L) names(values) <- label
  values
}

#' Standard deviations proportional to a power of the covariate's absolute value.
varPower <- function(value = numeric(0), form = ~fitted(.), fixed = NULL) .newOneParameter(value, form, fixed, "varPower")

Initialize.varPower <- function(object, data, ...) {
  object <- .initializeOneParameter(object, data)
  if (any(getCovariate(object) == 0)) {
    warning("the covariate of \"varPower\" is zero in some row, where only the power 0 gives a variance; see varConstPower",
            call. = FALSE)
  }
  object
}

coef.varPower <- function(object, unconstrained = TRUE, allCoef = FALSE, ...) {
  .oneParameterCoefficients(object, allCoef, "power")
}

`coef<-.varPower` <- function(object, ..., value) {
  object <- .replaceFreeValues(object, value, object)
  .withDeviations(object, function(covariate) abs(covariate)^.valuesByRow(object, object))
}

summary.varPower <- function(object, structName = "Power of variance covariate", ...) .summaryByStrata(object, structName)

#' Standard deviations that grow exponentially with the covariate.
varExp <- function(value = numeric(0), form = ~fitted(.), fixed = NULL) .newOneParameter(value, form, fixed, "varExp")

Initialize.varExp <- function(object, data, ...) .initializeOneParameter(object, data)

coef.varExp <- function(object, unconstrained = TRUE, allCoef = FALSE, ...) {
  .oneParameterCoefficients(object, allCoef, "expon")
}

`coef<-.varExp` <- function(object, ..., value) {
  object <- .replaceFreeValues(object, value, object)
  .withDeviations(object, function(covariate) exp(covariate * .valuesByRow(object, object)))
}

summary.varExp <- function(object, structName = "Exponential of variance covariate", ...) {
  .summaryByStrata(object, structName)
}

# The classes with a constant are lists of two parameters. The constant is stored as its logarithm.
.newWithConstant <- function(values, form, fixed, name) {
  form <- .varianceFormula(form)
  fixed <- as.list(fixed)
  if (length(fixed) > 0L && (is.null(names(fixed)) || !all(names(fixed) %in% names(values)))) {
    stop(gettextf("'fixed' must be a list with components named %s", paste(names(values), collapse = " or ")), call. = FALSE)
  }
  if (any(c(unlist(values$const), unlist(fixed$const)) <= 0, na.rm = TRUE)) {
    stop(gettextf("constant in \"%s\" structure must be > 0", name), call. = FALSE)
  }
  values$const <- log(c(numeric(0), unlist(values$const)))
  if (!is.null(fixed$const)) fixed$const <- log(unlist(fixed$const))
  parameters <- Map(function(value, label) .varianceParameter(value, fixed[[label]], form, label), values, names(values))
  structure(parameters, formula = form, class = c(name, "varFunc"))
}

.initializeWithConstant <- function(object, data, defaults) {
  object <- .withStrata(Initialize.varFunc(object, data))
  strata <- attr(object, "groupNames")
  for (k in 1:2) object[[k]] <- .spreadOverStrata(object[[k]], strata, defaults[k], names(object)[k])
  attr(object, "whichFix") <- structure(rbind(.isFixedIn(object[[1L]], strata), .isFixedIn(object[[2L]], strata)),
                                        dimnames = list(names(object), strata))
  `coef<-`(object, value = coef(object))
}

.coefficientsWithConstant <- function(object, unconstrained, allCoef) {
  if (.awaitsStrata(object)) return(numeric(0))
  strata <- attr(object, "groupNames")
  values <- lapply(.namedParts(object), function(parameter) {
    if (allCoef) return(.allValues(parameter, strata))
    if (length(parameter) == 1L) .storedValues(parameter) else .freeValues(parameter)
  })
  if (!unconstrained) values$const <- exp(values$const)
  if (!allCoef) return(c(numeric(0), unlist(values)))
  if (!is.null(strata)) return(do.call(rbind, values))
  if (all(lengths(values) == 1L)) unlist(values) else numeric(0)
}

.replaceWithConstant <- function(object, value) {
  isConstant <- seq_along(value) <= length(object[[1L]])
  object[[1L]] <- .replaceFreeValues(object[[1L]], value[isConstant], object)
  object[[2L]] <- .replaceFreeValues(object[[2L]], value[!isConstant], object)
  object
}

#' Standard deviations proportional to a constant plus a power of the covariate's absolute value.
varConstPower <- function(const = numeric(0), power = numeric(0), form = ~fitted(.), fixed = NULL) {
  .newWithConstant(list(const = const, power = power), form, fixed, "varConstPower")
}

Initialize.varConstPower <- function(object, data, ...) .initializeWithConstant(object, data, c(log(0.1), 0))

coef.varConstPower <- function(object, unconstrained = TRUE, allCoef = FALSE, ...) {
  .coefficientsWithConstant(object, unconstrained, allCoef)
}

`coef<-.varConstPower` <- function(object, ..., value) {
  object <- .replaceWithConstant(object, value)
  .withDeviations(object, function(covariate) {
    exp(.valuesByRow(object$const, object)) + abs(covariate)^.valuesByRow(object$power, object)
  })
}

summary.varConstPower <- function(object, structName = "Constant plus power of variance covariate", ...) {
  .summaryByStrata(object, structName)
}

#' Variances proportional to const^2 + (prop * covariate)^2. Only with a fixed sigma are both identifiable.
varConstProp <- function(const = numeric(0), prop = numeric(0), form = ~fitted(.), fixed = NULL) {
  .newWithConstant(list(const = const, prop = prop), form, fixed, "varConstProp")
}

Initialize.varConstProp <- function(object, data, ...) .initializeWithConstant(object, data, c(0.1, 0.1))

coef.varConstProp <- function(object, unconstrained = TRUE, allCoef = FALSE, ...) {
  .coefficientsWithConstant(object, unconstrained, allCoef)
}

`coef<-.varConstProp` <- function(object, ..., value) {
  object <- .replaceWithConstant(object, value)
  .withDeviations(object, function(covariate) {
    sqrt(exp(2 * .valuesByRow(object$const, object)) + (.valuesByRow(object$prop, object) * covariate)^2)
  })
}

summary.varConstProp <- function(object, structName = "Constant plus proportion of variance covariate", ...) {
  .summaryByStrata(object, structName)
}
