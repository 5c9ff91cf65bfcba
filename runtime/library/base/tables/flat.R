#' A flat table: some variables run down the rows, the others across the columns.
ftable <- function(x, ...) UseMethod("ftable")

ftable.default <- function(..., exclude = c(NA, NaN), row.vars = NULL, col.vars = NULL) {
    if (...length() == 0L) stop("nothing to tabulate")
    counts <- if (inherits(..1, "ftable")) as.table(..1)
              else if (is.array(..1)) provideDimnames(..1)
              else table(..., exclude = exclude)
    labels <- dimnames(counts)
    axes <- seq_along(labels)
    if (is.null(names(labels))) names(labels) <- character(length(axes))
    numbered <- function(chosen, argument) {
        if (is.character(chosen)) chosen <- pmatch(chosen, names(labels))
        if (!all(chosen %in% axes)) stop(sprintf("incorrect specification for '%s'", argument))
        chosen
    }
    down <- numbered(row.vars, "row.vars")
    across <- if (is.null(row.vars) && is.null(col.vars)) length(axes) else numbered(col.vars, "col.vars")
    if (is.null(down)) down <- setdiff(axes, across)
    if (is.null(across)) across <- setdiff(axes, down)
    cells <- as.vector(marginSums(unclass(counts), c(rev(down), rev(across))))
    structure(cells, dim = c(prod(dim(counts)[down]), prod(dim(counts)[across])), class = "ftable",
              row.vars = labels[down], col.vars = labels[across])
}

#' The left side names the variables of the columns, the right side those of the rows.
ftable.formula <- function(formula, data = NULL, subset, na.action, ...) {
    if (length(formula) != 3L) stop("'formula' must have both left and right hand sides")
    sides <- lapply(as.list(formula)[2:3], function(side) vapply(.summands(side), deparse1, ""))
    isDot <- vapply(sides, function(side) "." %in% side, NA)
    if (all(isDot)) stop("'formula' has '.' in both left and right hand sides")
    across <- if (!isDot[1L]) sides[[1L]]
    down <- if (!isDot[2L]) sides[[2L]]
    if (!is.array(data)) {
        both <- structure(call("~", call("+", formula[[3L]], formula[[2L]])), .Environment = environment(formula))
        if (missing(na.action)) na.action <- na.omit
        data <- .formulaFrame(both, data, if (!missing(subset)) substitute(subset), na.action, parent.frame())
    }
    ftable(data, row.vars = down, col.vars = across, ...)
}

as.table.ftable <- function(x, ...) {
    down <- attr(x, "row.vars")
    across <- attr(x, "col.vars")
    labels <- c(rev(down), rev(across))
    cells <- array(c(x), unname(lengths(labels)), labels)
    structure(aperm(cells, c(rev(seq_along(down)), length(down) + rev(seq_along(across)))), class = "table")
}

as.data.frame.ftable <- function(x, row.names = NULL, optional = FALSE, ...) {
    as.data.frame(as.table(x), row.names, ...)
}

as.matrix.ftable <- function(x, sep = "_", ...) {
    sides <- list(attr(x, "row.vars"), attr(x, "col.vars"))
    joined <- function(side) do.call(paste, c(unname(rev(expand.grid(rev(side)))), sep = sep))
    headings <- vapply(sides, function(side) paste(names(side), collapse = sep), "")
    matrix(c(x), nrow(x), ncol(x), dimnames = structure(lapply(sides, joined), names = headings))
}

# A column for each variable, with each label where its block starts.
.nestedLabels <- function(variables) {
    total <- prod(lengths(variables))
    labels <- matrix("", total, length(variables))
    block <- total
    for (k in seq_along(variables)) {
        block <- block / length(variables[[k]])
        if (total > 0) labels[seq(1, total, by = block), k] <- variables[[k]]
    }
    labels
}

#' The labels and cells of a flat table as a matrix of padded strings.
format.ftable <- function(x, quote = TRUE, digits = getOption("digits"),
                          method = c("non.compact", "row.compact", "col.compact", "compact"), lsep = " | ",
                          justify = c("left", "right"), ...) {
    method <- match.arg(method)
    quoted <- function(text) if (quote) sprintf('"%s"', text) else sprintf("%s", text)
    down <- lapply(attr(x, "row.vars"), quoted)
    across <- lapply(attr(x, "col.vars"), quoted)
    high <- length(across)
    wide <- length(down)
    margin <- matrix("", high + 1L + nrow(x), wide + 1L)
    margin[seq_len(high), wide + 1L] <- quoted(names(across))
    margin[high + 1L, seq_len(wide)] <- quoted(names(down))
    margin[-seq_len(high + 1L), seq_len(wide)] <- .nestedLabels(down)
    body <- rbind(t(.nestedLabels(across)), "", matrix(format(c(x), digits = digits, ...), nrow(x), ncol(x)))
    if (high > 0L && method %in% c("row.compact", "compact")) {
        margin[high, seq_len(wide)] <- margin[high + 1L, seq_len(wide)]
        margin <- margin[-(high + 1L), , drop = FALSE]
        body <- body[-(high + 1L), , drop = FALSE]
    }
    if (wide > 0L && method %in% c("col.compact", "compact")) {
        sharesCorner <- nzchar(margin[, wide]) & nzchar(margin[, wide + 1L])
        margin[, wide] <- paste0(margin[, wide], ifelse(sharesCorner, lsep, ""), margin[, wide + 1L])
        margin <- margin[, -(wide + 1L), drop = FALSE]
    }
    padded <- function(cells, side) matrix(apply(cells, 2L, format, justify = side), nrow(cells))
    cbind(padded(margin, justify[1L]), padded(body, justify[length(justify)]))
}

#' Writes a flat table as text.
write.ftable <- function(x, file = "", quote = TRUE, append = FALSE, digits = getOption("digits"), sep = " ", ...) {
    lines <- apply(format.ftable(x, quote = quote, digits = digits, ...), 1L, paste, collapse = sep)
    cat(paste0(lines, "\n"), file = file, append = append, sep = "")
    invisible(x)
}

print.ftable <- function(x, digits = getOption("digits"), ...) write.ftable(x, quote = FALSE, digits = digits, ...)
