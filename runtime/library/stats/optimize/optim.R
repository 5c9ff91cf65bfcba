.optimControl <- function(control, size, method) {
  settings <- list(trace = 0, fnscale = 1, parscale = rep.int(1, size), ndeps = rep.int(1e-3, size),
                   maxit = switch(method, "Nelder-Mead" = 500, SANN = 10000, 100), abstol = -Inf,
                   reltol = sqrt(.Machine$double.eps), alpha = 1, beta = 0.5, gamma = 2,
                   REPORT = if (method == "SANN") 100 else 10, warn.1d.NelderMead = TRUE, type = 1, lmm = 5,
                   factr = 1e7, pgtol = 0, tmax = 10, temp = 10)
  if (length(control) == 0L) return(settings)
  unknown <- !(names(control) %in% names(settings))
  if (any(unknown)) warning("unknown names in control: ", paste(names(control)[unknown], collapse = ", "), call. = FALSE)
  if (method == "L-BFGS-B" && any(c("reltol", "abstol") %in% names(control)))
    warning("method L-BFGS-B uses 'factr' (and 'pgtol') instead of 'reltol' and 'abstol'", call. = FALSE)
  settings[names(control)] <- control
  settings
}

.optimByBrent <- function(par, objective, lower, upper, control) {
  if (length(par) != 1L) stop("method = \"Brent\" is only available for one-dimensional optimization", call. = FALSE)
  if (!all(is.finite(c(lower, upper)))) stop("'lower' and 'upper' must be finite values", call. = FALSE)
  found <- optimize(function(x) objective(x) / control$fnscale, lower = lower, upper = upper, tol = control$reltol)
  list(par = found$minimum, value = found$objective * control$fnscale, counts = c("function" = NA, gradient = NA),
       convergence = 0L, message = NULL)
}

#' Minimises a function of a vector by one of six general methods.
optim <- function(par, fn, gr = NULL, ..., method = c("Nelder-Mead", "BFGS", "CG", "L-BFGS-B", "SANN", "Brent"),
                  lower = -Inf, upper = Inf, control = list(), hessian = FALSE) {
  method <- match.arg(method)
  fn <- match.fun(fn)
  objective <- function(par) fn(par, ...)
  gradient <- if (!is.null(gr)) function(par) gr(par, ...)
  if (any(lower > -Inf, upper < Inf, na.rm = TRUE) && !(method %in% c("L-BFGS-B", "Brent"))) {
    warning("bounds can only be used with method L-BFGS-B (or Brent)")
    method <- "L-BFGS-B"
  }
  control <- .optimControl(control, length(par), method)
  if (length(par) == 1L && method == "Nelder-Mead" && isTRUE(control$warn.1d.NelderMead))
    warning("one-dimensional optimization by Nelder-Mead is unreliable:\nuse \"Brent\" or optimize() directly")
  found <- if (method == "Brent") .optimByBrent(par, objective, lower, upper, control)
           else .optimSearch(par, objective, gradient, control, method, lower, upper)
  if (hessian) found$hessian <- .optimHessian(found$par, objective, if (method != "SANN") gradient, control)
  found
}

#' The Hessian of a function, by differences of its gradient.
optimHess <- function(par, fn, gr = NULL, ..., control = list()) {
  gradient <- if (!is.null(gr)) function(par) gr(par, ...)
  .optimHessian(par, function(par) fn(par, ...), gradient, .optimControl(control, length(par), "BFGS"))
}

#' Minimises subject to `ui %*% theta >= ci`, with the adaptive logarithmic barrier of Lange (1994).
constrOptim <- function(theta, f, grad, ui, ci, mu = 1e-04, control = list(),
                        method = if (is.null(grad)) "Nelder-Mead" else "BFGS", outer.iterations = 100,
                        outer.eps = 1e-05, ..., hessian = FALSE) {
  if (!is.null(control$fnscale) && control$fnscale < 0) mu <- -mu
  slack <- function(point) as.vector(ui %*% point - ci)
  if (any(slack(theta) <= 0)) stop("initial value is not in the interior of the feasible region")
  anchor <- slack(theta)
  penalised <- function(point) {
    room <- slack(point)
    if (any(room < 0)) return(NaN)
    barrier <- sum(anchor * log(room) - ui %*% point)
    f(point, ...) - mu * (if (is.finite(barrier)) barrier else -Inf)
  }
  slope <- function(point) grad(point, ...) - mu * colSums(ui * anchor / slack(point) - ui)
  if (method == "SANN" && !is.null(grad)) slope <- function(point) grad(point, ...)
  value <- f(theta, ...)
  level <- penalised(theta)
  counts <- 0
  ending <- list(convergence = 7, message = "Barrier algorithm ran out of iterations and did not converge")
  for (iteration in seq_len(outer.iterations)) {
    anchor <- slack(theta)
    found <- optim(theta, penalised, if (!is.null(grad)) slope, control = control, method = method, hessian = hessian)
    settled <- is.finite(found$value - level) && abs(found$value - level) < (1e-3 + abs(found$value)) * outer.eps
    if (settled) {
      ending <- NULL
      break
    }
    theta <- found$par
    level <- found$value
    counts <- counts + found$counts
    previous <- value
    value <- f(theta, ...)
    if (sign(mu) * (value - previous) > 0) {
      change <- if (mu > 0) "increased" else "decreased"
      ending <- list(convergence = 11, message = gettextf("Objective function %s at outer iteration %d", change, iteration))
      break
    }
  }
  found[names(ending)] <- ending
  if (iteration > 1L) found$counts <- counts
  found$outer.iterations <- iteration
  value <- f(found$par, ...)
  found$barrier.value <- found$value - value
  found$value <- value
  found
}
