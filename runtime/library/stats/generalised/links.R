# Link functions. Inverses and derivatives keep a rounding error away from the values that have no variance.

.newLink <- function(name, linkfun, linkinv, mu.eta, valideta = function(eta) TRUE) {
  structure(list(linkfun = linkfun, linkinv = linkinv, mu.eta = mu.eta, valideta = valideta, name = name), class = "link-glm")
}

.atLeastEpsilon <- function(x) pmax(x, .Machine$double.eps)

.allPositive <- function(x) .allBetween(x, 0, Inf)

#' The link of a given name, with its inverse and the derivative of that.
make.link <- function(link) {
  switch(link,
    logit = .newLink(link, function(mu) log(mu / (1 - mu)), .logitMean, .logitSlope),
    probit = .newLink(link, function(mu) qnorm(mu), .probitMean, .probitSlope),
    cauchit = .newLink(link, function(mu) qcauchy(mu), function(eta) .atLeastEpsilon(pmin(pcauchy(eta), 1 - .Machine$double.eps)),
                       function(eta) .atLeastEpsilon(dcauchy(eta))),
    cloglog = .newLink(link, function(mu) log(-log(1 - mu)),
                       function(eta) .atLeastEpsilon(pmin(-expm1(-exp(eta)), 1 - .Machine$double.eps)),
                       function(eta) .atLeastEpsilon(exp(pmin(eta, 700)) * exp(-exp(pmin(eta, 700))))),
    identity = .newLink(link, function(mu) mu, function(eta) eta, function(eta) rep.int(1, length(eta))),
    log = .newLink(link, function(mu) log(mu), .logMean, .logMean),
    sqrt = .newLink(link, function(mu) sqrt(mu), function(eta) eta^2, function(eta) 2 * eta, .allPositive),
    `1/mu^2` = .newLink(link, function(mu) 1 / mu^2, function(eta) 1 / sqrt(eta), function(eta) -1 / (2 * eta^1.5), .allPositive),
    inverse = .newLink(link, function(mu) 1 / mu, function(eta) 1 / eta, function(eta) -1 / eta^2,
                       function(eta) all(is.finite(eta)) && all(eta != 0)),
    stop(gettextf("%s link not recognised", sQuote(link))))
}

#' The link `mu^lambda`; the logarithm if `lambda` is not positive.
power <- function(lambda = 1) {
  if (!is.numeric(lambda) || length(lambda) != 1L || is.na(lambda)) stop("invalid argument 'lambda'")
  if (lambda <= 0) return(make.link("log"))
  if (lambda == 1) return(make.link("identity"))
  .newLink(paste0("mu^", round(lambda, 3L)), function(mu) mu^lambda, function(eta) .atLeastEpsilon(eta^(1 / lambda)),
           function(eta) .atLeastEpsilon(eta^(1 / lambda - 1) / lambda), .allPositive)
}

# A family's link, which may be a bare name, a string or a link object. `link` is evaluated only if it must be.
.chosenLink <- function(written, link, family) {
  name <- deparse1(written)
  if (name %in% c("logit", "probit", "cauchit", "cloglog", "identity", "log", "sqrt", "1/mu^2", "inverse")) return(make.link(name))
  if (is.character(link)) return(make.link(link))
  if (!is.list(link) || !is.function(link$linkinv)) stop(gettextf("link \"%s\" not available for %s family", name, family), call. = FALSE)
  if (is.null(link$name)) link$name <- name
  link
}
