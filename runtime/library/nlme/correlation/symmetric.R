# Compound symmetry and general correlation. Until `Initialize`, these hold the correlations themselves.

#' One correlation between any two observations of a group.
corCompSymm <- function(value = 0, form = ~1, fixed = FALSE) {
  if (!.isOneNumber(value) || abs(value) >= 1) stop("parameter in \"corCompSymm\" structure must be < 1 in absolute value")
  .newCorStruct(value, form, "corCompSymm", fixed = fixed)
}

.commonCorrelation <- function(object) {
  least <- attr(object, "inf")
  if (is.null(least)) .storedValues(object) else .realToExchangeable(.storedValues(object), least)
}

coef.corCompSymm <- function(object, unconstrained = TRUE, ...) {
  .corCoefficients(object, unconstrained, c(Rho = .commonCorrelation(object)))
}

Initialize.corCompSymm <- function(object, data, ...) {
  rho <- .commonCorrelation(object)
  object <- Initialize.corStruct(object, data)
  least <- -1 / max(Dim(object)$maxLen - 1, 1)
  if (rho <= least) stop(gettextf("initial value in \"corCompSymm\" must be greater than %s", format(least)))
  structure(.withValues(object, .exchangeableToReal(rho, least)), inf = least)
}

.corKernel.corCompSymm <- function(object, covariate) .kernelOf("compoundSymmetry", .commonCorrelation(object), covariate)

corMatrix.corCompSymm <- .standardCorMatrix

print.corCompSymm <- function(x, ...) {
  .printWhenInitialized(x, !is.null(attr(x, "inf")), function() print(coef(x, unconstrained = FALSE), ...))
}

summary.corCompSymm <- function(object, structName = "Compound symmetry", ...) summary.corStruct(object, structName)

#' A general correlation matrix, parametrised by spherical angles.
corSymm <- function(value = numeric(0), form = ~1, fixed = FALSE) .newCorStruct(value, form, "corSymm", fixed = fixed)

#' A general correlation matrix, parametrised by the generalised logits of its elements.
corNatural <- function(value = numeric(0), form = ~1, fixed = FALSE) .newCorStruct(value, form, "corNatural", fixed = fixed)

# Each column of the Cholesky factor is a point on a sphere (Pinheiro and Bates 1996).
.matrixOfAngles <- function(reals, size) {
  root <- diag(size)
  root[upper.tri(root)] <- pi * plogis(reals)
  for (j in seq_len(size)[-1L]) {
    angles <- root[seq_len(j - 1L), j]
    root[seq_len(j), j] <- c(cos(angles), 1) * cumprod(c(1, sin(angles)))
  }
  crossprod(root)
}

.anglesOfFactor <- function(root) {
  anglesOfColumn <- function(j) {
    column <- root[seq_len(j), j]
    atan2(sqrt(rev(cumsum(rev(column[-1L]^2)))), column[-j])
  }
  qlogis(as.double(unlist(lapply(seq_len(ncol(root))[-1L], anglesOfColumn))) / pi)
}

.generalMatrix <- function(object) {
  values <- .storedValues(object)
  size <- .triangleOrder(length(values)) + 1L
  if (length(values) != .triangularNumber(size - 1L)) {
    stop(gettextf("initial value for \"%s\" parameters of wrong dimension", class(object)[1L]), call. = FALSE)
  }
  if (is.null(attr(object, "maxCov"))) return(.correlationFromLower(values, size))
  if (inherits(object, "corNatural")) return(.correlationFromLower(.realToCorrelation(values), size))
  .matrixOfAngles(values, size)
}

.generalCorrelations <- function(object) {
  whole <- .generalMatrix(object)
  whole[lower.tri(whole)]
}

# `reduce` takes the Cholesky factor of the starting matrix to the class's parameters.
.initializeGeneral <- function(object, data, reduce) {
  refuse <- function(message) stop(gettextf(message, class(object)[1L]), call. = FALSE)
  start <- if (length(object) > 0L) .generalMatrix(object)
  object <- Initialize.corStruct(object, data)
  .checkedSpacing(object)
  covariate <- getCovariate(object)
  positions <- unlist(covariate, use.names = FALSE)
  present <- sort(unique(positions))
  if (any(diff(present) != 1)) {
    refuse("unique values of the covariate for \"%s\" objects must be a sequence of consecutive integers")
  }
  size <- length(present)
  if (is.null(start)) start <- diag(size)
  if (ncol(start) != size) refuse("initial value for \"%s\" parameters of wrong dimension")
  root <- tryCatch(chol(start), error = function(e) NULL)
  if (is.null(root)) refuse("initial values for \"%s\" do not define a positive-definite correlation structure")
  positions <- positions - present[1L]
  covariate <- if (is.list(covariate)) .splitBySizes(positions, lengths(covariate), names(covariate)) else positions
  structure(.withValues(object, reduce(root)), covariate = covariate, maxCov = size)
}

Initialize.corSymm <- function(object, data, ...) .initializeGeneral(object, data, .anglesOfFactor)

Initialize.corNatural <- function(object, data, ...) {
  .initializeGeneral(object, data, function(root) .correlationToReal(crossprod(root)[lower.tri(root)]))
}

coef.corSymm <- function(object, unconstrained = TRUE, ...) {
  .corCoefficients(object, unconstrained, .generalCorrelations(object))
}

coef.corNatural <- function(object, unconstrained = TRUE, ...) {
  .corCoefficients(object, unconstrained,
                   structure(.generalCorrelations(object), names = .pairLabels(seq_len(ncol(.generalMatrix(object))))))
}

.corKernel.corSymm <- function(object, covariate) {
  whole <- .generalMatrix(object)
  kernel <- .kernelOf("general", whole, covariate)
  if (min(kernel$covariate) < 0 || max(kernel$covariate) >= ncol(whole)) {
    stop(gettextf("the covariate must number the positions from 0 to %d", ncol(whole) - 1L), call. = FALSE)
  }
  kernel
}

.corKernel.corNatural <- .corKernel.corSymm

corMatrix.corSymm <- .standardCorMatrix

corMatrix.corNatural <- .standardCorMatrix

.printGeneralMatrix <- function(object, ...) {
  whole <- .generalMatrix(object)
  print.correlation(structure(whole, dimnames = rep(list(seq_len(ncol(whole))), 2L)), ...)
}

print.corSymm <- function(x, ...) {
  .printWhenInitialized(x, !is.null(attr(x, "maxCov")), function() .printGeneralMatrix(x, ...))
}

print.corNatural <- print.corSymm

summary.corSymm <- function(object, structName = "General", ...) {
  structure(summary.corStruct(object, structName), class = c("summary.corSymm", "summary.corStruct"))
}

summary.corNatural <- function(object, structName = "General, with natural parametrization", ...) {
  summary.corSymm(object, structName)
}

print.summary.corSymm <- function(x, ...) {
  .printCorHeading(x)
  .printGeneralMatrix(.summarised(x), ...)
  invisible(x)
}
