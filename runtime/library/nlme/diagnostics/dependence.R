# How the residuals of a group depend on each other, in time and in space.

# Under na.exclude the data of a fit keep the rows that it left out.
.rowsInFit <- function(object, data, count) {
  omitted <- object[["na.action"]]
  if (inherits(omitted, "exclude") && NROW(data) == count + length(omitted)) data[-omitted, , drop = FALSE] else data
}

# The residuals, groups and data of the rows that take part. `form` may give other groups than the fit's.
.residualLayout <- function(object, resType, form, data, na.action, groupsFromForm) {
  values <- as.vector(residuals(object, type = resType))
  groups <- getGroups(object)
  # Under na.exclude the residuals have a place for each row that was left out.
  values <- values[!is.na(values)]
  variables <- all.vars(form)
  if (length(variables) == 0L) return(list(values = values, groups = groups, data = data.frame(values)))
  if (is.null(data)) data <- getData(object)
  data <- .rowsInFit(object, data, length(values))
  if (NROW(data) != length(values)) stop("the data must have a row for each residual of the fit", call. = FALSE)
  data <- as.data.frame(data)
  if (groupsFromForm && !is.null(getGroupsFormula(form))) groups <- .innermostGroups(data, form)
  kept <- match(row.names(na.action(data[intersect(names(data), variables)])), row.names(data))
  list(values = values[kept], groups = if (!is.null(groups)) factor(groups[kept]), data = data[kept, , drop = FALSE])
}

.groupCodes <- function(layout) if (is.null(layout$groups)) rep(1L, length(layout$values)) else as.integer(layout$groups)

# A lag counts observations, in the order of the time covariate if there is one.
.autocorrelations <- function(layout, form, maxLag) {
  codes <- .groupCodes(layout)
  sorted <- order(codes, getCovariate(layout$data, form))
  codes <- codes[sorted]
  values <- layout$values[sorted]
  longest <- max(tabulate(codes))
  if (is.null(maxLag)) maxLag <- min(longest - 1L, as.integer(10 * log10(longest)))
  if (!.isOneNumber(maxLag) || maxLag < 0) stop("'maxLag' must be a number that is not negative", call. = FALSE)
  sums <- vapply(0:maxLag, function(lag) {
    earlier <- which(codes == codes[seq_along(codes) + lag])
    c(sum(values[earlier] * values[earlier + lag]), length(earlier))
  }, c(0, 0))
  means <- sums[1L, ] / sums[2L, ]
  structure(data.frame(lag = 0:maxLag, ACF = means / means[1L]), class = c("ACF", "data.frame"), n.used = sums[2L, ])
}

ACF.lme <- function(object, maxLag, resType = c("pearson", "response", "normalized"), ...) {
  .autocorrelations(.residualLayout(object, match.arg(resType), ~1), ~1, if (!missing(maxLag)) maxLag)
}

ACF.gls <- function(object, maxLag, resType = c("pearson", "response", "normalized"), form = ~1, na.action = na.fail, ...) {
  layout <- .residualLayout(object, match.arg(resType), form, NULL, na.action, groupsFromForm = TRUE)
  .autocorrelations(layout, form, if (!missing(maxLag)) maxLag)
}

.semivariances <- function(values, groups) {
  unlist(.groupDistances(cbind(values), groups, "manhattan"), use.names = FALSE)^2 / 2
}

Variogram.default <- function(object, distance, ...) {
  semivariances <- .semivariances(as.vector(object), NULL)
  if (length(distance) != length(semivariances)) stop("'distance' must have a value for each pair of elements of 'object'")
  .variogramFrame(semivariances, distance)
}

Variogram.gls <- function(object, distance, form = ~1, resType = c("pearson", "response", "normalized"), data,
                          na.action = na.fail, maxDist, length.out = 50, collapse = c("quantiles", "fixed", "none"),
                          nint = 20, breaks, robust = FALSE, metric = c("euclidean", "maximum", "manhattan"), ...) {
  resType <- match.arg(resType)
  collapse <- match.arg(collapse)
  model <- object$modelStruct$corStruct
  isSpatial <- inherits(model, "corSpatial")
  if (missing(metric) && missing(form) && isSpatial) metric <- attr(model, "metric") else metric <- match.arg(metric)
  if (missing(form) && isSpatial) form <- formula(model)
  layout <- .residualLayout(object, resType, form, if (!missing(data)) data, na.action, !inherits(object, "lme"))
  if (missing(distance)) {
    distance <- .groupDistances(.placesOf(form, layout$data, layout$groups), layout$groups, metric, attr(model, "radius"))
  } else if (is.list(distance) && all(levels(layout$groups) %in% names(distance))) {
    distance <- distance[levels(layout$groups)]
  }
  distance <- as.vector(unlist(distance, use.names = FALSE))
  semivariances <- .semivariances(layout$values, layout$groups)
  if (length(distance) != length(semivariances)) {
    stop("'distance' must have a value for each pair of observations in a group")
  }
  near <- if (missing(maxDist)) TRUE else distance <= maxDist
  value <- .variogramFrame(semivariances[near], distance[near])
  if (nrow(value) == 0L) stop("there is no pair of observations to compare")
  collapsed <- collapse != "none" || !missing(breaks)
  if (collapsed) value <- .averageByDistance(value, collapse, nint, if (!missing(breaks)) breaks, robust)
  if (isSpatial && resType != "normalized") {
    variance <- if (resType == "pearson") 1 else object$sigma^2
    attr(value, "modelVariog") <- Variogram(model, sig2 = variance, length.out = length.out)
  }
  structure(value, collapse = collapsed)
}

Variogram.lme <- Variogram.gls

.distanceBins <- function(distances, collapse, nint, breaks) {
  distinct <- sort(unique(distances))
  if (is.null(breaks)) {
    if (length(distinct) <= nint) return(match(distances, distinct))
    breaks <- if (collapse == "quantiles") quantile(distances, seq(0, 1, 1 / nint), names = FALSE)
              else seq(distinct[1L], distinct[length(distinct)], length.out = nint + 1L)
  }
  cut(distances, unique(sort(c(breaks, if (min(breaks) > distinct[1L]) distinct[1L]))), labels = FALSE)
}

# The robust estimator is that of Cressie and Hawkins (1980).
.averageByDistance <- function(pairs, collapse, nint, breaks, robust) {
  bins <- factor(.distanceBins(pairs$dist, collapse, nint, breaks))
  counts <- tabulate(bins, nlevels(bins))
  average <- tapply(if (robust) pairs$variog^0.25 else pairs$variog, bins, mean)
  if (robust) average <- average^4 / (0.457 + 0.494 / counts)
  .variogramFrame(average, tapply(pairs$dist, bins, median), n.pairs = counts)
}
