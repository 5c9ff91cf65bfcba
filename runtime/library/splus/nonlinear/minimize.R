# The general minimisers of S-PLUS, all on the trust-region method of `nlminb`.

.stopReasons <- c("3" = "X CONVERGENCE", "4" = "RELATIVE FUNCTION CONVERGENCE", "5" = "BOTH X AND RELATIVE FUNCTION CONVERGENCE",
                  "6" = "ABSOLUTE FUNCTION CONVERGENCE", "7" = "SINGULAR CONVERGENCE", "8" = "FALSE CONVERGENCE",
                  "9" = "FUNCTION EVALUATION LIMIT REACHED", "10" = "ITERATION LIMIT REACHED",
                  "63" = "INITIAL FUNCTION VALUE CANNOT BE COMPUTED")

.stopReason <- function(found) .stopReasons[[sub(".*[(]([0-9]+)[)]$", "\\1", found$message)]]

# A symmetric matrix may come as its lower triangle, row by row.
.unpackedHessian <- function(values, size) {
  if (length(values) != size * (size + 1) / 2) return(values)
  upper <- matrix(0, size, size)
  upper[upper.tri(upper, diag = TRUE)] <- values
  t(upper)
}

.gradientByDifferences <- function(objective, par, lower, upper) {
  step <- 1e-6 * pmax(abs(par), 1e-2)
  ahead <- pmin(par + step, upper)
  behind <- pmax(par - step, lower)
  slope <- function(k) (objective(replace(par, k, ahead[k])) - objective(replace(par, k, behind[k]))) / (ahead[k] - behind[k])
  vapply(seq_along(par), function(k) if (ahead[k] > behind[k]) slope(k) else 0, 0)
}

#' The settings of `nlminb`.
nlminb.control <- function(eval.max = 200, iter.max = 150, abs.tol = 0, rel.tol = 1e-10, x.tol = 1.5e-08, ...) {
  list(eval.max = eval.max, iter.max = iter.max, abs.tol = abs.tol, rel.tol = rel.tol, x.tol = x.tol, ...)
}

#' Minimises a smooth function within bounds. With `hessian = TRUE`, `gradient` returns a list of both derivatives.
nlminb <- function(start, objective, gradient = NULL, hessian = NULL, scale = 1, control = NULL, lower = -Inf,
                   upper = Inf, ...) {
  value <- function(par) objective(par, ...)
  slope <- if (!is.null(gradient)) function(par) if (isTRUE(hessian)) gradient(par, ...)$gradient else gradient(par, ...)
  curvature <- if (isTRUE(hessian)) function(par) .unpackedHessian(gradient(par, ...)$hessian, length(par))
               else if (is.function(hessian)) function(par) .unpackedHessian(hessian(par, ...), length(par))
  found <- stats::nlminb(start, value, slope, curvature, scale = scale, control = control, lower = lower, upper = upper)
  final <- if (is.null(slope)) .gradientByDifferences(value, found$par, lower, upper) else slope(found$par)
  list(parameters = found$par, objective = found$objective, message = .stopReason(found), grad.norm = sqrt(sum(final^2)),
       iterations = found$iterations, f.evals = found$evaluations[[1L]], g.evals = found$evaluations[[2L]],
       scale = rep_len(scale, length(start)), aux = list(...), call = match.call(), convergence = found$convergence)
}

#' Minimises the sum of squares of `residuals(parameters, ...)` within bounds.
nlregb <- function(nres, start, residuals, jacobian = NULL, scale = 1, control = NULL, lower = -Inf, upper = Inf, ...) {
  errors <- function(par) residuals(par, ...)
  if (length(errors(start)) != nres) stop("'residuals' must return 'nres' values")
  slope <- if (!is.null(jacobian)) function(par) 2 * crossprod(jacobian(par, ...), errors(par))
  curvature <- if (!is.null(jacobian)) function(par) 2 * crossprod(jacobian(par, ...))
  found <- nlminb(start, function(par) sum(errors(par)^2), slope, curvature, scale, control, lower, upper)
  found[c("residuals", "aux", "call")] <- list(errors(found$parameters), list(...), match.call())
  found
}

#' Minimises a function without bounds.
nlmin <- function(f, x, d = 1, print.level = 0, max.fcal = 200, max.iter = 150, init.step = 1, rfc.tol = 1e-10,
                  xc.tol = 1.5e-08, xf.tol = 2.2e-14) {
  found <- stats::nlminb(x, f, scale = d, control = list(trace = print.level, eval.max = max.fcal, iter.max = max.iter,
                                                         step.min = init.step, rel.tol = rfc.tol, x.tol = xc.tol, xf.tol = xf.tol))
  list(x = found$par, converged = found$convergence == 0L, conv.type = tolower(.stopReason(found)))
}

#' Integrates a function. The result is in the component `integral`, and also in R's `value`.
integrate <- function(f, lower, upper, ...) {
  found <- stats::integrate(f, lower, upper, ...)
  found[c("integral", "call")] <- list(found$value, match.call())
  found
}
