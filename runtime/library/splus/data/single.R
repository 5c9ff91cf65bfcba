# Subscripts keep single precision; arithmetic gives doubles.

.keepSingle <- function(x) {
  if (is.numeric(x)) splus::storage.mode(x) <- "single"
  x
}

# The numbers that single-precision ones are shown as.
.singleDigits <- function(x) if (is.single(x)) signif(unclass(x), 7L) else x

`[.single` <- function(x, ...) .keepSingle(unclass(x)[...])

`[[.single` <- function(x, ...) .keepSingle(unclass(x)[[...]])

`[<-.single` <- function(x, ..., value) {
  x <- unclass(x)
  x[...] <- value
  .keepSingle(x)
}

`[[<-.single` <- function(x, ..., value) {
  x <- unclass(x)
  x[[...]] <- value
  .keepSingle(x)
}

c.single <- function(...) {
  parts <- list(...)
  joined <- do.call(c, lapply(parts, function(part) if (is.single(part)) unclass(part) else part))
  if (any(vapply(parts, splus::is.double, NA))) joined else .keepSingle(joined)
}

rep.single <- function(x, ...) .keepSingle(rep(unclass(x), ...))

Ops.single <- function(e1, e2) {
  if (is.single(e1)) e1 <- unclass(e1)
  if (missing(e2)) return(get(.Generic)(e1))
  get(.Generic)(e1, if (is.single(e2)) unclass(e2) else e2)
}

Math.single <- function(x, ...) get(.Generic)(unclass(x), ...)

print.single <- function(x, ...) {
  print(.singleDigits(x), ...)
  invisible(x)
}

format.single <- function(x, ...) format(.singleDigits(x), ...)

as.character.single <- function(x, ...) as.character(.singleDigits(x))

as.data.frame.single <- function(x, ...) as.data.frame(unclass(x), ...)
