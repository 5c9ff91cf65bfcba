# Observations together with predictions over a grid of the primary covariate.

.primaryVariable <- function(data, primary) {
  if (is.null(primary)) {
    if (!inherits(data, "groupedData")) {
      stop("without 'primary', the fit must have been made with a \"groupedData\" object", call. = FALSE)
    }
    primary <- getCovariateFormula(data)
  }
  primary <- asOneSidedFormula(primary)
  values <- getCovariate(data, primary)
  if (length(all.vars(primary)) != 1L || !is.name(primary[[2L]]) || !is.numeric(values)) {
    stop(gettextf("the primary covariate must be one numeric variable, not %s", .deparseLine(primary[[2L]])), call. = FALSE)
  }
  list(name = as.character(primary[[2L]]), values = values)
}

# `limits` takes the primary covariate to the ends of the grid; `predictions` takes the grid to a named list.
.augment <- function(object, primary, limits, length.out, groups, groupsName, predictions, ...) {
  data <- getData(object)
  if (!is.data.frame(data)) stop("augmented predictions need a fit that was made with a data frame", call. = FALSE)
  grouped <- !is.null(groups)
  if (grouped) data <- .rowsInFit(object, data, length(groups))
  primary <- .primaryVariable(data, primary)
  if (!grouped) groups <- gl(1L, nrow(data))
  ends <- limits(primary$values[!is.na(primary$values)])
  points <- seq(ends[1L], ends[2L], length.out = length.out)
  owners <- rep(unique(groups), each = length.out)
  grid <- gsummary(data, groups = groups, ...)
  grid <- grid[match(as.character(owners), row.names(grid)), , drop = FALSE]
  row.names(grid) <- NULL
  grid[[primary$name]] <- rep_len(points, nrow(grid))
  predicted <- lapply(predictions(grid), as.vector)
  response <- getResponseFormula(object)
  types <- c(names(predicted), "original")
  value <- data.frame(c(primary$values, rep(grid[[primary$name]], length(predicted))),
                      groups[c(seq_along(groups), rep(match(owners, groups), length(predicted)))],
                      c(as.vector(.evalRightSide(response, data)), unlist(predicted, use.names = FALSE)),
                      ordered(rep(c("original", names(predicted)), c(nrow(data), lengths(predicted))), types))
  names(value) <- c(primary$name, groupsName, .deparseLine(response[[2L]]), ".type")
  if (length(predicted) > 1L) {
    row.names(value) <- c(seq_len(nrow(data)), paste0(rep(names(predicted), each = nrow(grid)), seq_len(nrow(grid))))
  }
  right <- if (grouped) call("|", as.name(primary$name), as.name(groupsName)) else as.name(primary$name)
  labels <- if (is.null(attr(data, "labels"))) list(x = primary$name, y = names(value)[3L]) else attr(data, "labels")
  structure(value, class = c("augPred", "data.frame"), units = attr(data, "units"), labels = labels,
            formula = .makeFormula(right, left = as.name(names(value)[3L])))
}

.gridLimits <- function(minimum, maximum) {
  function(values) c(if (is.null(minimum)) min(values) else minimum, if (is.null(maximum)) max(values) else maximum)
}

augPred.gls <- function(object, primary = NULL, minimum = NULL, maximum = NULL, length.out = 51, ...) {
  value <- .augment(object, primary, .gridLimits(minimum, maximum), length.out, getGroups(object), ".groups",
                    function(grid) list(predicted = predict(object, grid)), ...)
  observed <- attr(getData(object), "row.names")
  if (is.character(observed) && length(observed) == sum(value$.type == "original")) {
    row.names(value) <- make.unique(c(observed, seq_len(nrow(value) - length(observed))), sep = "")
  }
  value
}

augPred.lmList <- function(object, primary = NULL, minimum = NULL, maximum = NULL, length.out = 51, ...) {
  .augment(object, primary, .gridLimits(minimum, maximum), length.out, getGroups(object), .groupsName(object),
           function(grid) list(predicted = predict(object, grid)), ...)
}

augPred.lme <- function(object, primary = NULL, minimum = NULL, maximum = NULL, length.out = 51, level = Q, ...) {
  levelNames <- c("fixed", names(getGroupsFormula(object, asList = TRUE)))
  Q <- length(levelNames) - 1L
  level <- sort(level)
  names(level) <- if (length(level) == 1L) "predicted" else paste0("predict.", levelNames[level + 1L])
  if (!all(level %in% 0:Q)) stop(gettextf("'level' must be between 0 and %d", Q))
  .augment(object, primary, .gridLimits(minimum, maximum), length.out, getGroups(object, level = max(level, 1L)), ".groups",
           function(grid) lapply(level, function(one) predict(object, grid, level = one)), ...)
}

comparePred.gls <- function(object1, object2, primary = NULL, minimum = NULL, maximum = NULL, length.out = 51,
                            level = NULL, ...) {
  if (length(level) > 1L) stop("only one level allowed for predictions")
  labels <- make.unique(c(.deparseLine(substitute(object1)), .deparseLine(substitute(object2))))
  augment <- function(object, minimum, maximum) {
    if (is.null(level) || !inherits(object, "lme")) return(augPred(object, primary, minimum, maximum, length.out, ...))
    augPred(object, primary, minimum, maximum, length.out, level = level, ...)
  }
  first <- augment(object1, minimum, maximum)
  ends <- first[[1L]][first$.type != "original"][c(1L, length.out)]
  second <- augment(object2, ends[1L], ends[2L])
  names(second) <- names(first)
  tables <- .alignGroups(list(first, second))
  observed <- lapply(tables, function(table) table$.type == "original")
  value <- rbind(tables[[1L]], tables[[2L]][!observed[[2L]], ])
  value$.type <- ordered(c(ifelse(observed[[1L]], "original", labels[1L]), rep(labels[2L], sum(!observed[[2L]]))),
                         c(labels, "original"))
  described <- if (nlevels(first[[2L]]) > 1L) first else second
  structure(value, class = c("comparePred", "augPred", "data.frame"), formula = attr(described, "formula"),
            labels = attr(first, "labels"), units = attr(first, "units"))
}

# A fit with no groups repeats its one curve for each group of the other.
.alignGroups <- function(tables) {
  tables <- lapply(tables, structure, class = "data.frame")
  counts <- vapply(tables, function(table) nlevels(table[[2L]]), 0L)
  finest <- tables[[which.max(counts)]]
  lapply(tables, function(table) {
    if (setequal(levels(table[[2L]]), levels(finest[[2L]]))) {
      table[[2L]] <- factor(table[[2L]], levels(finest[[2L]]), ordered = is.ordered(finest[[2L]]))
      return(table)
    }
    if (nlevels(table[[2L]]) > 1L) stop("the two fits must have the same group levels", call. = FALSE)
    predicted <- finest$.type != "original"
    finest[[3L]][predicted] <- rep_len(table[[3L]][table$.type != "original"], sum(predicted))
    finest
  })
}

comparePred.lme <- comparePred.gls

comparePred.lmList <- comparePred.gls
