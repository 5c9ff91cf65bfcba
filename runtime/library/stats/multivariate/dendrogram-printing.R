#' Describes a dendrogram in one line.
print.dendrogram <- function(x, digits = getOption("digits"), ...) {
  what <- if (is.leaf(x)) {
    paste0("leaf '", format(attr(x, "label"), digits = digits), "'")
  } else {
    paste("with", length(x), "branches and", attr(x, "members"), "members total")
  }
  cat("'dendrogram' ", what, ", at height ", format(attr(x, "height"), digits = digits), " \n", sep = "")
  invisible(x)
}

.describeNode <- function(node, digits, showsAttributes, width) {
  height <- attr(node, "height")
  shown <- c("class", "height", "members", if (is.leaf(node)) c("label", "leaf"))
  others <- attributes(node)[setdiff(names(attributes(node)), shown)]
  extra <- if (showsAttributes && length(others) > 0L) {
    substr(paste(names(others), vapply(others, toString, ""), sep = " = ", collapse = ", "), 1L, width)
  }
  if (!is.leaf(node)) {
    summary <- sprintf(
      "[dendrogram w/ %d branches and %s members at h = %s]",
      length(node), attr(node, "members"), format(height, digits = digits)
    )
    return(paste(c(summary, extra), collapse = " "))
  }
  label <- attr(node, "label")
  label <- if (is.character(label)) paste0("\"", label, "\"") else format(as.vector(node), digits = digits)
  members <- attr(node, "members")
  notes <- c(
    if (height != 0) paste("h=", format(height, digits = digits)),
    if (members != 1) paste("#memb=", members),
    extra
  )
  paste("leaf", label, if (length(notes) > 0L) paste0("(", paste(notes, collapse = " "), "  )") else "")
}

#' Draws a dendrogram in text, down to `max.level`.
str.dendrogram <- function(object, max.level = NA, digits.d = 3L, give.attr = FALSE, wid = getOption("width"),
                           nest.lev = 0L, indent.str = "", last.str = getOption("str.dendrogram.last", "`"),
                           stem = "--", ...) {
  draw <- function(node, level, lead, indent) {
    isCutShort <- !is.leaf(node) && !is.na(max.level) && level >= max.level
    cat(lead, stem, .describeNode(node, digits.d, give.attr, wid), if (isCutShort) " ..", "\n", sep = "")
    if (is.leaf(node) || isCutShort) return()
    indent <- paste0(indent, "  ")
    for (i in seq_along(node)) {
      marks <- if (i == length(node)) c(last.str, " ") else c("|", "|")
      draw(node[[i]], level + 1L, paste0(indent, marks[1L]), paste0(indent, marks[2L]))
    }
  }
  draw(object, nest.lev, sub(" $", last.str, indent.str), indent.str)
  invisible()
}
