# Isotropic spatial correlation. A class gives, by `.spatialModel`, its correlation as a function of distance over
# range. Until `Initialize` sets `minD`, an object holds its parameters in their natural form.

# `shapes` has the default of each parameter between the range and the nugget, and `upper` their limits.
# A `compact` correlation vanishes beyond the range, which must then exceed the least distance.
.spatialFamily <- function(title, correlation, compact = FALSE, shapes = numeric(0), upper = rep(Inf, length(shapes))) {
  list(title = title, correlation = correlation, compact = compact, shapes = shapes, upper = upper)
}

.spatialModel <- function(object) UseMethod(".spatialModel")

.spatialModel.corSpatial <- function(object) {
  .spatialFamily(class(object)[1L], function(s) {
    stop(gettextf("do not know how to calculate correlation matrix of \"%s\" object", class(object)[1L]), call. = FALSE)
  })
}

.spatialModel.corExp <- function(object) .spatialFamily("Exponential spatial correlation", function(s) exp(-s))

.spatialModel.corGaus <- function(object) .spatialFamily("Gaussian spatial correlation", function(s) exp(-s * s))

.spatialModel.corRatio <- function(object) {
  .spatialFamily("Rational quadratic spatial correlation", function(s) 1 / (1 + s * s))
}

.spatialModel.corLin <- function(object) {
  .spatialFamily("Linear spatial correlation", function(s) (s < 1) * (1 - s), compact = TRUE)
}

.spatialModel.corSpher <- function(object) {
  .spatialFamily("Spherical spatial correlation", function(s) (s < 1) * (1 - s * (1.5 - 0.5 * s * s)), compact = TRUE)
}

.spatialConstructor <- function(name) {
  function(value = numeric(0), form = ~1, nugget = FALSE, metric = c("euclidean", "maximum", "manhattan"), fixed = FALSE) {
    .newCorStruct(value, form, c(name, "corSpatial"), nugget = nugget, metric = match.arg(metric), fixed = fixed)
  }
}

#' Exponential spatial correlation, exp(-d / range).
corExp <- .spatialConstructor("corExp")

#' Gaussian spatial correlation, exp(-(d / range)^2).
corGaus <- .spatialConstructor("corGaus")

#' Linear spatial correlation, 1 - d / range within the range.
corLin <- .spatialConstructor("corLin")

#' Rational quadratic spatial correlation, 1 / (1 + (d / range)^2).
corRatio <- .spatialConstructor("corRatio")

#' Spherical spatial correlation.
corSpher <- .spatialConstructor("corSpher")

#' The spatial correlation structure of the given type.
corSpatial <- function(value = numeric(0), form = ~1, nugget = FALSE,
                       type = c("spherical", "exponential", "gaussian", "linear", "rational"),
                       metric = c("euclidean", "maximum", "manhattan"), fixed = FALSE) {
  make <- switch(match.arg(type), spherical = corSpher, exponential = corExp, gaussian = corGaus,
                 linear = corLin, rational = corRatio)
  make(value, form, nugget, match.arg(metric), fixed)
}

# The open interval in which each parameter lies.
.spatialLimits <- function(object) {
  model <- .spatialModel(object)
  upper <- c(Inf, model$upper, if (isTRUE(attr(object, "nugget"))) 1)
  lower <- numeric(length(upper))
  if (model$compact && !is.null(attr(object, "minD"))) lower[1L] <- attr(object, "minD")
  list(lower = lower, upper = upper, names = c("range", names(model$shapes), if (isTRUE(attr(object, "nugget"))) "nugget"))
}

.spatialParameters <- function(object) {
  values <- .storedValues(object)
  if (length(values) == 0L) return(values)
  limits <- .spatialLimits(object)
  if (!is.null(attr(object, "minD"))) values <- .realToBounded(values, limits$lower, limits$upper)
  structure(values, names = limits$names[seq_along(values)])
}

coef.corSpatial <- function(object, unconstrained = TRUE, ...) {
  values <- .corCoefficients(object, unconstrained, .spatialParameters(object))
  if (length(values) > 0L) names(values) <- .spatialLimits(object)$names[seq_along(values)]
  values
}

# The coordinates that a formula names, as a matrix; with none, each row's position in its group.
.placesOf <- function(form, data, groups) {
  form <- getCovariateFormula(form)
  if (length(all.vars(form)) == 0L) {
    return(cbind(if (is.null(groups)) seq_len(nrow(data)) else ave(seq_along(groups), groups, FUN = seq_along)))
  }
  form[[2L]] <- call("-", form[[2L]], 1)
  places <- model.matrix(form, model.frame(form, data, na.action = na.pass))
  if (!all(is.finite(places))) stop("the coordinates cannot have missing or infinite values", call. = FALSE)
  places
}

# The distances within each group, as a list; or one vector if there are no groups.
.groupDistances <- function(places, groups, metric, radius = NULL) {
  if (metric == "haversine" && ncol(places) != 2L) {
    stop("the haversine metric needs two covariates: longitude, then latitude", call. = FALSE)
  }
  scale <- if (metric == "haversine") radius else 1
  if (is.null(groups)) return(scale * .withinGroupDistances(places, nrow(places), metric))
  sizes <- tabulate(groups, nlevels(groups))
  distances <- scale * .withinGroupDistances(places[order(groups), , drop = FALSE], sizes, metric)
  .splitBySizes(distances, choose(sizes, 2), levels(groups))
}

getCovariate.corSpatial <- function(object, form = formula(object), data) {
  known <- attr(object, "covariate")
  if (!is.null(known)) return(known)
  if (missing(data)) stop("need data to calculate covariate")
  groups <- getGroups(object, form, data = data)
  .groupDistances(.placesOf(form, data, groups), groups, attr(object, "metric"), attr(object, "radius"))
}

.startingSpatial <- function(object, given, least) {
  model <- .spatialModel(object)
  limits <- .spatialLimits(object)
  defaults <- c((if (model$compact) 1.1 else 0.9) * least, model$shapes, if (isTRUE(attr(object, "nugget"))) 0.1)
  start <- .boundedStart(object, given, defaults, limits$upper, limits$names)
  if (start[1L] <= limits$lower[1L]) {
    warning("initial value for 'range' less than minimum distance. Setting it to 1.1 * min(distance)", call. = FALSE)
    start[1L] <- defaults[1L]
  }
  .boundedToReal(start, limits$lower, limits$upper)
}

Initialize.corSpatial <- function(object, data, ...) {
  given <- .spatialParameters(object)
  object <- Initialize.corStruct(object, data)
  distances <- unlist(getCovariate(object), use.names = FALSE)
  if (length(distances) == 0L) stop("a spatial correlation structure needs a group with at least two observations")
  if (any(distances == 0)) stop("cannot have zero distances in \"corSpatial\"")
  attr(object, "minD") <- min(distances)
  .withValues(object, .startingSpatial(object, given, min(distances)))
}

# The correlation of two different observations at each distance.
.spatialCorrelations <- function(object, distances) {
  parameters <- .spatialParameters(object)
  if (length(parameters) == 0L) stop("the correlation structure has no values; use Initialize", call. = FALSE)
  model <- .spatialModel(object)
  values <- do.call(model$correlation, c(list(distances / parameters[[1L]]), parameters[names(model$shapes)]))
  if ("nugget" %in% names(parameters)) (1 - parameters[["nugget"]]) * values else values
}

.corKernel.corSpatial <- function(object, covariate) {
  correlations <- .spatialCorrelations(object, unlist(covariate, use.names = FALSE))
  .kernelOf("pairs", numeric(0), correlations, .triangleOrder(.groupLengths(covariate)) + 1L)
}

corMatrix.corSpatial <- .standardCorMatrix

summary.corSpatial <- function(object, structName = .spatialModel(object)$title, ...) summary.corStruct(object, structName)

Variogram.corSpatial <- function(object, distance = NULL, sig2 = 1, length.out = 50, FUN, ...) {
  if (is.null(distance)) {
    extremes <- range(unlist(getCovariate(object), use.names = FALSE))
    distance <- seq(extremes[1L], extremes[2L], length.out = length.out)
  }
  distance <- as.vector(distance)
  if (missing(FUN)) return(.variogramFrame(sig2 * (1 - .spatialCorrelations(object, distance)), distance))
  parameters <- coef(object, unconstrained = FALSE)
  nugget <- if (isTRUE(attr(object, "nugget"))) parameters[[length(parameters)]] else 0
  .variogramFrame(sig2 * (nugget + (1 - nugget) * FUN(distance, parameters[[1L]])), distance)
}

.variogramFrame <- function(variog, dist, ...) {
  structure(data.frame(variog = as.vector(variog), dist = as.vector(dist), ...), class = c("Variogram", "data.frame"))
}
