# Parameter frames: data frames that carry starting values for `nls` and `ms`.

#' The list of parameters that a data frame carries.
parameters <- function(x) attr(x, "parameters")

#' Gives a data frame a list of parameters.
`parameters<-` <- function(x, value) {
  attr(x, "parameters") <- if (length(value)) as.list(value)
  x
}

#' One parameter of a data frame.
param <- function(x, what) parameters(x)[[what]]

#' Sets one parameter of a data frame.
`param<-` <- function(x, what, value) {
  all <- as.list(parameters(x))
  all[[what]] <- value
  parameters(x) <- all
  x
}

#' A data frame with parameters.
pframe <- function(data, parameters) `parameters<-`(as.data.frame(data), parameters)
