.chosenGroups <- function(object, form, level) {
  if (!inherits(object, "data.frame")) stop("object must inherit from \"data.frame\"")
  if (is.null(level)) return(.innermostGroups(object, form))
  if (length(level) != 1L) stop("only one level allowed")
  getGroups(object, form, level)
}

#' Applies a function to the rows of each group.
gapply <- function(object, which, FUN, form = formula(object), level, groups = getGroups(object, form, level), ...) {
  if (missing(groups)) groups <- .chosenGroups(object, form, if (!missing(level)) level)
  if (!missing(which)) {
    known <- if (is.character(which)) which %in% names(object) else which %in% seq_along(object)
    if (!all(known)) stop(gettextf("'which' names a column that is not in the data: %s", toString(which[!known])))
    object <- object[, which, drop = FALSE]
  }
  values <- lapply(split(object, groups, drop = TRUE), FUN, ...)
  if (all(lengths(values) == 1L) && all(vapply(values, is.atomic, NA))) unlist(values) else values
}

.isConstantWithin <- function(column, leaders) {
  if (!is.null(dim(column))) return(isTRUE(all(column == column[leaders, , drop = FALSE])))
  column <- unclass(column)
  all(is.na(column) == is.na(column[leaders])) && all(column == column[leaders], na.rm = TRUE)
}

.mostFrequent <- function(x, ...) {
  counts <- table(x)
  if (sum(counts) == 0L) NA_character_ else names(counts)[which.max(counts)]
}

.summariseColumn <- function(column, groups, functions, ...) {
  if (!is.null(dim(column))) return(apply(column, 2L, .summariseColumn, groups, functions, ...))
  kind <- if (is.ordered(column)) "ordered" else if (is.numeric(column)) "numeric" else "factor"
  if (data.class(column) %in% names(functions)) kind <- data.class(column)
  values <- unlist(lapply(split(column, groups), functions[[kind]], ...), use.names = FALSE)
  if (length(values) != nlevels(groups)) stop("'FUN' must give one value for each group", call. = FALSE)
  if (is.numeric(column)) return(values)
  if (is.factor(column)) return(factor(as.character(values), levels(column), ordered = is.ordered(column))[, drop = TRUE])
  if (is.character(values)) column[match(values, as.character(column))] else values
}

#' One row for each group: the value of each variable that is constant within groups, and a summary of the others.
gsummary <- function(object, FUN = function(x) mean(x, na.rm = TRUE), omitGroupingFactor = FALSE,
                     form = formula(object), level, groups = getGroups(object, form, level),
                     invariantsOnly = FALSE, ...) {
  if (missing(groups)) groups <- .chosenGroups(object, form, if (!missing(level)) level)
  groups <- factor(groups)
  if (length(groups) != nrow(object)) stop("'groups' must have a value for each row")
  plain <- as.data.frame(object)[!is.na(groups), , drop = FALSE]
  groups <- groups[!is.na(groups)]
  first <- match(seq_len(nlevels(groups)), as.integer(groups))
  constant <- vapply(plain, .isConstantWithin, NA, first[as.integer(groups)])
  value <- plain[first, , drop = FALSE]
  row.names(value) <- levels(groups)
  if (invariantsOnly) {
    value <- value[constant]
  } else {
    if (!is.function(FUN) && !(is.list(FUN) && all(vapply(FUN, is.function, NA)))) {
      stop("'FUN' can only be a function or a list of functions")
    }
    functions <- list(numeric = mean, ordered = .mostFrequent, factor = .mostFrequent)
    functions <- modifyList(functions, if (is.function(FUN)) list(numeric = FUN) else FUN)
    for (k in which(!constant)) value[[k]] <- .summariseColumn(plain[[k]], groups, functions, ...)
  }
  if (!omitGroupingFactor) return(value)
  value[!vapply(value, function(column) identical(as.character(column), levels(groups)), NA)]
}

collapse.groupedData <- function(object, collapseLevel = Q, displayLevel = collapseLevel, outer = NULL, inner = NULL,
                                 preserve = NULL, FUN = mean, subset = NULL, ...) {
  form <- formula(object)
  levels <- getGroupsFormula(form, asList = TRUE)
  Q <- length(levels)
  if (Q == 1L) return(object)
  collapseLevel <- .levelNumbers(collapseLevel, names(levels))
  displayLevel <- .levelNumbers(displayLevel, names(levels))
  if (displayLevel > collapseLevel) stop("'collapseLevel' cannot be smaller than 'displayLevel'")
  data <- .rowsOfGroups(object, subset, levels)
  if (collapseLevel < Q) data <- .averageInnerLevels(data, form, collapseLevel, preserve, FUN)
  display <- if (displayLevel == 1L) names(levels)[1L] else ".groups"
  if (displayLevel < collapseLevel) {
    data$.collapseGroups <- .nestAll(lapply(levels[(displayLevel + 1L):collapseLevel], .groupingFactor, data))
  }
  data[[display]] <- .displayGroups(data, object, levels[seq_len(displayLevel)])
  ofLevel <- function(given, name) {
    if (isTRUE(given) || is.null(given)) given <- attr(object, name)
    if (is.list(given)) given[[names(levels)[displayLevel]]] else if (!isFALSE(given)) given
  }
  collapsed <- .makeFormula(call("|", getCovariateFormula(form)[[2L]], as.name(display)), form, form[[2L]])
  value <- groupedData(collapsed, data, outer = ofLevel(outer, "outer"), inner = ofLevel(inner, "inner"),
                       labels = attr(object, "labels"), units = attr(object, "units"))
  structure(value, innerGroups = if (displayLevel < collapseLevel) .makeFormula(quote(.collapseGroups)))
}

.rowsOfGroups <- function(object, subset, levels) {
  if (!is.null(subset) && !is.list(subset)) stop("'subset' must be a list")
  if (!all(names(subset) %in% names(levels))) stop("undefined group declared in 'subset'")
  kept <- rep(TRUE, nrow(object))
  for (name in names(subset)) {
    kept <- kept & as.character(.groupingFactor(levels[[name]], object)) %in% as.character(subset[[name]])
  }
  as.data.frame(object[kept, , drop = FALSE])
}

# One row for each group of the level, value of the covariate and value of the preserved variables.
.averageInnerLevels <- function(data, form, level, preserve, FUN) {
  keys <- c(list(getGroups(data, form, level), getCovariate(data, form)), .outerColumns(preserve, data))
  averages <- gsummary(data, FUN, groups = .nestAll(lapply(keys, factor)))
  row.names(averages) <- NULL
  averages
}

# Each level is ordered by its responses within the levels outside it.
.displayGroups <- function(data, object, levels) {
  FUN <- if (is.null(attr(object, "FUN"))) .largestResponse else attr(object, "FUN")
  response <- getResponse(data, formula(object))
  groups <- NULL
  for (name in names(levels)) {
    outside <- groups
    groups <- .groupingFactor(levels[[name]], data)
    keepsOrder <- is.ordered(groups) || isFALSE(attr(object, "order.groups")[[name]])
    if (!is.null(outside)) groups <- .nestFactors(outside, groups, "/")
    if (!keepsOrder) groups <- .orderGroups(groups, response, FUN, if (!is.null(outside)) list(outside))
  }
  structure(as.ordered(groups), label = if (length(levels) > 1L) paste(names(levels), collapse = "/"))
}
