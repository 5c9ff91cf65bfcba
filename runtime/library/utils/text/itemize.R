.labelledItems <- function(labels, x, offset, width) {
  labels <- paste0(strrep(" ", offset), labels, " ")
  margin <- strrep(" ", nchar(labels[1L], "width"))
  wrapped <- lapply(seq_along(x), function(i) strwrap(x[i], width, initial = labels[i], prefix = margin))
  as.character(unlist(wrapped))
}

#' The lines of a list with bullets.
formatUL <- function(x, label = "*", offset = 0, width = 0.9 * getOption("width"))
  .labelledItems(rep_len(label, length(x)), x, offset, width)

#' The lines of a numbered list.
formatOL <- function(x, type = c("arabic", "Alph", "alph", "Roman", "roman"), offset = 0, start = 1,
                     width = 0.9 * getOption("width")) {
  kinds <- c(`1` = "arabic", A = "Alph", a = "alph", I = "Roman", i = "roman")
  type <- match.arg(if (type[1L] %in% names(kinds)) kinds[[type[1L]]] else type[1L], kinds)
  numbers <- seq_along(x) + start - 1L
  labels <- switch(type, arabic = numbers, Alph = LETTERS[numbers], alph = letters[numbers],
                   Roman = as.character(as.roman(numbers)), roman = tolower(as.character(as.roman(numbers))))
  if (anyNA(labels)) stop(gettextf("too many list items for type '%s'", type))
  .labelledItems(paste0(format(labels, justify = "right"), "."), x, offset, width)
}
