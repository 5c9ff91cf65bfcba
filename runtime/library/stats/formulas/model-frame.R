# Model frames and model matrices.

#' The data frame of the variables that a formula or a fitted model uses.
model.frame <- function(formula, ...) UseMethod("model.frame")

#' Evaluates the variables in `data`, then around the formula. Further arguments become columns such as `(weights)`.
model.frame.default <- function(formula, data = NULL, subset = NULL, na.action, drop.unused.levels = FALSE, xlev = NULL, ...) {
  if (missing(formula)) {
    if (!is.data.frame(data)) stop("a model frame needs a formula or a data frame")
    if (!is.null(attr(data, "terms"))) return(data)
    formula <- data
  }
  if (is.data.frame(formula) && missing(data)) {
    if (!is.null(attr(formula, "terms"))) return(formula)
    data <- formula
  } else if (is.list(formula) && !is.data.frame(formula) && nargs() == 1L) return(.frameOfFit(formula))
  if (missing(na.action)) na.action <- .defaultNaAction(data)
  if (!is.null(data) && !is.data.frame(data)) data <- .asModelData(data)
  if (!inherits(formula, "terms")) formula <- if (is.list(formula) && !is.null(formula$terms)) formula$terms else as.formula(formula, .modelScope(NULL))
  frame <- .modelFrame(terms(formula, data = data), data, substitute(list(...)), substitute(subset), na.action, drop.unused.levels && is.null(xlev))
  for (name in names(xlev)) {
    if (!is.null(frame[[name]]) && !is.null(xlev[[name]])) frame[[name]] <- .withFittedLevels(frame[[name]], xlev[[name]], name)
  }
  frame
}

.defaultNaAction <- function(data) {
  own <- attr(data, "na.action")
  if (!is.null(own) && !is.numeric(own)) own else getOption("na.action", na.fail)
}

.asModelData <- function(data) {
  if (is.environment(data)) return(data)
  if (is.object(data)) return(as.data.frame(data))
  if (is.array(data)) stop("'data' must be a data.frame, not a matrix or an array", call. = FALSE)
  if (!is.list(data)) stop("'data' must be a data.frame, environment, or list", call. = FALSE)
  data
}

.withFittedLevels <- function(variable, levels, name) {
  if (is.character(variable)) variable <- as.factor(variable)
  if (!is.factor(variable)) {
    warning(gettextf("variable '%s' is not a factor", name), call. = FALSE)
    return(variable)
  }
  unseen <- setdiff(levels(droplevels(variable)), levels)
  if (length(unseen) > 0L)
    stop(sprintf("factor %s has new level%s %s", name, if (length(unseen) > 1L) "s" else "", paste(unseen, collapse = ", ")), call. = FALSE)
  if (!is.null(attr(variable, "contrasts"))) warning(gettextf("contrasts dropped from factor %s", name), call. = FALSE)
  factor(variable, levels = levels, exclude = NULL)
}

# The frame that a fit kept, or else the one that its call gives with the arguments in `changes`.
.frameOfFit <- function(fit, changes = list()) {
  if (length(changes) == 0L && is.data.frame(fit[["model"]])) return(fit[["model"]])
  if (is.null(fit$call)) stop("the model has neither its frame nor its call", call. = FALSE)
  framing <- .modelFrameCall(fit$call, c("weights", "offset", "etastart", "mustart"))
  if (!is.null(fit$terms)) framing$formula <- terms(fit)
  framing$xlev <- fit$xlevels
  framing[names(changes)] <- changes
  eval(framing, .modelScope(fit$terms))
}

#' The weights of a model frame, or NULL.
model.weights <- function(x) .subset2(x, "(weights)")

#' The sum of the offsets of a model frame, or NULL.
model.offset <- function(x) {
  total <- .subset2(x, "(offset)")
  for (position in attr(attr(x, "terms"), "offset")) total <- if (is.null(total)) x[[position]] else total + x[[position]]
  if (!is.null(total) && !is.numeric(total)) stop("'offset' must be numeric")
  total
}

#' The response, the offset or a further argument of a model frame, named by the rows.
model.extract <- function(frame, component) {
  component <- as.character(substitute(component))
  value <- switch(component, response = model.response(frame), offset = model.offset(frame), frame[[paste0("(", component, ")")]])
  if (length(value) == nrow(frame)) names(value) <- row.names(frame)
  else if (is.matrix(value) && nrow(value) == nrow(frame)) rownames(value) <- row.names(frame)
  value
}

#' The data frame of the plain variables that a formula mentions.
get_all_vars <- function(formula, data = NULL, ...) {
  if (missing(formula)) formula <- data
  if (is.data.frame(formula) && is.null(data)) data <- formula
  if (!is.null(data) && !is.data.frame(data)) data <- .asModelData(data)
  terms <- terms(as.formula(formula, parent.frame()), data = data)
  names <- all.vars(attr(terms, "variables"))
  expressions <- c(setNames(lapply(names, as.name), names), as.list(substitute(list(...)))[-1L])
  values <- lapply(expressions, eval, data, .modelScope(terms))
  isMatrix <- vapply(values, is.matrix, NA)
  frame <- do.call(data.frame, c(replace(values, isMatrix, lapply(values[isMatrix], I)), check.names = FALSE))
  for (name in names(values)[isMatrix]) frame[[name]] <- values[[name]]
  if (is.data.frame(data) && nrow(data) == nrow(frame)) attr(frame, "row.names") <- .row_names_info(data, 0L)
  frame
}

#' A fit's model frame with the variables `extras` added.
expand.model.frame <- function(model, extras, envir = environment(formula(model)), na.expand = FALSE) {
  if (is.null(envir)) envir <- .modelScope(NULL)
  formula <- formula(model)
  added <- if (is.call(extras)) extras[[2L]] else str2lang(paste(extras, collapse = "+"))
  formula[[length(formula)]] <- call("+", formula[[length(formula)]], added)
  environment(formula) <- envir
  framing <- .modelFrameCall(getCall(model), character())
  framing$drop.unused.levels <- NULL
  framing$formula <- formula
  if (!na.expand) return(eval(framing, envir))
  framing$na.action <- na.pass
  eval(framing, envir)[row.names(model.frame(model)), , drop = FALSE]
}

#' An error if the variables of a new model frame are not of the kinds `cl` that were fitted.
.checkMFClasses <- function(cl, m, ordNotOK = FALSE) {
  supplied <- vapply(m, .MFclass, "")
  supplied <- supplied[names(supplied) %in% names(cl)]
  fitted <- cl[names(supplied)]
  alike <- c("factor", "character", if (!ordNotOK) "ordered")
  wrong <- fitted != supplied & !(fitted %in% alike & supplied %in% c(alike, "ordered"))
  if (sum(wrong) == 1L)
    stop(gettextf("variable '%s' was fitted with type \"%s\" but type \"%s\" was supplied", names(fitted)[wrong], fitted[wrong], supplied[wrong]), call. = FALSE)
  if (any(wrong))
    stop(gettextf("variables %s were specified with different types from the fit", paste(sQuote(names(fitted)[wrong]), collapse = ", ")), call. = FALSE)
  invisible()
}

# The model frame of new data, checked against what was fitted.
.predictionFrame <- function(object, newdata, na.action = na.pass) {
  terms <- delete.response(terms(object))
  frame <- model.frame(terms, newdata, na.action = na.action, xlev = object$xlevels)
  found <- nrow(frame) + length(attr(frame, "na.action"))
  if (is.data.frame(newdata) && found != nrow(newdata))
    warning(gettextf("'newdata' had %d row%s but variables found have %d rows", nrow(newdata), if (nrow(newdata) == 1L) "" else "s", found), call. = FALSE)
  .checkMFClasses(attr(terms, "dataClasses"), frame)
  frame
}

#' The design matrix of a formula or a fitted model.
model.matrix <- function(object, ...) UseMethod("model.matrix")

model.matrix.default <- function(object, data = environment(object), contrasts.arg = NULL, xlev = NULL, ...) {
  terms <- if (missing(data)) terms(object) else terms(object, data = data)
  if (is.null(attr(data, "terms"))) data <- model.frame(terms, data, xlev = xlev)
  if (!is.null(contrasts.arg)) data <- .withContrasts(data, contrasts.arg)
  .designMatrix(terms, data)
}

.withContrasts <- function(frame, contrasts) {
  if (!is.list(contrasts)) {
    warning("non-list contrasts argument ignored", call. = FALSE)
    return(frame)
  }
  if (length(contrasts) > 0L && is.null(names(contrasts))) stop("invalid 'contrasts.arg' argument", call. = FALSE)
  for (name in names(contrasts)) {
    variable <- frame[[name]]
    if (is.null(variable)) {
      warning(gettextf("variable '%s' is absent, its contrast will be ignored", name), call. = FALSE)
      next
    }
    if (is.character(variable)) variable <- factor(variable)
    contrasts(variable, if (is.matrix(contrasts[[name]])) ncol(contrasts[[name]])) <- contrasts[[name]]
    frame[[name]] <- variable
  }
  frame
}

#' The call that recomputes a model's variable on new data with the constants that it took from the old.
makepredictcall <- function(var, call) UseMethod("makepredictcall")

makepredictcall.default <- function(var, call) {
  if (!.isCallOf(call, "scale")) return(call)
  call <- match.call(function(x, center, scale) NULL, call)
  names(call)[2L] <- ""
  if (!is.null(attr(var, "scaled:center"))) call$center <- attr(var, "scaled:center")
  if (!is.null(attr(var, "scaled:scale"))) call$scale <- attr(var, "scaled:scale")
  call
}

.isCallOf <- function(call, names) is.call(call) && sub("^.*::", "", deparse1(call[[1L]])) %in% names
