#' Evaluates an expression among the elements of a list or a data frame.
with <- function(data, expr, ...) UseMethod("with")

with.default <- function(data, expr, ...) eval(substitute(expr), data, parent.frame())

#' The data after an expression has assigned to, or removed, its variables.
within <- function(data, expr, ...) UseMethod("within")

within.data.frame <- function(data, expr, ...) .within(data, substitute(expr), parent.frame())

within.list <- function(data, expr, keepAttrs = TRUE, ...) {
    changed <- .within(data, substitute(expr), parent.frame())
    if (keepAttrs) changed else changed[seq_along(changed)]
}

# New variables come last, the latest first.
.within <- function(data, expr, caller) {
    scope <- list2env(as.list(data)[nzchar(names(data))], parent = caller)
    eval(expr, scope)
    remaining <- ls(scope, all.names = TRUE, sorted = FALSE)
    assigned <- intersect(.assignedNames(expr), remaining)
    for (name in setdiff(names(data), c(remaining, ""))) data[[name]] <- NULL
    for (name in union(rev(assigned), remaining)) data[[name]] <- scope[[name]]
    data
}

# The variables that an expression assigns, in the order in which it first does.
.assignedNames <- function(expr) {
    if (!is.call(expr)) return(character())
    inner <- unlist(lapply(Filter(is.call, as.list(expr)[-1L]), .assignedNames))
    assigns <- is.name(expr[[1L]]) && as.character(expr[[1L]]) %in% c("<-", "=", "for") && !is.call(expr[[2L]])
    if (!assigns) return(unique(inner))
    target <- as.character(expr[[2L]])
    unique(if (identical(expr[[1L]], quote(`for`))) c(target, inner) else c(inner, target))
}

#' The elements or rows that meet a condition, and some of the columns.
subset <- function(x, ...) UseMethod("subset")

subset.default <- function(x, subset, ...) x[.holds(subset)]

subset.matrix <- function(x, subset, select, drop = FALSE, ...) {
    columns <- if (missing(select)) TRUE else .selectedColumns(substitute(select), colnames(x), parent.frame())
    x[if (missing(subset)) TRUE else .holds(subset), columns, drop = drop]
}

subset.data.frame <- function(x, subset, select, drop = FALSE, ...) {
    rows <- if (missing(subset)) rep(TRUE, nrow(x)) else .holds(eval(substitute(subset), x, parent.frame()))
    columns <- if (missing(select)) seq_along(x) else .selectedColumns(substitute(select), names(x), parent.frame())
    x[rows, columns, drop = drop]
}

.holds <- function(condition) {
    if (!is.logical(condition)) stop("'subset' must be logical")
    condition & !is.na(condition)
}

# In a selection, a column's name stands for its number.
.selectedColumns <- function(selection, names, caller) {
    eval(selection, structure(as.list(seq_along(names)), names = names), caller)
}

#' A data frame with columns changed or added.
transform <- function(`_data`, ...) UseMethod("transform")

transform.default <- function(`_data`, ...) {
    data <- data.frame(`_data`)
    .withColumns(data, eval(substitute(list(...)), data, parent.frame()))
}

transform.data.frame <- function(`_data`, ...) {
    .withColumns(`_data`, eval(substitute(list(...)), `_data`, parent.frame()))
}

.withColumns <- function(data, columns) {
    if (is.null(names(columns))) return(data)
    isNew <- !names(columns) %in% names(data)
    data[names(columns)[!isNew]] <- columns[!isNew]
    if (any(isNew)) do.call(data.frame, c(list(data), columns[isNew])) else data
}

# The terms of a sum such as a + log(b), as a list of expressions. Any operator of a formula separates them.
.summands <- function(expr) {
    isOperator <- is.call(expr) && is.name(expr[[1L]]) && as.character(expr[[1L]]) %in% c("+", "*", ":", "/", "(")
    if (isOperator) unique(unlist(lapply(as.list(expr)[-1L], .summands))) else if (!is.numeric(expr)) list(expr)
}

# The variables on the right of a formula, evaluated in the data. A dot stands for the columns not on the left.
.formulaVariables <- function(formula, data, caller = parent.frame()) {
    terms <- .summands(formula[[length(formula)]])
    isDot <- vapply(terms, identical, NA, quote(.))
    if (any(isDot)) {
        others <- setdiff(names(data), if (length(formula) == 3L) all.vars(formula[[2L]]))
        terms <- unique(c(terms[!isDot], lapply(others, as.name)))
    }
    .evaluateTerms(terms, formula, data, caller)
}

.evaluateTerms <- function(terms, formula, data, caller) {
    scope <- if (is.null(environment(formula))) caller else environment(formula)
    labelOf <- function(term) if (is.name(term)) as.character(term) else deparse1(term)
    structure(lapply(terms, eval, data, scope), names = vapply(terms, labelOf, ""))
}

# A frame of a formula's response, if it has one, and its variables. `subset` is an expression or NULL.
.formulaFrame <- function(formula, data, subset, na.action, caller) {
    response <- if (length(formula) == 3L) .evaluateTerms(list(formula[[2L]]), formula, data, caller)
    columns <- c(response, .formulaVariables(formula, data, caller))
    rows <- vapply(columns, NROW, 0L)
    if (any(rows != rows[1L]))
        stop(sprintf("variable lengths differ (found for '%s')", names(columns)[rows != rows[1L]][1L]))
    frame <- structure(columns, row.names = .set_row_names(rows[[1L]]), class = "data.frame")
    chosen <- if (!is.null(subset)) .evaluateTerms(list(subset), formula, data, caller)[[1L]]
    if (!is.null(chosen)) frame <- frame[chosen, , drop = FALSE]
    if (is.null(na.action)) frame else match.fun(na.action)(frame)
}
