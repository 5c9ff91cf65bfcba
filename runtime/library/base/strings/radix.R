# The classes "octmode" and "hexmode": integers that are shown in base 8 and base 16.

.asRadix <- function(x, base, class) {
    if (inherits(x, class)) return(x)
    numbers <- if (is.character(x)) strtoi(x, base) else if (is.numeric(x) || is.logical(x)) as.integer(x)
    isExact <- !is.null(numbers) && all(is.na(x) | if (is.character(x)) !is.na(numbers) else numbers == x)
    if (!isTRUE(isExact)) stop("'x' cannot be coerced to class \"", class, "\"", call. = FALSE)
    structure(numbers, names = names(x), dim = dim(x), class = class)
}

.radixText <- function(x, conversion, width) {
    numbers <- unclass(x)
    known <- !is.na(numbers)
    digits <- sprintf(conversion, numbers[known])
    texts <- rep(NA_character_, length(x))
    texts[known] <- paste0(strrep("0", max(width, nchar(digits), 0L) - nchar(digits)), digits)
    attributes(texts) <- attributes(numbers)
    texts
}

.printRadix <- function(x, ...) {
    if (length(x) == 0L) cat("<0-length ", class(x)[1L], ">\n", sep = "") else print(format(x), ...)
    invisible(x)
}

#' Integers, or octal digits, as integers that are shown in octal.
as.octmode <- function(x) .asRadix(x, 8L, "octmode")

#' Integers, or hexadecimal digits, as integers that are shown in hexadecimal.
as.hexmode <- function(x) .asRadix(x, 16L, "hexmode")

#' Octal digits, padded with zeros to a common width.
format.octmode <- function(x, width = NULL, ...) .radixText(x, "%o", width)

#' Hexadecimal digits, padded with zeros to a common width.
format.hexmode <- function(x, width = NULL, upper.case = FALSE, ...) .radixText(x, if (upper.case) "%X" else "%x", width)

#' Octal digits.
as.character.octmode <- function(x, ...) sub("^0+(.)", "\\1", format(x, ...))

#' Hexadecimal digits.
as.character.hexmode <- function(x, ...) sub("^0+(.)", "\\1", format(x, ...))

#' Prints octal digits.
print.octmode <- function(x, ...) .printRadix(x, ...)

#' Prints hexadecimal digits.
print.hexmode <- function(x, ...) .printRadix(x, ...)

#' Selects elements.
`[.octmode` <- function(x, i) as.octmode(unclass(x)[i])

#' Selects elements.
`[.hexmode` <- function(x, i) as.hexmode(unclass(x)[i])

#' The bits that both have.
`&.octmode` <- function(a, b) as.octmode(bitwAnd(as.octmode(a), as.octmode(b)))

#' The bits that both have.
`&.hexmode` <- function(a, b) as.hexmode(bitwAnd(as.hexmode(a), as.hexmode(b)))

#' The bits that either has.
`|.octmode` <- function(a, b) as.octmode(bitwOr(as.octmode(a), as.octmode(b)))

#' The bits that either has.
`|.hexmode` <- function(a, b) as.hexmode(bitwOr(as.hexmode(a), as.hexmode(b)))

#' The other bits.
`!.octmode` <- function(a) as.octmode(bitwNot(a))

#' The other bits.
`!.hexmode` <- function(a) as.hexmode(bitwNot(a))
