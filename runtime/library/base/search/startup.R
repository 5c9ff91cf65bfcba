#' Evaluates an expression without the messages that libraries send when they are attached.
suppressPackageStartupMessages <- function(expr) {
  withCallingHandlers(expr, packageStartupMessage = function(m) invokeRestart("muffleMessage"))
}

#' The names that more than one database on the search list holds.
conflicts <- function(where = search(), detail = FALSE) {
  held <- lapply(where, function(database) ls(as.environment(database)))
  names(held) <- if (is.numeric(where)) search()[where] else where
  all <- unlist(held, use.names = FALSE)
  repeated <- all[duplicated(all)]
  if (!detail) return(repeated)
  held <- lapply(held, function(names) names[names %in% repeated])
  held[lengths(held) > 0L]
}
