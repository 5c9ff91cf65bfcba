#' The system matrix of a compartment model. Each row of `incidence` moves material `From` one compartment `To`
#' another, or out of the system if that is 0, at the rate `pars[Par]`.
LDEsysMat <- function(pars, incidence) {
  if (!all(c("Par", "From", "To") %in% colnames(incidence))) stop("'incidence' must have columns Par, From and To")
  rates <- pars[match(incidence[, "Par"], seq_along(pars))]
  from <- incidence[, "From"]
  to <- incidence[, "To"]
  if (anyNA(rates) || any(from < 1 | to < 0)) stop("'incidence' names a parameter or a compartment that does not exist")
  system <- matrix(0, max(from, to), max(from, to))
  for (k in seq_along(rates)) {
    system[from[k], from[k]] <- system[from[k], from[k]] - rates[k]
    if (to[k] > 0) system[to[k], from[k]] <- system[to[k], from[k]] + rates[k]
  }
  system
}
