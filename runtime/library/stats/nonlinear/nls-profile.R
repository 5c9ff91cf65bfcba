# Profiles of the sum of squares, and the intervals that follow from them (Bates and Watts 1988, section 6.1).

# The fit with one parameter held at its value in `par`; NULL if that fails.
.conditionalNls <- function(problem, par, held, control) {
  varying <- seq_along(par)[-held]
  tryCatch({
    state <- if (length(varying)) .nlsSolve(problem, par, varying, control, FALSE) else .nlsState(problem, par, held)
    if (!isFALSE(state$convInfo$isConv)) state
  }, error = function(failure) NULL)
}

# Steps away from the estimate in one direction, aiming at equal steps in the signed root of the F statistic.
.profileSide <- function(setup, held, direction) {
  problem <- setup$problem
  estimate <- previous <- setup$estimate
  trial <- replace(estimate, held, estimate[held] + direction * setup$delta.t * setup$errors[held])
  points <- NULL
  tau <- 0
  for (step in seq_len(setup$maxpts + 1L)) {
    if (problem$port) {
      trial <- pmin(pmax(trial, problem$lower), problem$upper)
      if (trial[held] == previous[held]) break
    }
    if (abs(trial[held] - estimate[held]) > 10 * setup$cutoff * setup$errors[held]) break
    state <- .conditionalNls(problem, trial, held, setup$control)
    statistic <- (state$deviance - setup$deviance) / setup$variance
    if (!isTRUE(statistic >= 0)) break
    rise <- sqrt(statistic) - tau
    if (abs(rise) < 0.1) break
    tau <- sqrt(statistic)
    points <- rbind(points, c(direction * tau, state$par))
    if (tau > setup$cutoff) break
    trial <- state$par + (state$par - previous) * setup$delta.t / abs(rise)
    previous <- state$par
  }
  points
}

#' For each nonlinear parameter, the fits with that parameter held at values around its estimate.
profile.nls <- function(fitted, which = seq_along(estimate), maxpts = 100, alphamax = 0.01, delta.t = cutoff / 5, ...) {
  estimate <- fitted$m$getPars()
  summary <- summary.nls(fitted)
  cutoff <- sqrt(qf(1 - alphamax, 1L, nobs.nls(fitted) - length(estimate)))
  if (is.character(which)) which <- match(which, names(estimate))
  which <- intersect(which, seq_along(estimate))
  setup <- list(problem = environment(fitted$m$resid)$problem, estimate = estimate, errors = summary$coefficients[, 2L],
                deviance = fitted$m$deviance(), variance = summary$sigma^2, control = fitted$control, cutoff = cutoff,
                delta.t = delta.t, maxpts = maxpts)
  profiles <- lapply(which, function(held) {
    points <- rbind(.profileSide(setup, held, -1), c(0, estimate), .profileSide(setup, held, 1))
    points <- points[order(points[, 1L]), , drop = FALSE]
    structure(list(tau = unname(points[, 1L]), par.vals = points[, -1L, drop = FALSE]), class = "data.frame",
              row.names = seq_len(nrow(points)), parameters = list(par = held, std.err = setup$errors[held]))
  })
  structure(profiles, names = names(estimate)[which], original.fit = fitted, summary = summary, class = c("profile.nls", "profile"))
}

#' Confidence intervals from the profile of the sum of squares.
confint.nls <- function(object, parm = seq_along(object$m$getPars()), level = 0.95, ...) {
  message("Waiting for profiling to be done...")
  confint.profile.nls(profile.nls(object, which = parm, alphamax = (1 - level) / 4), level = level)
}

confint.profile.nls <- function(object, parm = seq_along(object), level = 0.95, ...) {
  if (!is.character(parm)) parm <- names(object)[parm]
  tails <- c(1 - level, 1 + level) / 2
  cutoffs <- qt(tails, df.residual.nls(attr(object, "original.fit")))
  limits <- function(name) {
    profile <- object[[name]]
    if (length(profile$tau) < 2L) return(c(NA_real_, NA_real_))
    curve <- spline(profile$par.vals[, name], profile$tau)
    approx(curve$y, curve$x, cutoffs)$y
  }
  drop(matrix(vapply(parm, limits, tails), ncol = 2L, byrow = TRUE, dimnames = list(parm, paste0(round(100 * tails, 1L), "%"))))
}
