#' Operators act column by column. Arithmetic gives a frame; comparisons and logic give a matrix.
Ops.data.frame <- function(e1, e2 = NULL) {
    operator <- match.fun(.Generic)
    frame <- if (is.data.frame(e1)) e1 else e2
    if (nargs() == 1L) {
        columns <- lapply(frame, operator)
    } else {
        if (is.data.frame(e1) && is.data.frame(e2) && !identical(dim(e1), dim(e2)))
            stop(sprintf("%s only defined for equally-sized data frames", sQuote(.Generic)))
        columns <- Map(operator, .operandColumns(e1, frame), .operandColumns(e2, frame))
    }
    if (!.Generic %in% c("+", "-", "*", "/", "^", "%%", "%/%")) return(.cellMatrix(frame, columns))
    structure(columns, names = names(frame), class = "data.frame", row.names = attr(frame, "row.names"))
}

# The part of an operand that meets each column of a frame.
.operandColumns <- function(operand, frame) {
    if (is.list(operand)) {
        if (length(operand) != length(frame) && length(operand) != 1L)
            stop(sprintf("list of length %d not meaningful", length(operand)))
        return(rep_len(as.list(operand), length(frame)))
    }
    if (length(operand) <= 1L) return(rep(list(operand), length(frame)))
    rows <- nrow(frame)
    cells <- rep_len(operand, rows * length(frame))
    lapply(seq_along(frame), function(j) cells[(j - 1L) * rows + seq_len(rows)])
}

#' Mathematical functions act column by column.
Math.data.frame <- function(x, ...) {
    isNumberLike <- vapply(x, function(column) is.numeric(column) || is.logical(column) || is.complex(column), NA)
    if (!all(isNumberLike))
        stop("non-numeric-alike variable(s) in data frame: ", paste(names(x)[!isNumberLike], collapse = ", "))
    x[] <- lapply(x, .Generic, ...)
    x
}

#' Summaries take all the cells together.
Summary.data.frame <- function(..., na.rm) {
    matrices <- lapply(list(...), as.matrix)
    for (cells in matrices)
        if (!is.numeric(cells) && !is.logical(cells) && !is.complex(cells))
            stop("only defined on a data frame with all numeric-alike variables")
    do.call(.Generic, c(matrices, na.rm = na.rm))
}
