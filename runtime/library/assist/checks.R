# Checks of arguments that the library's functions share.

.isNumber <- function(x) is.numeric(x) && length(x) == 1L && is.finite(x)

.checkNumber <- function(x, name) if (!.isNumber(x)) stop("'", name, "' must be one number", call. = FALSE)

.checkPositive <- function(settings, names) {
  for (name in names) {
    if (!.isNumber(settings[[name]]) || settings[[name]] <= 0) stop("'", name, "' must be one positive number", call. = FALSE)
  }
}

.checkFinite <- function(x, what) {
  if (!is.numeric(x) && !is.logical(x)) stop(what, " must be numeric", call. = FALSE)
  if (!all(is.finite(x))) stop(what, " has missing or infinite values", call. = FALSE)
}

.isOneOf <- function(x, choices) is.character(x) && length(x) == 1L && x %in% choices

.checkedChoice <- function(x, name, choices, ignoreCase = FALSE) {
  fold <- if (ignoreCase && is.character(x)) tolower else identity
  if (!.isOneOf(fold(x), fold(choices))) stop("'", name, "' must be one of ", paste0("\"", choices, "\"", collapse = ", "), call. = FALSE)
  choices[match(fold(x), fold(choices))]
}

.refuseExtras <- function(...) {
  if (...length() == 0L) return(invisible())
  given <- names(substitute(list(...)))[-1L]
  stop("unused argument", if (any(nzchar(given))) paste0(" '", given[nzchar(given)][1L], "'"), call. = FALSE)
}

# The defaults, overridden by a list whose names may be abbreviated.
.withSettings <- function(defaults, given, what) {
  if (length(given) == 0L) return(defaults)
  if (!is.list(given) || is.null(names(given))) stop("'", what, "' must be a list with names", call. = FALSE)
  positions <- pmatch(names(given), names(defaults))
  if (anyNA(positions)) stop("'", what, "' has no setting '", names(given)[is.na(positions)][1L], "'", call. = FALSE)
  defaults[positions] <- given
  defaults
}

.splineControl <- function(control, make) do.call(make, .withSettings(make(), control, "control"))
