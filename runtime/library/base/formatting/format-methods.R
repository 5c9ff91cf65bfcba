#' Turns a value into strings for showing.
format <- function(x, ...) UseMethod("format")

#' Describes a value in one string.
toString <- function(x, ...) UseMethod("toString")

toString.default <- function(x, width = NULL, collapse = ", ", ...) {
  text <- paste(x, collapse = collapse)
  if (is.null(width) || width == 0 || nchar(text, "width") <= width) return(text)
  if (width < 0) stop("'width' must be positive")
  paste0(strtrim(text, max(6, width) - 4), "....")
}
