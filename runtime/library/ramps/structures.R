# The spatial correlation structures of ramps, which add great-circle distance to nlme's metrics.

.rampsConstructor <- function(name, family = "corSpatial") {
  function(value = numeric(0), form = ~1, nugget = FALSE, metric = c("euclidean", "maximum", "manhattan", "haversine"),
           radius = 3956, fixed = FALSE) {
    if (!.isOneNumber(radius) || radius <= 0) stop("'radius' must be a positive number")
    .newCorStruct(value, form, c(name, family), nugget = nugget, metric = match.arg(metric), radius = radius, fixed = fixed)
  }
}

#' Linear correlation, 1 - d / range within the range.
corRLin <- .rampsConstructor("corRLin")

#' Exponential correlation, exp(-d / range).
corRExp <- .rampsConstructor("corRExp")

#' Powered exponential correlation, exp(-(d / range)^shape).
corRExpwr <- .rampsConstructor("corRExpwr")

#' Gaussian correlation, exp(-(d / range)^2).
corRGaus <- .rampsConstructor("corRGaus")

#' Gneiting's compactly supported approximation to the Gaussian correlation.
corRGneit <- .rampsConstructor("corRGneit")

#' Matern correlation, with a range and a smoothness called `scale`.
corRMatern <- .rampsConstructor("corRMatern")

#' Cauchy correlation, 1 / (1 + (d / range)^2).
corRCauchy <- .rampsConstructor("corRCauchy")

#' Spherical correlation.
corRSpher <- .rampsConstructor("corRSpher")

#' Sine wave correlation, sin(d / range) / (d / range).
corRWave <- .rampsConstructor("corRWave")

# A shape may be 2 itself, and limits are open.
.largestShape <- 2 + 1e-8

# Here the range is free of the least distance.
.withAnyRange <- function(model) replace(model, "compact", FALSE)

.spatialModel.corRLin <- function(object) .withAnyRange(.spatialModel.corLin(object))

.spatialModel.corRSpher <- function(object) .withAnyRange(.spatialModel.corSpher(object))

.spatialModel.corRExp <- .spatialModel.corExp

.spatialModel.corRGaus <- .spatialModel.corGaus

.spatialModel.corRCauchy <- function(object) replace(.spatialModel.corRatio(object), "title", "Cauchy spatial correlation")

.spatialModel.corRExpwr <- function(object) {
  .spatialFamily("Powered exponential spatial correlation", function(s, shape) exp(-s^shape),
                 shapes = c(shape = 1), upper = .largestShape)
}

# Gneiting (1999) chose the constant that brings this closest to the Gaussian of the same range.
.spatialModel.corRGneit <- function(object) {
  .spatialFamily("Gneiting spatial correlation", function(s) {
    s <- pmin(0.301187465825 * s, 1)
    (1 + s * (8 + s * (25 + 32 * s))) * (1 - s)^8
  })
}

.spatialModel.corRMatern <- function(object) {
  correlation <- function(s, scale) {
    ifelse(s == 0, 1, exp(scale * log(s / 2) - s - lgamma(scale)) * 2 * besselK(s, scale, expon.scaled = TRUE))
  }
  .spatialFamily("Matern spatial correlation", correlation, shapes = c(scale = 0.5), upper = .largestShape)
}

.spatialModel.corRWave <- function(object) {
  .spatialFamily("Sine wave spatial correlation", function(s) ifelse(s == 0, 1, sin(s) / s))
}
