# The components that linear and nonlinear mixed-effects fits share.

# The denominator degrees of freedom of each column, from the level that it belongs to (Pinheiro and Bates 2000,
# section 2.4.2). `sizes` are the numbers of groups from the outermost level in, and then of rows.
.levelDegrees <- function(columnLevels, sizes) {
  degrees <- diff(c(0, sizes)) - tabulate(columnLevels, length(sizes))
  if (any(columnLevels == 0L)) degrees[1L] <- degrees[1L] - 1 else degrees[-1L] <- degrees[-1L] + 1
  c(max(degrees), degrees)[columnLevels + 1L]
}

.fixedDegrees <- function(columnLevels, sizes, fixed) {
  byTerm <- columnLevels
  for (columns in fixed$assign) byTerm[columns] <- max(columnLevels[columns])
  ofTerms <- .levelDegrees(byTerm, sizes)
  structure(list(X = structure(.levelDegrees(columnLevels, sizes), names = fixed$labels),
                 terms = vapply(fixed$assign, function(columns) ofTerms[columns[1L]], 0)), assign = fixed$assign)
}

# A group's effects in the strata that it is not in are zero, so summing over strata picks its own.
.reportedEffects <- function(effects, design, groups) {
  if (anyDuplicated(design$targets)) effects <- effects %*% outer(design$targets, seq_along(design$labels), "==")
  structure(effects, dimnames = list(levels(groups), design$labels))
}

# Inner levels are plain factors, with their labels in alphabetical order.
.groupsFrame <- function(groups, sorted) {
  for (k in seq_along(groups)[-1L]) {
    labels <- sort(levels(groups[[k]]))
    groups[[k]] <- structure(match(levels(groups[[k]]), labels)[as.integer(groups[[k]])], levels = labels, class = "factor")
  }
  structure(lapply(groups, .inDataOrder, sorted), row.names = sorted$names, class = "data.frame")
}

.mixedDimensions <- function(designs, groups, count, width) {
  sizes <- lengths(lapply(designs, `[[`, "labels"))
  list(N = count, Q = length(designs), qvec = c(sizes, 0, 0), ngrps = c(rev(vapply(groups, nlevels, 0L)), X = 1L, y = 1L),
       ncol = c(sizes, width, 1))
}

.mixedComponents <- function(model, result, call) {
  sorted <- model$sorted
  fixed <- model$fixed
  designs <- model$problem$designs
  groups <- sorted$groups[rev(names(designs))]
  count <- length(model$response)
  structures <- .estimatedStructures(model$problem, result)
  factor <- .covarianceFactor(result, result$sigma)
  fitted <- .inDataOrder(result$fitted, sorted)
  dimnames(fitted) <- list(sorted$names, c("fixed", names(groups)))
  residuals <- .inDataOrder(model$response, sorted) - fitted
  random <- structure(Map(.reportedEffects, result$random, designs, rev(groups)), names = names(designs))
  degrees <- .fixedDegrees(result$columnLevels, unname(c(vapply(groups, nlevels, 0L), count)), fixed)
  list(modelStruct = structures, dims = .mixedDimensions(designs, groups, count, length(fixed$labels)),
       contrasts = .contrastsOf(c(fixed$recipes, do.call(c, unname(lapply(designs, `[[`, "recipes"))))),
       coefficients = list(fixed = structure(result$fixed, names = fixed$labels), random = rev(random)),
       varFix = .labelledCrossprod(factor, fixed$labels), sigma = result$sigma,
       apVar = .approximateVariance(structures, result, model$control), logLik = result$logLik,
       numIter = if (inherits(structures, "nlmeStruct") || needUpdate(structures)) result$rounds,
       groups = .groupsFrame(groups, sorted), call = call, method = model$method, fitted = fitted,
       residuals = structure(residuals, std = .errorDeviations(structures, result$sigma, sorted)),
       fixDF = structure(degrees, varFixFact = factor), na.action = sorted$omitted)
}

# The recipes of the random effects run from the outermost level in.
.mixedRecord <- function(model, data) {
  .fitRecord(model$sorted, model$form, data, fixed = model$fixed$recipes,
             random = rev(lapply(model$problem$designs, `[[`, "recipes")))
}

vcov.lme <- function(object, ...) object$varFix

sigma.lme <- function(object, ...) object$sigma

nobs.lme <- function(object, ...) object$dims$N

formula.lme <- function(x, ...) attr(x, "record")$model

getData.lme <- function(object) .dataOfFit(object)

getResponse.lme <- function(object, form) structure(c(fitted(object) + resid(object)), label = .responseLabel(object))

getGroupsFormula.lme <- function(object, asList = FALSE, sep = "/") getGroupsFormula(object$modelStruct$reStruct, asList, sep)

getGroups.lme <- function(object, form, level = object$dims$Q, data, sep) {
  level <- .levelNumbers(level, names(object$groups))
  if (length(level) > 1L) return(object$groups[level])
  structure(object$groups[[level]], label = names(object$groups)[level])
}
