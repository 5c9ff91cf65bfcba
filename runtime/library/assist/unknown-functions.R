# Models that call unknown functions, as nnr, snr and snm take them.
#
# A model lists its `functions` and its distinct `calls` to them, inner ones first. In its `mean`, and in the
# arguments of later calls, a symbol stands for each call. An estimate of a function is either a `start`
# expression or a `basis` with coefficients.

.parseDeclaration <- function(form) {
  example <- "each element of 'func' must be a formula such as f(u) ~ list(~u, cubic(u))"
  if (!inherits(form, "formula") || length(form) != 3L) stop(example, call. = FALSE)
  scope <- .modelScope(form)
  pieces <- if (.isCallTo(form[[3L]], "list")) unname(as.list(form[[3L]])[-1L]) else list(form[[3L]])
  isNullSpace <- vapply(pieces, .isCallTo, NA, "~")
  if (sum(isNullSpace) > 1L || all(isNullSpace)) stop(example, call. = FALSE)
  nullSpace <- if (any(isNullSpace)) .makeFormula(.rightSide(pieces[isNullSpace][[1L]]), .withScope(form, scope))
  lapply(.splitChain(form[[2L]], "+"), function(head) {
    if (!is.call(head) || length(head) < 2L || !all(vapply(as.list(head), is.name, NA))) stop(example, call. = FALSE)
    list(name = as.character(head[[1L]]), arguments = vapply(as.list(head)[-1L], as.character, "", USE.NAMES = FALSE),
         nullSpace = nullSpace, rk = as.call(c(quote(list), pieces[!isNullSpace])), scope = scope)
  })
}

.matchDeclared <- function(declared, given) {
  labels <- if (is.null(names(given))) character(length(given)) else names(given)
  if (length(given) == length(declared$arguments)) labels[labels == ""] <- setdiff(declared$arguments, labels)[seq_len(sum(labels == ""))]
  if (length(given) != length(declared$arguments) || !setequal(labels, declared$arguments)) {
    stop(declared$name, " must be called with its declared arguments: ", toString(declared$arguments), call. = FALSE)
  }
  structure(given, names = labels)[declared$arguments]
}

.unknownModel <- function(formula, func) {
  .requireTwoSided(formula, "formula")
  functions <- do.call(c, lapply(if (is.list(func)) unname(func) else list(func), .parseDeclaration))
  names(functions) <- vapply(functions, `[[`, "", "name")
  if (anyDuplicated(names(functions))) stop("'func' declares ", names(functions)[anyDuplicated(names(functions))], " twice", call. = FALSE)
  calls <- list()
  replaceCalls <- function(expr) {
    written <- expr
    for (k in seq_along(expr)[-1L]) if (is.call(expr[[k]])) expr[[k]] <- replaceCalls(expr[[k]])
    declared <- if (is.call(expr) && is.name(expr[[1L]])) functions[[as.character(expr[[1L]])]]
    if (is.null(declared)) return(expr)
    for (symbol in names(calls)) if (identical(calls[[symbol]]$written, written)) return(as.name(symbol))
    symbol <- paste0(".value", length(calls) + 1L)
    calls[[symbol]] <<- list(name = declared$name, written = written, arguments = .matchDeclared(declared, as.list(expr)[-1L]))
    as.name(symbol)
  }
  mean <- replaceCalls(formula[[3L]])
  owners <- vapply(calls, `[[`, "", "name")
  unused <- setdiff(names(functions), owners)
  if (length(unused) > 0L) stop("the function ", toString(unused), " does not occur in the model", call. = FALSE)
  scope <- .modelScope(formula)
  list(formula = .withScope(formula, scope), scope = scope, functions = functions, calls = calls, owners = owners, mean = mean)
}

# Adds the `data`, the response `y`, and the `frame` of the model's variables and of those in `others`.
.withModelData <- function(model, data, others = NULL, parameters = NULL) {
  model$data <- data
  model$y <- .gaussianResponse(eval(model$formula[[2L]], data, model$scope))
  wanted <- setdiff(.variablesIn(list(model$formula, others)), parameters)
  model$frame <- .refuseIncomplete(.gatherRows(wanted, data, model$scope, length(model$y)))
  model
}

.argumentFrame <- function(values, count) {
  recycled <- function(value) {
    if (NROW(value) != count && length(value) != 1L) {
      stop("an unknown function's argument must have a value for each of the ", count, " rows", call. = FALSE)
    }
    if (NROW(value) == count) value else rep(value, count)
  }
  .frameOf(lapply(values, recycled), count)
}

# The elements of an argument such as list(f = mean(y)), unevaluated where it was written out.
.unevaluatedList <- function(written, caller) {
  if (.isCallTo(written, "list")) return(as.list(written)[-1L])
  value <- tryCatch(eval(written, caller), error = function(e) NULL)
  if (is.list(value) || is.expression(value)) as.list(value) else list(written)
}

# Every function starts at 1 unless `start` says otherwise.
.startingEstimates <- function(model, start, caller) {
  declared <- names(model$functions)
  if (length(start) == 0L) start <- rep(list(1), length(declared))
  if (is.null(names(start)) && length(start) == length(declared)) names(start) <- declared
  if (length(start) != length(declared) || !setequal(names(start), declared)) {
    stop("'start' must have one element for each unknown function: ", toString(declared), call. = FALSE)
  }
  scope <- if (is.list(model$data)) list2env(as.list(model$data), parent = caller) else if (is.null(model$data)) caller else model$data
  lapply(structure(declared, names = declared), function(name) list(name = name, start = start[[name]], scope = scope))
}

.startingValues <- function(estimate, arguments) {
  values <- eval(estimate$start, arguments, estimate$scope)
  if (is.language(values)) values <- eval(if (.isCallTo(values, "~")) .rightSide(values) else values, arguments, estimate$scope)
  if (!is.numeric(values) || !length(values) %in% c(1L, nrow(arguments)) || !all(is.finite(values))) {
    stop("the start of ", estimate$name, " must be one finite number, or one for each of the ", nrow(arguments), " rows", call. = FALSE)
  }
  rep_len(as.double(values), nrow(arguments))
}

# The values of a function at some arguments, or at its design points.
.estimateAt <- function(estimate, arguments = NULL) {
  if (is.null(estimate$basis)) return(.startingValues(estimate, arguments))
  at <- .basisAt(estimate$basis, arguments, FALSE)
  values <- at$s %*% estimate$d
  for (k in seq_along(at$kernels)) values <- values + 10^estimate$theta[k] * crossprod(at$kernels[[k]]$cross, estimate$c)
  as.vector(values)
}

# The function that is one part of a fitted spline.
.estimateOfPart <- function(spline, k) {
  part <- spline$parts[[k]]
  fit <- spline$fit
  list(basis = part$basis, c = if (is.null(part$loadings)) fit$c else as.vector(part$loadings * fit$c),
       d = fit$d[.nullSpaceOwners(spline$parts) == k], theta = fit$theta[.kernelOwners(spline$parts) == k])
}

# A list of the `mean`, and of the `arguments` and `values` of each call. `valueOf(j, arguments)` gives a call's.
.evaluateModel <- function(model, variables, valueOf) {
  count <- length(model$y)
  arguments <- values <- vector("list", length(model$calls))
  for (j in seq_along(model$calls)) {
    arguments[[j]] <- .argumentFrame(lapply(model$calls[[j]]$arguments, eval, variables, model$scope), count)
    variables[[names(model$calls)[j]]] <- values[[j]] <- valueOf(j, arguments[[j]])
  }
  mean <- eval(model$mean, variables, model$scope)
  if (!is.numeric(mean) || length(mean) != count) stop("the model must give a number for each of the ", count, " rows", call. = FALSE)
  if (!all(is.finite(mean))) stop("the model is not finite in row ", which(!is.finite(mean))[1L], "; try other starting values", call. = FALSE)
  list(mean = as.vector(mean), arguments = arguments, values = values)
}

# A function's basis at the arguments of all its calls. The `previous` one serves if they have not moved.
.basisOfCalls <- function(model, name, arguments, previous = NULL) {
  own <- arguments[model$owners == name]
  points <- if (length(own) == 1L) own[[1L]] else do.call(rbind, own)
  if (identical(points, previous$frame)) return(previous)
  declared <- model$functions[[name]]
  .splineBasis(declared$nullSpace, declared$rk, points, declared$scope)
}

# By function, its values at the rows; a column for each call if there are several.
.valuesByFunction <- function(model, values) {
  lapply(model$functions, function(declared) {
    own <- values[model$owners == declared$name]
    if (length(own) == 1L) own[[1L]] else do.call(cbind, own)
  })
}

# An ordinary function for an estimate. It remembers its last result, since most parameters do not move its arguments.
.asFunction <- function(declared, estimate) {
  last <- NULL
  function(...) {
    given <- .matchDeclared(declared, list(...))
    if (!identical(given, last$given)) {
      last <<- list(given = given, values = .estimateAt(estimate, .argumentFrame(given, max(vapply(given, NROW, 0)))))
    }
    last$values
  }
}

.estimatesScope <- function(model, estimates) list2env(Map(.asFunction, model$functions, estimates), parent = model$scope)

.relativeChange <- function(new, old) sum(abs(unlist(new) - unlist(old))) / (1 + sum(abs(unlist(old))))

# Each parameter's value in each row, from the design and the coefficients of its linear model.
.parameterValues <- function(design, coefficients) {
  lapply(.columnsByParameter(design), function(columns) as.vector(design$columns[, columns, drop = FALSE] %*% coefficients[columns]))
}

# Calls gnls or nlme with the functions held at their estimates. `shown` replaces the arguments in the fit's call.
# The caller's rounds judge convergence, and a trial step outside a kernel's domain is shortened like any bad step.
.fitParameters <- function(fitter, model, estimates, arguments, shown) {
  scope <- .estimatesScope(model, estimates)
  outside <- trouble <- NULL
  lenient <- function(estimate) {
    force(estimate)
    function(...) tryCatch(estimate(...), kernelDomainError = function(e) {
      outside <<- e
      rep(NaN, length(model$y))
    })
  }
  strict <- mget(names(estimates), scope)
  list2env(lapply(strict, lenient), scope)
  on.exit(list2env(strict, scope))
  arguments <- c(list(model = .withScope(model$formula, scope), data = model$data), arguments)
  fit <- withCallingHandlers(
    eval(as.call(c(as.name(fitter), sapply(names(arguments), as.name))), arguments),
    warning = function(w) {
      if (!grepl("did not converge", conditionMessage(w), fixed = TRUE)) return()
      if (!grepl("maxIter", conditionMessage(w), fixed = TRUE)) trouble <<- conditionMessage(w)
      invokeRestart("muffleWarning")
    },
    error = function(e) {
      if (!is.null(outside)) stop("the parameters left the domain of a kernel: ", conditionMessage(outside), call. = FALSE)
    })
  shown <- shown[intersect(names(shown), setdiff(names(arguments), "control"))]
  fit$call <- as.call(c(as.name(fitter), list(model = arguments$model), shown))
  if (!is.null(trouble) && !is.null(outside)) {
    trouble <- paste("the parameters stopped at the edge of a kernel's domain:", conditionMessage(outside))
  }
  structure(fit, trouble = trouble)
}

# Rounds also stop changing when the parameters' step is stuck, and that is not convergence.
.judgeRounds <- function(fitter, fit, change, control, rounds) {
  trouble <- attr(fit, "trouble")
  if (!is.null(trouble)) warning("in the last iteration of ", fitter, ", ", trouble, call. = FALSE)
  if (change >= control$prec.out) .warnUnconverged(fitter, "maxit.out", rounds)
  change < control$prec.out && is.null(trouble)
}
