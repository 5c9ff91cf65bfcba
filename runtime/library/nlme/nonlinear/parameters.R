# The parameters of a nonlinear model, each of which follows a linear model of its own.

# A list with one formula `parameter ~ model` for each parameter, named by it.
.parameterFormulas <- function(form, argument) {
  if (inherits(form, "formula")) form <- list(form)
  if (!.isFormulaList(form) || any(lengths(form) != 3L)) {
    stop(gettextf("'%s' must be a two-sided formula or a list of them, such as a + b ~ 1", argument), call. = FALSE)
  }
  separate <- unclass(.pdFormula(form))
  if (!all(vapply(separate, function(one) is.name(one[[2L]]), NA))) {
    stop(gettextf("the left sides in '%s' must be the names of parameters", argument), call. = FALSE)
  }
  structure(separate, names = vapply(separate, function(one) as.character(one[[2L]]), ""))
}

# Where no formulas are given, each parameter of `start` or of a self-starting model is one constant.
.constantParameters <- function(model, start, argument) {
  parameters <- names(start)
  if (is.null(parameters)) {
    starter <- .selfStartingModel(model, .modelScope(model))
    if (is.null(attr(starter, "pnames"))) {
      stop(gettextf("the parameters are unknown: give '%s', or starting values with names", argument), call. = FALSE)
    }
    parameters <- as.character(as.list(match.call(starter, model[[3L]]))[attr(starter, "pnames")])
  }
  lapply(parameters, function(name) .makeFormula(1, model, as.name(name)))
}

.requireInModel <- function(parameters, model) {
  absent <- setdiff(parameters, all.vars(model[[3L]]))
  if (length(absent) > 0L) stop(gettextf("the parameter %s does not occur in the model", toString(absent)), call. = FALSE)
}

# As .linearDesign, with the parameter that each column adds to in `owners`. A lone intercept takes the name of
# its parameter, unless that is among `qualified`.
.parameterDesign <- function(formulas, frame, qualified = NULL) {
  .joinDesigns(lapply(unname(formulas), function(form) {
    parameter <- as.character(form[[2L]])
    design <- .linearDesign(getCovariateFormula(form), frame)
    isPlain <- identical(design$labels, "(Intercept)") && !parameter %in% qualified
    design$labels <- if (isPlain) parameter else paste(parameter, design$labels, sep = ".")
    names(design$assign) <- if (isPlain) parameter else paste(parameter, names(design$assign), sep = ".")
    design$owners <- rep(parameter, length(design$labels))
    design$recipes[[1L]]$parameter <- parameter
    design
  }))
}

.columnsByParameter <- function(design) split(seq_along(design$owners), factor(design$owners, unique(design$owners)))

# The model matrix of each parameter, or TRUE for a constant.
.parameterMatrices <- function(design) {
  lapply(.columnsByParameter(design), function(columns) {
    part <- design$columns[, columns, drop = FALSE]
    if (identical(colnames(part), "(Intercept)")) TRUE else part
  })
}

# The model as a function of a list of its parameters' values in each row of `frame`.
.modelFunction <- function(model, parameters, frame) {
  variables <- list2env(as.list(frame), parent = .modelScope(model))
  right <- model[[3L]]
  # Arithmetic on a function's value keeps its "gradient" without making it true.
  isArithmetic <- is.call(right) && is.primitive(eval(right[[1L]], variables))
  function(value) {
    values <- eval(right, structure(value, names = parameters), variables)
    if (isArithmetic) attr(values, "gradient") <- NULL
    values
  }
}

# Which sorted rows have a response: those for which `naPattern` is true.
.observedRows <- function(naPattern, frame, caller) {
  if (is.null(naPattern)) return(rep(TRUE, nrow(frame)))
  observed <- .evalCondition(naPattern, frame, caller)
  if (length(observed) != nrow(frame)) stop("'naPattern' must give a logical value for each row", call. = FALSE)
  !is.na(observed) & as.logical(observed)
}

# An expression for `naPattern`, whether it was written in place or held in a variable.
.naPatternOf <- function(written, caller) {
  held <- if (is.name(written)) get0(as.character(written), caller)
  if (is.language(held)) held else written
}

# The mean as the engine takes it. `designs` are those of the random effects, from the innermost level out.
.meanProblem <- function(model, sorted, observed, fixed, designs, kept) {
  parameters <- unique(c(fixed$owners, unlist(lapply(designs, `[[`, "owners"), use.names = FALSE)))
  effects <- function(design) {
    used <- if (all(observed)) design$columns else design$columns[observed, , drop = FALSE]
    .requireFinite(used, paste(design$owners, colnames(design$columns), sep = "."))
    list(columns = design$columns, owners = match(design$owners, parameters))
  }
  level <- function(name) {
    groups <- sorted$groups[[name]]
    observedGroups <- match(levels(groups), levels(kept$groups[[name]]), 0L)
    c(effects(designs[[name]]), list(allStarts = .groupStarts(groups), observedGroups = observedGroups))
  }
  response <- .numericResponse(eval(model[[2L]], sorted$frame, .modelScope(model)), model)[observed]
  .requireFinite(cbind(response), .deparseLine(model[[2L]]))
  .requireEnoughRows(length(response), length(fixed$labels))
  list(parameters = parameters, rowCount = length(observed), observed = which(observed), response = response,
       fixed = effects(fixed), random = lapply(names(designs), level), valueAt = .modelFunction(model, parameters, sorted$frame))
}

# The coefficients that make each parameter equal in all rows to what a self-starting model finds for them.
.selfStartedEffects <- function(model, frame, fixed) {
  scope <- .modelScope(model)
  if (is.null(.selfStartingModel(model, scope))) {
    stop("no initial values for model parameters: give 'start', or use a self-starting model", call. = FALSE)
  }
  environment(model) <- scope
  pooled <- unlist(getInitial(model, frame))
  columns <- .columnsByParameter(fixed)
  unlist(lapply(names(columns), function(name) {
    if (is.na(pooled[name])) stop(gettextf("the self-starting model gives no value for %s", name), call. = FALSE)
    qr.coef(qr(fixed$columns[, columns[[name]], drop = FALSE]), rep(pooled[[name]], nrow(fixed$columns)))
  }))
}

.startingEffects <- function(start, model, frame, fixed) {
  if (is.null(start)) return(.selfStartedEffects(model, frame, fixed))
  start <- unlist(start)
  if (length(start) != length(fixed$labels)) {
    stop(gettextf("'start' has %d values, but there are %d coefficients: %s", length(start), length(fixed$labels),
                  toString(fixed$labels)), call. = FALSE)
  }
  if (!is.numeric(start) || !all(is.finite(start))) stop("the values in 'start' must be finite numbers", call. = FALSE)
  if (setequal(names(start), fixed$labels)) start[fixed$labels] else start
}

# Adds to a list of each parameter's values what some recipes give for new data. `effects` is a vector, or a
# matrix with a row for each of theirs.
.addEffects <- function(values, recipes, effects, data) {
  if (!is.matrix(effects)) effects <- matrix(effects, nrow(data), length(effects), byrow = TRUE)
  taken <- 0L
  for (recipe in recipes) {
    design <- .followRecipe(recipe, data)
    values[[recipe$parameter]] <- values[[recipe$parameter]] + unname(rowSums(design * effects[, taken + seq_len(ncol(design))]))
    taken <- taken + ncol(design)
  }
  values
}

# Each parameter's value in the rows of new data, from the fixed effects alone.
.populationParameters <- function(fit, coefficients, data) {
  zeros <- lapply(fit$plist, function(matrices) numeric(nrow(data)))
  .addEffects(zeros, attr(fit, "record")$fixed, coefficients, data)
}

.modelAt <- function(fit, values, data) as.vector(.modelFunction(formula(fit), names(values), data)(values))

.modelCovariates <- function(fit) lapply(setdiff(all.vars(formula(fit)[[3L]]), names(fit$plist)), as.name)
