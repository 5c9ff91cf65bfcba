#' Minimises a smooth function within bounds, by a trust-region Newton or quasi-Newton method.
nlminb <- function(start, objective, gradient = NULL, hessian = NULL, ..., scale = 1, control = list(),
                   lower = -Inf, upper = Inf) {
  objective <- match.fun(objective)
  if (length(control) && is.null(names(control))) stop("'control' argument must be a named list")
  .trustRegionSearch(start, function(par) objective(par, ...), if (!is.null(gradient)) function(par) gradient(par, ...),
                     if (!is.null(hessian)) function(par) hessian(par, ...), scale, as.list(control), lower, upper)
}

#' Minimises by Newton's method with a line search. The value of `f` may carry "gradient" and "hessian" attributes.
nlm <- function(f, p, ..., hessian = FALSE, typsize = rep(1, length(p)), fscale = 1, print.level = 0, ndigit = 12,
                gradtol = 1e-06, stepmax = max(1000 * sqrt(sum((p / typsize)^2)), 1000), steptol = 1e-06,
                iterlim = 100, check.analyticals = TRUE) {
  if (!(print.level %in% 0:2)) stop("'print.level' must be in {0,1,2}")
  .newtonSearch(function(x) f(x, ...), p, typsize,
                list(hessian = hessian, fscale = fscale, print.level = print.level, ndigit = ndigit, gradtol = gradtol,
                     stepmax = stepmax, steptol = steptol, iterlim = iterlim, check.analyticals = check.analyticals))
}
