# The rows that a fit uses: chosen by `subset` and `na.action`, then sorted by group.

.requireTwoSided <- function(form, argument) {
  if (!inherits(form, "formula") || length(form) != 3L) {
    stop(gettextf("'%s' must be a formula of the form \"response ~ model\"", argument), call. = FALSE)
  }
}

.asFitData <- function(data) {
  if (is.null(data) || is.list(data) || is.environment(data)) return(data)
  stop("'data' must be a data frame, a list or an environment", call. = FALSE)
}

# The value of `subset` or `naPattern`, which may be an expression or a one-sided formula.
.evalCondition <- function(expr, data, caller) {
  value <- eval(expr, data, caller)
  if (is.language(value)) eval(asOneSidedFormula(value)[[2L]], data, caller) else value
}

# The variables of some formulas that have a value for each row. Other names stay where they are, as constants.
.rowVariables <- function(model, others, data, parameters) {
  scope <- .modelScope(model)
  wanted <- setdiff(.variablesIn(list(model, others)), c(".", parameters))
  outside <- if (is.data.frame(data)) setdiff(wanted, names(data)) else wanted
  if (length(outside) > 0L) {
    count <- if (is.data.frame(data)) nrow(data) else NROW(eval(model[[2L]], data, scope))
    isRowwise <- function(name) {
      value <- tryCatch(eval(as.name(name), data, scope), error = function(e) NULL)
      is.atomic(value) && NROW(value) == count
    }
    wanted <- setdiff(wanted, outside[!vapply(outside, isRowwise, NA)])
  }
  if (length(wanted) == 0L) eval(model[[2L]], data, scope)
  frame <- model.frame(.makeFormula(.joinChain(lapply(wanted, as.name), "+"), model), data, na.action = NULL)
  attr(frame, "terms") <- NULL
  frame
}

.dropUnusedLevels <- function(frame) {
  for (name in names(frame)) {
    column <- frame[[name]]
    if (is.factor(column) && any(tabulate(column, nlevels(column)) == 0L)) frame[[name]] <- column[, drop = TRUE]
  }
  frame
}

# A list of the `frame`, its `rows` in the data before `na.action`, and the record `omitted` of that action.
.chooseRows <- function(model, others, data, subset, na.action, parameters = NULL) {
  frame <- .rowVariables(model, others, data, parameters)
  rows <- seq_len(nrow(frame))
  if (!is.null(subset)) {
    rows <- if (is.character(subset)) match(subset, row.names(frame)) else rows[subset]
    frame <- frame[rows, , drop = FALSE]
  }
  if (is.character(na.action)) na.action <- get(na.action, .modelScope(model), mode = "function")
  if (identical(na.action, na.fail)) .refuseMissing(frame) else if (!is.null(na.action)) frame <- na.action(frame)
  if (nrow(frame) == 0L) stop("no rows are left to fit", call. = FALSE)
  list(frame = .dropUnusedLevels(frame), rows = rows, omitted = attr(frame, "na.action"))
}

.refuseMissing <- function(frame) {
  incomplete <- names(frame)[vapply(frame, anyNA, NA)]
  if (length(incomplete) > 0L) {
    stop(gettextf("missing values in object (in %s); see 'na.action'", toString(incomplete)), call. = FALSE)
  }
}

# The factor of each level, from the outermost in; an inner level's labels include those of the outer ones.
.nestedGroups <- function(levels, frame) {
  factors <- lapply(levels, .groupingFactor, frame)
  for (name in names(factors)) {
    if (anyNA(factors[[name]])) stop(gettextf("the grouping factor %s has missing values", name), call. = FALSE)
  }
  for (k in seq_along(factors)[-1L]) factors[[k]] <- .nestFactors(factors[[k - 1L]], factors[[k]], "/")
  factors
}

# Adds to chosen rows: the `frame` sorted by the groups `levels`, their `groups`, and the permutation `order`.
.sortRows <- function(chosen, levels) {
  frame <- chosen$frame
  groups <- .nestedGroups(levels, frame)
  chosen$names <- row.names(frame)
  chosen$order <- seq_len(nrow(frame))
  innermost <- if (length(groups) > 0L) as.integer(groups[[length(groups)]])
  if (is.unsorted(innermost)) {
    chosen$order <- order(innermost)
    chosen$frame <- frame[chosen$order, , drop = FALSE]
    groups <- lapply(groups, `[`, chosen$order)
  }
  chosen$groups <- groups
  chosen
}

# Keeps the sorted rows that `observed` marks.
.keepRows <- function(sorted, observed) {
  if (all(observed)) return(sorted)
  kept <- sort(sorted$order[observed])
  if (!is.null(sorted$omitted)) sorted$rows <- sorted$rows[-sorted$omitted]
  list(frame = .dropUnusedLevels(sorted$frame[observed, , drop = FALSE]), rows = sorted$rows[kept],
       names = sorted$names[kept], order = match(sorted$order[observed], kept),
       groups = lapply(sorted$groups, function(groups) groups[observed, drop = TRUE]))
}

# Puts a vector, or the rows of a matrix, back in the order of the data.
.inDataOrder <- function(x, sorted) {
  if (!is.unsorted(sorted$order)) return(x)
  back <- order(sorted$order)
  if (is.matrix(x)) x[back, , drop = FALSE] else x[back]
}

# Where each group of sorted rows starts, counted from 0, and then the number of rows.
.groupStarts <- function(groups) c(0L, cumsum(tabulate(groups, nlevels(groups))))

# What a fit's methods need beyond its documented components.
.fitRecord <- function(sorted, model, data, ...) {
  list(model = model, data = if (is.data.frame(data)) data, rows = sorted$rows, order = sorted$order, ...)
}

.asFit <- function(components, class, data, record) {
  isGrouped <- inherits(data, "groupedData")
  structure(components, class = class, units = if (isGrouped) attr(data, "units"),
            labels = if (isGrouped) attr(data, "labels"), record = record)
}

.dataOfFit <- function(fit) {
  record <- attr(fit, "record")
  data <- record$data
  if (is.null(data)) data <- eval(fit$call$data, .modelScope(record$model))
  if (!is.data.frame(data)) return(data)
  rows <- record$rows
  if (!is.null(fit$na.action) && !inherits(fit$na.action, "exclude")) rows <- rows[-fit$na.action]
  if (identical(rows, seq_len(nrow(data)))) data else data[rows, , drop = FALSE]
}

.fitterOf <- function(fit) {
  if (inherits(fit, "nlme")) nlme else if (inherits(fit, "lme")) lme else if (inherits(fit, "gnls")) gnls else gls
}

# The fit's call, with its model changed by the formula `change` and its other arguments by `arguments`.
.updatedCall <- function(fit, name, change, arguments) {
  call <- fit$call
  if (is.null(call)) stop("need an object with call component")
  if (!is.null(change)) call[[name]] <- .changedModel(fit, change)
  if (length(arguments) > 0L && (is.null(names(arguments)) || !all(nzchar(names(arguments))))) {
    stop("the arguments to change must be named", call. = FALSE)
  }
  kept <- as.list(call)
  known <- union(names(kept), names(formals(.fitterOf(fit))))
  full <- known[pmatch(names(arguments), known)]
  names(arguments)[!is.na(full)] <- full[!is.na(full)]
  for (argument in names(arguments)) kept[[argument]] <- arguments[[argument]]
  as.call(kept)
}

# A nonlinear model is an expression, and must not be simplified as the terms of a linear one are.
.changedModel <- function(fit, change) {
  old <- formula(fit)
  if (!inherits(fit, c("gnls", "nlme"))) return(update.formula(old, change))
  filled <- function(side, dot) do.call(substitute, list(side, list(. = dot)))
  left <- if (length(change) == 3L) filled(change[[2L]], old[[2L]]) else old[[2L]]
  .makeFormula(filled(.rightSide(change), old[[3L]]), old, left)
}

# The library need not be attached where a fit is updated.
.refit <- function(call, caller) {
  if (is.name(call[[1L]]) && !exists(as.character(call[[1L]]), caller, mode = "function")) {
    call[[1L]] <- call("::", quote(nlme), call[[1L]])
  }
  eval(call, caller)
}
