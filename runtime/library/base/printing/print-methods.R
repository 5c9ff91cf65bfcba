#' Prints a value and returns it invisibly.
print <- function(x, ...) UseMethod("print")

#' Prints a function as source text. Comments and the original layout are not kept.
print.function <- function(x, useSource = TRUE, ...) print.default(x, ...)

#' Marks strings to be printed without quotes.
noquote <- function(obj, right = FALSE) {
  if (inherits(obj, "noquote")) return(obj)
  class(obj) <- c(oldClass(obj), if (right) c(right = "noquote") else "noquote")
  obj
}

`[.noquote` <- function(x, ...) {
  part <- unclass(x)[...]
  oldClass(part) <- oldClass(x)
  part
}

c.noquote <- function(..., recursive = FALSE) noquote(c(unlist(lapply(list(...), unclass), recursive = recursive)))

print.noquote <- function(x, quote = FALSE, right = FALSE, ...) {
  classes <- oldClass(x)
  bare <- x
  oldClass(bare) <- unname(classes[classes != "noquote"])
  print(bare, quote = quote, right = right || "right" %in% names(classes), ...)
  invisible(x)
}

#' Prints counts or other cells under their labels, with NA as a blank.
print.table <- function(x, digits = getOption("digits"), quote = FALSE, na.print = "", zero.print = "0",
                        right = is.numeric(x) || is.complex(x), justify = "none", ...) {
  extents <- dim(x)
  if (any(extents == 0L)) {
    cat("< table of extent", paste(extents, collapse = " x "), ">\n")
    return(invisible(x))
  }
  cells <- unclass(x)
  texts <- format(cells, digits = digits, justify = justify)
  absent <- is.na(cells)
  texts[absent] <- na.print
  if (zero.print != "0" && is.numeric(cells)) {
    zeros <- !absent & cells == 0
    texts[zeros] <- prettyNum(texts[zeros], zero.print = zero.print, replace.zero = TRUE)
  }
  attributes(texts) <- list(names = attr(cells, "names"), dim = extents, dimnames = dimnames(cells))
  print.default(texts, quote = quote, right = right, ...)
  invisible(x)
}

# The line that lists a factor's levels, with those in the middle left out if they do not fit.
.levelsLine <- function(levels, ordered, most, width) {
  count <- length(levels)
  separator <- if (ordered) " < " else " "
  if (is.null(most) || is.logical(most)) {
    room <- width - 16L
    needed <- cumsum(nchar(levels, "width") + nchar(separator))
    most <- if (count <= 1L || needed[count] <= room) count else max(1L, sum(needed <= room))
  }
  if (count <= most) return(paste0("Levels: ", paste(levels, collapse = separator)))
  shown <- c(levels[seq_len(max(1L, most - 1L))], "...", if (most > 1L) levels[count])
  paste0(count, " Levels: ", paste(shown, collapse = separator))
}

# Prints a factor's labels, in its shape.
.printLabels <- function(x, quote, ...) {
  labels <- levels(x)[as.integer(x)]
  attributes(labels) <- attributes(x)[setdiff(names(attributes(x)), c("levels", "class"))]
  print.default(labels, quote = quote, ...)
}

#' Prints a factor's labels and then its levels.
print.factor <- function(x, quote = FALSE, max.levels = NULL, width = getOption("width"), ...) {
  ordered <- inherits(x, "ordered")
  if (length(x) == 0L) cat(if (ordered) "ordered(0)\n" else "factor(0)\n") else .printLabels(x, quote, ...)
  if (is.null(max.levels) || max.levels > 0) {
    levels <- encodeString(levels(x), quote = if (quote) "\"" else "")
    cat(.levelsLine(levels, ordered, max.levels, width), "\n", sep = "")
  }
  invisible(x)
}

#' Prints each element of a list under its name.
print.listof <- function(x, ...) {
  labels <- if (is.null(names(x))) paste("Component", seq_along(x)) else names(x)
  for (i in seq_along(x)) {
    cat(labels[i], ":\n")
    print(x[[i]], ...)
    cat("\n")
  }
  invisible(x)
}

#' Prints a list of single values as one column.
print.simple.list <- function(x, ...) {
  values <- unlist(x)
  print(matrix(values, dimnames = list(names(values), "_")), quote = FALSE, ...)
  invisible(x)
}

#' Prints a formula, and its environment unless that is the global one.
print.formula <- function(x, showEnv = !identical(enclosure, globalenv()), ...) {
  enclosure <- attr(x, ".Environment")
  code <- x
  oldClass(code) <- NULL
  attr(code, ".Environment") <- NULL
  print.default(code, ...)
  if (showEnv && !is.null(enclosure)) print(enclosure)
  invisible(x)
}
