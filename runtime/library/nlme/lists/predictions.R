# Fitted values, residuals and predictions of lmList and nlsList, named by group and in the order of the rows.

.labelWithUnits <- function(object, label) paste(c(label, attr(object, "units")$y), collapse = " ")

.chosenFits <- function(object, subset) {
  if (is.null(subset)) return(names(object))
  if (!is.character(subset) && !is.numeric(subset) && !is.factor(subset)) stop("'subset' can only be character or integer")
  chosen <- if (is.numeric(subset)) names(object)[subset] else as.character(subset)
  if (!all(chosen %in% names(object))) stop("nonexistent groups requested in 'subset'", call. = FALSE)
  chosen
}

# Puts the values of the groups back in the order of their rows. The rows of a group with no fit get NA.
.inRowOrder <- function(values, groups) {
  groups <- as.character(groups)
  groups <- groups[groups %in% names(values)]
  present <- lengths(values) > 0L
  rows <- split(seq_along(groups), factor(groups, names(values)[present]))
  whole <- structure(rep(NA_real_, length(groups)), names = groups)
  whole[unlist(rows, use.names = FALSE)] <- unlist(values[present], use.names = FALSE)
  whole
}

.valuesByGroup <- function(object, subset, asList, label, f) {
  values <- lapply(.namedParts(object)[.chosenFits(object, subset)], function(fit) if (!is.null(fit)) c(f(fit)))
  structure(if (asList) values else .inRowOrder(values, getGroups(object)), label = label)
}

fitted.lmList <- function(object, subset = NULL, asList = FALSE, ...) {
  .valuesByGroup(object, subset, asList, .labelWithUnits(object, "Fitted values"), fitted)
}

residuals.lmList <- function(object, type = c("response", "pearson", "pooled.pearson"), subset = NULL, asList = FALSE, ...) {
  type <- match.arg(type)
  if (type == "response") return(.valuesByGroup(object, subset, asList, .labelWithUnits(object, "Residuals"), residuals))
  pooled <- if (type == "pooled.pearson") c(pooledSD(object))
  .valuesByGroup(object, subset, asList, "Standardized residuals", function(fit) {
    residuals(fit) / if (is.null(pooled)) c(.pooledDeviation(list(fit))) else pooled
  })
}

# The rows that each group predicts, and the group of each prediction. Without the grouping factors,
# every group predicts every row.
.rowsToPredict <- function(object, newdata, chosen) {
  levels <- getGroupsFormula(object, asList = TRUE)[seq_len(attr(object, "level"))]
  if (!all(all.vars(asOneFormula(levels)) %in% names(newdata))) {
    frames <- structure(rep(list(newdata), length(chosen)), names = chosen)
    return(list(frames = frames, groups = rep(chosen, each = nrow(newdata)), isGrouped = FALSE))
  }
  groups <- as.character(.innermostGroups(newdata, levels))
  unknown <- setdiff(groups, names(object))
  if (length(unknown) > 0L) stop(gettextf("nonexistent group in 'newdata': %s", toString(unknown)), call. = FALSE)
  list(frames = split(newdata, factor(groups, intersect(groups, chosen))), groups = groups, isGrouped = TRUE)
}

predict.lmList <- function(object, newdata, subset = NULL, pool = attr(object, "pool"), asList = FALSE, se.fit = FALSE, ...) {
  if (missing(newdata) && !se.fit) return(fitted(object, subset, asList))
  if (se.fit && inherits(object, "nlsList")) stop("standard errors of predictions are not available for \"nlsList\" objects")
  if (missing(newdata)) newdata <- getData(object)[order(getGroups(object)), , drop = FALSE]
  rows <- .rowsToPredict(object, as.data.frame(newdata), .chosenFits(object, subset))
  fits <- .namedParts(object)[names(rows$frames)]
  if (!se.fit) {
    values <- Map(function(fit, frame) if (!is.null(fit)) c(predict(fit, frame)), fits, rows$frames)
    if (asList) return(values)
    label <- if (rows$isGrouped) "Predicted values" else .labelWithUnits(object, "Predicted values")
    return(structure(.inRowOrder(values, rows$groups), label = label))
  }
  scale <- if (pool) c(.pooledDeviation(Filter(Negate(is.null), fits)))
  tables <- Map(function(fit, frame) {
    if (!is.null(fit)) as.data.frame(predict(fit, frame, se.fit = TRUE, scale = scale)[c("fit", "se.fit")])
  }, fits, rows$frames)
  if (asList) return(tables)
  columns <- lapply(c(fit = "fit", se.fit = "se.fit"), function(name) .inRowOrder(lapply(tables, `[[`, name), rows$groups))
  structure(data.frame(names(columns$fit), lapply(columns, unname)), names = c(.groupsName(object), names(columns)))
}
