# Profile likelihoods of generalised linear models (Venables and Ripley 2002, section 8.4).

# Moves coefficient `j` away from its estimate in steps of `stride`, until the signed root of the deviance passes `limit`.
.devianceProfileSide <- function(object, x, j, stride, limit, maxsteps, dispersion) {
  estimates <- object$coefficients
  free <- setdiff(which(!is.na(estimates)), j)
  offset <- if (is.null(object$offset)) 0 else object$offset
  eta <- object$linear.predictors
  points <- NULL
  for (count in seq_len(maxsteps - 1L)) {
    held <- estimates[[j]] + count * stride
    fit <- .refitGlm(object, x[, free, drop = FALSE], offset = offset + x[, j] * held, etastart = eta)
    eta <- fit$linear.predictors
    excess <- (fit$deviance - object$deviance) / dispersion
    if (excess < -0.001) stop("profiling has found a better solution, so original fit had not converged", call. = FALSE)
    root <- sqrt(max(excess, 0))
    points <- rbind(points, c(sign(stride) * root, replace(estimates, c(free, j), c(fit$coefficients, held))))
    if (root >= limit) break
  }
  points
}

#' For each coefficient, the signed root of the rise in deviance as it is held at a series of values.
profile.glm <- function(fitted, which = seq_along(coef(fitted)), alpha = 0.01, maxsteps = 10, del = zmax / 5, trace = FALSE, ...) {
  estimates <- fitted$coefficients
  if (is.character(which)) which <- match(which, names(estimates))
  if (anyNA(names(estimates)[which])) stop("'which' must name coefficients of the model")
  summary <- summary.glm(fitted)
  errors <- sqrt(diag(vcov.summary.glm(summary)))
  isKnown <- .hasUnitDispersion(fitted)
  zmax <- sqrt(if (isKnown) qchisq(1 - alpha, 1) else qf(1 - alpha, 1, length(fitted$residuals) - length(estimates)))
  x <- model.matrix(fitted)
  profiles <- lapply(setNames(which, names(estimates)[which]), function(j) {
    if (is.na(estimates[j])) return(NULL)
    if (trace) message("Parameter: ", names(estimates)[j])
    side <- function(sign) .devianceProfileSide(fitted, x, j, sign * del * errors[[j]], zmax, maxsteps, summary$dispersion)
    points <- rbind(side(-1), c(0, estimates), side(1))
    points <- points[order(points[, 1L]), , drop = FALSE]
    profile <- setNames(data.frame(points[, 1L]), if (isKnown) "z" else "tau")
    profile$par.vals <- points[, -1L, drop = FALSE]
    profile
  })
  structure(profiles, original.fit = fitted, summary = summary, class = c("profile.glm", "profile"))
}

confint.glm <- function(object, parm, level = 0.95, trace = FALSE, ...) {
  if (missing(parm)) parm <- seq_along(coef(object))
  message("Waiting for profiling to be done...")
  confint.profile.glm(profile.glm(object, parm, alpha = (1 - level) / 4, trace = trace), parm, level)
}

confint.profile.glm <- function(object, parm = names(object), level = 0.95, ...) {
  if (is.numeric(parm)) parm <- names(coef(attr(object, "original.fit")))[parm]
  tails <- c(1 - level, 1 + level) / 2
  limits <- matrix(NA_real_, length(parm), 2L, dimnames = list(parm, .tailLabels(tails)))
  for (name in parm) {
    profile <- object[[name]]
    if (is.null(profile)) next
    curve <- spline(profile$par.vals[, name], profile[[1L]])
    limits[name, ] <- approx(curve$y, curve$x, xout = qnorm(tails))$y
  }
  drop(limits)
}
