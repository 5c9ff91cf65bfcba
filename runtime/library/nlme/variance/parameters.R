# A parameter of a variance function has a value for each stratum, or one value if there are no strata.
# It is stored as the vector of its free values, with the others in the attribute `fixed`.

.varianceParameter <- function(value, fixed, form, what) {
  value <- c(numeric(0), unlist(value))
  fixed <- unlist(fixed)
  refuse <- function(message) stop(gettextf(message, what), call. = FALSE)
  if (!is.numeric(c(value, fixed)) || anyNA(c(value, fixed))) refuse("the values of '%s' must be numbers")
  if (length(value) > 1L && is.null(names(value))) refuse("initial values must have group names in '%s'")
  if (is.null(getGroupsFormula(form))) {
    if (length(value) > 1L || length(fixed) > 1L) refuse("'%s' has one value when its formula has no strata")
    if (length(fixed) > 0L) value <- numeric(0)
  } else if (length(fixed) > 0L && is.null(names(fixed))) {
    refuse("fixed parameters must have group names in '%s'")
  }
  structure(value, fixed = if (length(fixed) > 0L) fixed)
}

.freeValues <- function(parameter) {
  structure(.storedValues(parameter), names = if (length(parameter) > 0L) names(parameter))
}

.checkStrataNames <- function(labels, strata, what) {
  unknown <- setdiff(labels, strata)
  if (length(unknown) > 0L) {
    stop(gettextf("'%s' names %s, which is not among the strata (%s)", what, toString(unknown), toString(strata)),
         call. = FALSE)
  }
}

# Gives a value to each stratum that is not fixed. One value serves them all.
.spreadOverStrata <- function(parameter, strata, default, what) {
  fixed <- attr(parameter, "fixed")
  value <- .freeValues(parameter)
  if (is.null(strata)) return(structure(if (is.null(fixed)) c(unname(value), default)[1L] else numeric(0), fixed = fixed))
  .checkStrataNames(names(fixed), strata, what)
  free <- setdiff(strata, names(fixed))
  if (length(value) <= 1L) {
    value <- rep(c(value, default)[1L], length(free))
  } else {
    .checkStrataNames(names(value), strata, what)
    if (!all(free %in% names(value))) {
      stop(gettextf("initial value for \"%s\" should be of length %d", what, length(free)), call. = FALSE)
    }
    value <- value[free]
  }
  structure(value, names = free, fixed = fixed)
}

.allValues <- function(parameter, strata) {
  values <- c(.freeValues(parameter), attr(parameter, "fixed"))
  if (is.null(strata)) unname(values) else structure(values[match(strata, names(values))], names = strata)
}

.isFixedIn <- function(parameter, strata) {
  if (is.null(strata)) !is.null(attr(parameter, "fixed")) else strata %in% names(attr(parameter, "fixed"))
}

# Records the strata in order: those that the user named come first, if they are all named.
.withStrata <- function(object, named = NULL) {
  groups <- attr(object, "groups")
  if (is.null(groups)) return(object)
  strata <- unique(groups)
  if (setequal(named, strata)) strata <- named
  structure(object, groupNames = strata, stratumOfRow = match(groups, strata))
}

# The value that applies to each row, or the one value for all.
.valuesByRow <- function(parameter, object) {
  values <- unname(.allValues(parameter, attr(object, "groupNames")))
  if (is.null(attr(object, "groups"))) values else values[attr(object, "stratumOfRow")]
}

.awaitsStrata <- function(object) is.null(attr(object, "groups")) && !is.null(getGroupsFormula(formula(object)))

.replaceFreeValues <- function(parameter, value, object) {
  if (is.null(attr(object, "weights"))) stop("cannot change coefficients before initialization", call. = FALSE)
  if (length(value) != length(parameter)) {
    stop(gettextf("cannot change the length of the \"%s\" parameter after initialization", class(object)[1L]), call. = FALSE)
  }
  .withValues(parameter, value)
}

# Stores the reciprocals of `deviations(covariate)`, once the covariate is known.
.withDeviations <- function(object, deviations) {
  covariate <- attr(object, "covariate")
  if (is.null(covariate)) return(object)
  .withWeights(object, structure(1 / deviations(covariate), names = attr(object, "groups")))
}

.varianceFormula <- function(form) {
  form <- asOneSidedFormula(form)
  if (length(all.vars(getCovariateFormula(form))) == 0L) stop("'form' must have a covariate", call. = FALSE)
  form
}

.summaryByStrata <- function(object, structName) {
  if (!is.null(getGroupsFormula(formula(object)))) structName <- paste0(structName, ", different strata")
  summary.varFunc(object, structName)
}
