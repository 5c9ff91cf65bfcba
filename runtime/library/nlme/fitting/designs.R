# Model matrices, each with the recipe that makes the same columns from new data.

# A list of the `columns`, their `labels`, the columns of each term (`assign`), and the `recipes`.
.linearDesign <- function(form, frame) {
  variables <- model.frame(form, frame, na.action = NULL)
  terms <- attr(variables, "terms")
  if (!is.null(attr(terms, "offset"))) stop("offset() terms are not supported", call. = FALSE)
  variables <- structure(.dropUnusedLevels(variables), terms = terms)
  columns <- model.matrix(terms, variables)
  coded <- as.character(names(attr(columns, "contrasts")))
  contrasts <- lapply(structure(coded, names = coded), function(name) {
    contrasts(if (is.character(variables[[name]])) factor(variables[[name]]) else variables[[name]])
  })
  termOf <- c("(Intercept)", attr(terms, "term.labels"))[attr(columns, "assign") + 1L]
  list(columns = columns, labels = as.character(colnames(columns)), terms = terms,
       response = if (length(form) == 3L) variables[[1L]],
       assign = split(seq_along(termOf), factor(termOf, unique(termOf))),
       recipes = list(list(terms = delete.response(terms), xlevels = .getXlevels(terms, variables), contrasts = contrasts)))
}

.joinDesigns <- function(designs) {
  if (length(designs) == 1L) return(designs[[1L]])
  part <- function(name) unname(lapply(designs, `[[`, name))
  widths <- lengths(part("labels"))
  shifted <- Map(function(assign, before) lapply(assign, `+`, before), part("assign"), cumsum(widths) - widths)
  list(columns = do.call(cbind, part("columns")), labels = unlist(part("labels")), owners = unlist(part("owners")),
       assign = do.call(c, shifted), recipes = do.call(c, part("recipes")))
}

.contrastsOf <- function(recipes) {
  found <- c(structure(list(), names = character()), do.call(c, lapply(recipes, `[[`, "contrasts")))
  found[!duplicated(names(found))]
}

.followRecipe <- function(recipe, data) {
  for (name in intersect(names(recipe$xlevels), names(data))) {
    data[[name]] <- as.character(data[[name]])
  }
  variables <- model.frame(recipe$terms, data, na.action = NULL, xlev = recipe$xlevels)
  model.matrix(recipe$terms, variables, contrasts.arg = if (length(recipe$contrasts) > 0L) recipe$contrasts)
}

.recipeFormulas <- function(recipes) lapply(recipes, function(recipe) attr(recipe$terms, "variables"))

# The rows of new data that `na.action` keeps, judged on the variables of some expressions.
.newRows <- function(newdata, expressions, na.action) {
  if (!is.list(newdata)) stop("'newdata' must be a data frame", call. = FALSE)
  newdata <- as.data.frame(newdata)
  used <- newdata[intersect(.variablesIn(expressions), names(newdata))]
  if (length(used) == 0L || !anyNA(used)) return(used)
  match.fun(na.action)(used)
}

.requireFinite <- function(columns, labels) {
  if (is.finite(sum(columns))) return(columns)
  at <- which(!is.finite(columns), arr.ind = TRUE)
  if (nrow(at) == 0L) return(columns)
  stop(gettextf("'%s' has a missing or infinite value", labels[at[1L, 2L]]), call. = FALSE)
}

.numericResponse <- function(response, model) {
  if (!(is.numeric(response) || is.logical(response)) || NCOL(response) != 1L) {
    stop(gettextf("the response %s must be a numeric vector", .deparseLine(model[[2L]])), call. = FALSE)
  }
  as.double(response)
}

.requireEnoughRows <- function(count, coefficients) {
  if (count <= coefficients) {
    stop(gettextf("%d observations are too few for %d coefficients", count, coefficients), call. = FALSE)
  }
}

# The design of one level's random effects, with its named `pd` and the simple matrices (`leaves`) in that.
# `designOf` takes a leaf's formula to its design. Strata have columns of their own, and `targets` tells which
# reported effect each column belongs to.
.randomDesign <- function(pd, frame, groups, designOf) {
  if (inherits(pd, "pdStrat")) return(.stratifiedDesign(pd, frame, groups, designOf))
  if (!inherits(pd, "pdBlocked")) {
    if (is.null(formula(pd))) stop("every \"pdMat\" in 'random' must have a formula", call. = FALSE)
    design <- designOf(formula(pd))
    if (length(design$labels) == 0L) stop("a formula in 'random' gives no random effects", call. = FALSE)
    pd <- .namedLeaf(pd, design$labels)
    return(c(design, list(pd = pd, leaves = list(pd), targets = seq_along(design$labels))))
  }
  parts <- lapply(.partsOf(pd), .randomDesign, frame, groups, designOf)
  widths <- lengths(lapply(parts, `[[`, "labels"))
  replace(.joinDesigns(parts), c("pd", "leaves", "targets"), list(
    .assembleBlocks(lapply(parts, `[[`, "pd"), class(pd)),
    do.call(c, lapply(parts, `[[`, "leaves")),
    unlist(Map(`+`, lapply(parts, `[[`, "targets"), cumsum(widths) - widths))
  ))
}

.namedLeaf <- function(pd, labels) {
  old <- Names(pd)
  if (!is.null(old) && !setequal(old, labels)) {
    if (isInitialized(pd) && length(old) != length(labels)) {
      stop(gettextf("the starting matrix for %s does not fit the random effects %s", toString(old), toString(labels)), call. = FALSE)
    }
    Names(pd) <- NULL
  }
  Names(pd) <- labels
  pd
}

.stratifiedDesign <- function(pd, frame, groups, designOf) {
  strata <- .strataOf(pd, frame)
  label <- .deparseLine(attr(pd, "strata")[[2L]])
  if (is.null(strata)) stop(gettextf("the stratification variable %s was not found", label), call. = FALSE)
  if (any(strata != strata[match(groups, groups)])) {
    stop(gettextf("the stratification variable %s must be constant within each group", label), call. = FALSE)
  }
  pd <- pdConstruct(pd, pd, data = frame[all.vars(attr(pd, "strata"))])
  parts <- lapply(.partsOf(pd), .randomDesign, frame, groups, designOf)
  for (k in seq_along(parts)) {
    pd[[k]] <- parts[[k]]$pd
    parts[[k]]$columns <- parts[[k]]$columns * (as.integer(strata) == k)
  }
  replace(.joinDesigns(parts), c("pd", "leaves", "targets", "labels", "recipes"), list(
    pd, do.call(c, lapply(parts, `[[`, "leaves")), unlist(lapply(parts, `[[`, "targets")), parts[[1L]]$labels, parts[[1L]]$recipes
  ))
}

# The simple matrices inside a pdMat, in order.
.leavesOf <- function(pd) {
  if (inherits(pd, c("pdBlocked", "pdStrat"))) do.call(c, lapply(.partsOf(pd), .leavesOf)) else list(pd)
}

.withLeaves <- function(pd, leaves) {
  if (!inherits(pd, c("pdBlocked", "pdStrat"))) return(leaves[[1L]])
  for (k in seq_along(pd)) {
    taken <- seq_along(.leavesOf(pd[[k]]))
    pd[[k]] <- .withLeaves(pd[[k]], leaves[taken])
    leaves <- leaves[-taken]
  }
  if (inherits(pd, "pdBlocked")) .assembleBlocks(.partsOf(pd), class(pd)) else pd
}

# The formulas whose variables a pdMat needs.
.pdVariables <- function(pd) {
  if (!inherits(pd, c("pdBlocked", "pdStrat"))) return(formula(pd))
  list(attr(pd, "strata"), lapply(.partsOf(pd), .pdVariables))
}
