# Describes a model's structures to the engine, and puts the estimates back into them. The engine knows the
# standard classes; any other is reached through its methods.

.builtInPatterns <- c(pdSymm = "general", pdLogChol = "general", pdNatural = "general", pdDiag = "diagonal",
                      pdIdent = "identity", pdCompSymm = "compound")

.patternOf <- function(pd) unname(.builtInPatterns[class(pd)[1L]])

# The matrix of a pdTens is the precision of its effects, and that of any other class their covariance.
.asHeldBy <- function(pd, square) {
  if (!inherits(pd, "pdTens")) return(square)
  tryCatch(chol2inv(chol(square)), error = function(e) square * NaN)
}

.blockProblem <- function(pd, control) {
  size <- length(Names(pd))
  pattern <- .patternOf(pd)
  if (identical(pattern, "compound") && size < 2L) stop("a \"pdCompSymm\" matrix needs at least two columns", call. = FALSE)
  start <- if (isInitialized(pd)) .asHeldBy(pd, pdMatrix(pd))
  if (is.na(pattern) && is.null(start)) matrix(pd) <- diag(size)
  list(size = size, pattern = pattern, start = start, natural = !isFALSE(control$natural),
       matrixAt = function(value) .asHeldBy(pd, pdMatrix(`coef<-`(pd, value = value))),
       parametersOf = function(value) coef(`matrix<-`(pd, .asHeldBy(pd, value))))
}

.estimatedLeaf <- function(pd, parameters, covariance) {
  if (is.na(.patternOf(pd))) {
    if (!isInitialized(pd)) matrix(pd) <- diag(nrow(covariance))
    coef(pd) <- parameters
  } else {
    # On a boundary, rounding alone could leave the matrix indefinite.
    diag(covariance) <- diag(covariance) * (1 + 1e-14)
    matrix(pd) <- covariance
  }
  pd
}

.withParameters <- function(object, value) {
  if (length(value) > 0L) coef(object) <- value
  object
}

.givenKernel <- function(object) {
  matrices <- corMatrix(object)
  if (!is.list(matrices)) matrices <- list(matrices)
  .kernelOf("given", numeric(0), matrices, round(sqrt(lengths(matrices))))
}

.correlationProblem <- function(object) {
  if (is.null(object)) return(NULL)
  kernelOf <- if (is.null(.directKernel(object))) .givenKernel else function(object) .corKernel(object, getCovariate(object))
  list(start = as.double(coef(object)), valueAt = function(value) kernelOf(.withParameters(object, value)))
}

# A variance function may depend on the fit, which its formula knows as `.`; `current()` gives its latest state.
.varianceProblem <- function(object, frame, response) {
  if (is.null(object)) return(NULL)
  valueAt <- function(value) {
    weights <- varWeights(.withParameters(object, value))
    if (is.null(weights) && needUpdate(object)) rep(1, nrow(frame)) else weights
  }
  refresh <- function(value) {
    fit <- structure(list(fitted = value, residuals = response - value), class = "fitInProgress")
    object <<- update(object, c(as.list(frame), list(. = fit)))
  }
  list(start = as.double(coef(object)), valueAt = valueAt,
       refresh = if (needUpdate(object)) refresh, current = function() object)
}

fitted.fitInProgress <- function(object, level = ncol(object$fitted) - 1L, ...) object$fitted[, level + 1L]

residuals.fitInProgress <- function(object, level = ncol(object$fitted) - 1L, ...) object$residuals[, level + 1L]

# `designs` are those of the random effects, from the innermost level out, as in an reStruct.
.varianceModel <- function(structures, sorted, response, designs, method, control) {
  for (name in intersect(c("corStruct", "varStruct"), names(structures))) {
    structures[[name]] <- Initialize(structures[[name]], sorted$frame)
  }
  levels <- lapply(names(designs), function(name) {
    list(starts = .groupStarts(sorted$groups[[name]]), blocks = lapply(designs[[name]]$leaves, .blockProblem, control))
  })
  list(structures = structures, designs = designs, levels = levels, restricted = method == "REML", sigma = control$sigma,
       correlation = .correlationProblem(structures$corStruct),
       variance = .varianceProblem(structures$varStruct, sorted$frame, response))
}

.estimatedStructures <- function(problem, result) {
  structures <- problem$structures
  taken <- 0L
  for (k in seq_along(problem$designs)) {
    design <- problem$designs[[k]]
    blocks <- taken + seq_along(design$leaves)
    leaves <- Map(.estimatedLeaf, design$leaves, result$blockParameters[blocks], result$blockCovariances[blocks])
    structures$reStruct[[k]] <- .withLeaves(design$pd, leaves)
    taken <- taken + length(blocks)
  }
  if (taken > 0L) attr(structures$reStruct, "plen") <- lengths(lapply(.namedParts(structures$reStruct), coef))
  isCorrelation <- seq_along(result$errorParameters) <= length(problem$correlation$start)
  if (!is.null(problem$correlation)) {
    structures$corStruct <- .withParameters(structures$corStruct, result$errorParameters[isCorrelation])
  }
  if (!is.null(problem$variance)) {
    structures$varStruct <- .withParameters(problem$variance$current(), result$errorParameters[!isCorrelation])
  }
  structure(.withParameterMap(structures), fixedSigma = problem$sigma > 0)
}

# The correlations of a corSymm, each on the scale log((1 + r) / (1 - r)).
.naturalCorrelations <- function(object, value) .correlationToReal(coef(.withParameters(object, value), unconstrained = FALSE))

# The `apVar` of a fit: the covariance of the variance parameters, with their values in the attribute `Pars`.
.approximateVariance <- function(structures, result, control) {
  if (length(coef(structures)) == 0L) return(NULL)
  if (!control$apVar) return("Approximate variance-covariance matrix not available")
  covariance <- result$naturalCovariance
  if (is.null(covariance)) return("Non-positive definite approximate variance-covariance")
  values <- result$natural
  natural <- !isFALSE(control$natural)
  if (natural && inherits(structures$corStruct, "corSymm") && length(coef(structures$corStruct)) > 0L) {
    at <- which(attr(structures, "pmap")[, "corStruct"])
    moved <- function(k, by) .naturalCorrelations(structures$corStruct, replace(values[at], k, values[at[k]] + by))
    jacobian <- diag(length(values))
    jacobian[at, at] <- vapply(seq_along(at), function(k) (moved(k, 1e-6) - moved(k, -1e-6)) / 2e-6, values[at])
    covariance <- jacobian %*% covariance %*% t(jacobian)
    values[at] <- moved(1L, 0)
  }
  names(values) <- c(names(coef(structures)), if (control$sigma == 0) "lSigma")
  structure(covariance, dimnames = list(names(values), names(values)), Pars = values, natural = natural)
}

# The standard deviation of each row's error, in the order of the data.
.errorDeviations <- function(structures, sigma, sorted) {
  if (is.null(structures$varStruct)) return(rep(sigma, length(sorted$order)))
  .inDataOrder(sigma / varWeights(structures$varStruct), sorted)
}

# Residuals of the given type, from raw ones with a row for each observation.
.scaledResiduals <- function(raw, fit, type) {
  if (type == "response") return(raw)
  scaled <- raw / as.vector(attr(fit$residuals, "std"))
  correlation <- fit$modelStruct$corStruct
  if (type == "pearson" || is.null(correlation)) return(scaled)
  sorted <- attr(fit, "record")
  whitened <- recalc(correlation, list(Xy = as.matrix(scaled)[sorted$order, , drop = FALSE], logLik = 0))$Xy
  scaled[] <- .inDataOrder(whitened, sorted)
  scaled
}

.residualLabel <- function(fit, type) {
  switch(type, response = .labelWithUnits(fit, "Residuals"), pearson = "Standardized residuals", normalized = "Normalized residuals")
}
