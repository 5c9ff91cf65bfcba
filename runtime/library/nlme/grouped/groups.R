# The groups, covariate and response that a formula finds in a data frame.

.groupLevelFormulas <- function(form) {
  if (is.list(form)) {
    if (!.isFormulaList(form)) stop("'form' must be a formula or a list of formulas")
    if (is.null(names(form))) names(form) <- vapply(form, function(level) .deparseLine(.rightSide(level)), "")
    return(form)
  }
  levels <- getGroupsFormula(form, asList = TRUE)
  if (!is.null(levels)) return(levels)
  if (length(form) == 3L) stop("invalid formula for groups: ", .deparseLine(form))
  .groupLevelFormulas(splitFormula(form))
}

.groupingFactor <- function(form, data) {
  values <- .evalRightSide(form, data)
  if (is.function(values) || NROW(values) != nrow(data)) {
    label <- .deparseLine(.rightSide(form))
    stop(gettextf("the grouping factor %s must have a value for each row of the data", label), call. = FALSE)
  }
  if (is.factor(values)) .usedLevels(values) else factor(values)
}

# Drops unused levels in a time that does not depend on their number.
.usedLevels <- function(groups) {
  codes <- as.integer(groups)
  used <- sort.int(unique(codes))
  if (length(used) == nlevels(groups)) return(groups)
  structure(match(codes, used), names = names(groups), levels = levels(groups)[used], class = class(groups))
}

# The groups of `inner` within those of `outer`, ordered by both.
.nestFactors <- function(outer, inner, sep) {
  width <- as.double(nlevels(inner))
  key <- (as.integer(outer) - 1) * width + as.integer(inner) - 1
  present <- sort(unique(key))
  labels <- paste(levels(outer)[present %/% width + 1], levels(inner)[present %% width + 1], sep = sep)
  structure(match(key, present), levels = labels, class = c("ordered", "factor"))
}

.nestAll <- function(factors, sep = "/") Reduce(function(outer, inner) .nestFactors(outer, inner, sep), factors)

.levelNumbers <- function(level, labels) {
  numbers <- if (is.character(level)) match(level, labels) else match(level, seq_along(labels))
  if (anyNA(numbers)) stop(gettextf("level of %s does not match formula %s", toString(level), paste(labels, collapse = "/")))
  numbers
}

getGroups.data.frame <- function(object, form = formula(object), level, data, sep = "/") {
  if (!missing(data)) stop("data argument to \"data.frame\" method for 'getGroups' does not make sense")
  factors <- lapply(.groupLevelFormulas(form), .groupingFactor, object)
  if (!missing(level)) level <- .levelNumbers(level, names(factors))
  if (length(factors) == 1L) return(factors[[1L]])
  if (missing(level)) level <- seq_along(factors)
  if (length(level) > 1L) return(structure(factors[level], class = "data.frame", row.names = row.names(object)))
  if (level == 1L) return(factors[[1L]])
  factors <- factors[seq_len(level)]
  nested <- .nestAll(factors, sep)
  if (is.ordered(factors[[1L]])) nested else as.ordered(.inOrderOfAppearance(nested))
}

.innermostGroups <- function(data, form) getGroups(data, form, length(.groupLevelFormulas(form)))

# The same groups, with their levels in the order in which the rows first meet them.
.inOrderOfAppearance <- function(groups) {
  codes <- as.integer(groups)
  met <- unique(codes[!is.na(codes)])
  structure(match(codes, met), levels = levels(groups)[met], class = "factor")
}

getCovariate.data.frame <- function(object, form = formula(object), data) {
  if (!inherits(form, "formula")) stop("'form' must be a formula")
  covariate <- getCovariateFormula(form)
  if (length(all.vars(covariate)) == 0L) rep(1, nrow(object)) else .evalRightSide(covariate, object)
}

getResponse.data.frame <- function(object, form = formula(object)) {
  if (!inherits(form, "formula") || length(form) != 3L) stop("'form' must be a two-sided formula")
  .evalRightSide(getResponseFormula(form), object)
}
