# Updates unknown functions one at a time, by Gauss-Newton or Newton-Raphson steps that are each a spline
# problem (Ke and Wang, JASA 99, 2004). A state holds the `estimates`, each function's last working problem in
# `splines`, and the model evaluated there, `current`.

# Evaluates the model again, keeping the values of calls whose arguments are as in `known`.
.reevaluate <- function(model, variables, estimates, known = NULL, shifted = 0L, shift = 0) {
  .evaluateModel(model, variables, function(j, arguments) {
    values <- if (identical(arguments, known$arguments[[j]])) known$values[[j]] else .estimateAt(estimates[[model$owners[[j]]]], arguments)
    if (j == shifted) values + shift else values
  })
}

# The mean's first and second derivatives in the value of one call.
.meanDerivatives <- function(model, variables, state, j, increment) {
  step <- increment * pmax(1, abs(state$current$values[[j]]))
  above <- .reevaluate(model, variables, state$estimates, state$current, j, step)$mean
  below <- .reevaluate(model, variables, state$estimates, state$current, j, -step)$mean
  list(first = (above - below) / (2 * step), second = (above - 2 * state$current$mean + below) / step^2)
}

# The problem whose weights are the Hessian of the sum of squares, with its eigenvalues made positive.
.newtonProblem <- function(values, derivatives, residuals, root) {
  slopes <- derivatives$first
  if (!is.matrix(root)) {
    loadings <- sqrt(abs(slopes^2 - derivatives$second * residuals))
    return(list(loadings = cbind(loadings), y = loadings * values + ifelse(loadings > 0, slopes * residuals / loadings, 0), root = root))
  }
  precision <- crossprod(root)
  pull <- as.vector(precision %*% residuals)
  hessian <- eigen(precision * outer(slopes, slopes) - diag(derivatives$second * pull), symmetric = TRUE)
  curvatures <- pmax(abs(hessian$values), 1e-12 * max(abs(hessian$values)))
  move <- hessian$vectors %*% (crossprod(hessian$vectors, slopes * pull) / curvatures)
  list(y = values + as.vector(move), root = sqrt(curvatures) * t(hessian$vectors))
}

# A function with several calls has no second derivative for a row, and always takes Gauss-Newton steps.
.workingProblem <- function(model, variables, state, name, root, settings) {
  own <- which(model$owners == name)
  derivatives <- lapply(own, function(j) .meanDerivatives(model, variables, state, j, settings$increment))
  loadings <- do.call(cbind, lapply(derivatives, `[[`, "first"))
  if (all(loadings == 0)) stop("the model does not depend on ", name, " at the current values; try other starting values", call. = FALSE)
  values <- do.call(cbind, state$current$values[own])
  residuals <- model$y - state$current$mean
  if (settings$method == "NR" && length(own) == 1L) return(.newtonProblem(values[, 1L], derivatives[[1L]], residuals, root))
  list(loadings = loadings, y = rowSums(loadings * values) + residuals, root = root)
}

.updateFunction <- function(model, variables, state, name, root, settings) {
  problem <- .workingProblem(model, variables, state, name, root, settings)
  basis <- .basisOfCalls(model, name, state$current$arguments, state$estimates[[name]]$basis)
  spline <- .fitSpline(list(list(basis = basis, loadings = problem$loadings)), problem$y, problem$root, settings$spar, settings$rkpk)
  state$splines[[name]] <- spline
  state$estimates[[name]] <- .estimateOfPart(spline, 1L)
  own <- which(model$owners == name)
  values <- matrix(.estimateAt(state$estimates[[name]]), ncol = length(own))
  for (k in seq_along(own)) state$current$values[[own[k]]] <- values[, k]
  state$current <- .reevaluate(model, variables, state$estimates, state$current)
  state
}

# Takes each function in turn, `backfit` times unless it stops moving.
.backfit <- function(model, variables, state, root, settings) {
  for (name in names(model$functions)) {
    for (step in seq_len(settings$backfit)) {
      before <- state$current$values
      state <- .updateFunction(model, variables, state, name, root, settings)
      if (.relativeChange(state$current$values, before) < 1e-9) break
    }
  }
  state
}

.totalDf <- function(splines) sum(vapply(splines, function(spline) spline$fit$df, 0))

.residualSigma <- function(squares, df) {
  if (df > 0) return(sqrt(squares / df))
  warning("the fit leaves no degrees of freedom for sigma; raise the lower end of 'limnla' or try spar = \"m\"", call. = FALSE)
  NA_real_
}

.allLogPenalties <- function(splines) unlist(lapply(splines, function(spline) .logPenalties(spline$fit)), use.names = FALSE)

# L times c'Qc, summed over the splines.
.totalPenalty <- function(splines) {
  sum(vapply(splines, function(spline) with(spline$fit, 10^nlaht * sum(c * (fit - s %*% d))), 0))
}

.functionCoefficients <- function(estimates) lapply(estimates, `[`, c("c", "d"))

# `terms` is a list by function, whose absent elements mean the whole function. One function's may stand alone.
.termsByFunction <- function(terms, declared) {
  if (length(terms) == 0L) return(list())
  if (!is.list(terms) || is.data.frame(terms)) terms <- list(terms)
  if (is.null(names(terms)) && length(terms) == length(declared)) names(terms) <- declared
  if (is.null(names(terms)) || !all(names(terms) %in% declared)) {
    stop("'terms' must be a list named by the functions: ", toString(declared), call. = FALSE)
  }
  terms
}

# `argumentsOf(name)` gives a function's new points.
.intervalsByFunction <- function(splines, argumentsOf, terms, pstd, level) {
  terms <- .termsByFunction(terms, names(splines))
  Map(function(name) .splineAt(splines[[name]], argumentsOf(name), terms[[name]], pstd, level), names(splines))
}
