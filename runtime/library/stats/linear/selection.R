# Adding and dropping terms, singly and stepwise.

#' Compares a model with each that has one more term.
add1 <- function(object, scope, ...) UseMethod("add1")

#' Compares a model with each that has one term fewer.
drop1 <- function(object, scope, ...) UseMethod("drop1")

add1.default <- function(object, scope, scale = 0, test = c("none", "Chisq"), k = 2, trace = FALSE, ...) {
  .refittedChanges(object, .termsToAdd(object, scope), TRUE, scale, match.arg(test), k, trace, ...)
}

drop1.default <- function(object, scope, scale = 0, test = c("none", "Chisq"), k = 2, trace = FALSE, ...) {
  .refittedChanges(object, .termsToDrop(object, scope), FALSE, scale, match.arg(test), k, trace, ...)
}

.refit <- function(object, change, env) {
  fit <- eval(update(object, .changedFormula(object, change), evaluate = FALSE), env)
  if (isTRUE(nobs(fit, use.fallback = TRUE) != nobs(object, use.fallback = TRUE)))
    stop("number of rows in use has changed: remove missing values?", call. = FALSE)
  fit
}

.refittedChanges <- function(object, labels, isAdding, scale, test, k, trace, ...) {
  scope <- .modelScope(formula(object))
  criteria <- cbind(extractAIC(object, scale, k = k, ...), vapply(labels, function(label) {
    change <- paste(if (isAdding) "+" else "-", label)
    if (trace > 1) cat("trying ", change, "\n", sep = "")
    extractAIC(.refit(object, change, scope), scale, k = k, ...)
  }, c(0, 0)))
  columns <- list(Df = .gains(criteria[1L, ], isAdding), AIC = criteria[2L, ])
  if (test == "Chisq") {
    columns$LRT <- -.gains(criteria[2L, ] - k * criteria[1L, ], isAdding)
    columns$`Pr(>Chi)` <- .chiSquaredTail(columns$LRT, columns$Df)
  }
  .singleTermTable(columns, object, labels, isAdding, scale)
}

add1.lm <- function(object, scope, scale = 0, test = c("none", "Chisq", "F"), x = NULL, k = 2, ...) {
  labels <- .termsToAdd(object, scope)
  .linearChanges(object, .additionDesigns(object, labels, x), labels, TRUE, scale, match.arg(test), k)
}

drop1.lm <- function(object, scope, scale = 0, all.cols = TRUE, test = c("none", "Chisq", "F"), k = 2, ...) {
  labels <- .termsToDrop(object, scope)
  designs <- .deletionDesigns(object, labels)
  if (!all.cols) designs$columns <- lapply(designs$columns, `&`, !is.na(object$coefficients))
  .linearChanges(object, designs, labels, FALSE, scale, match.arg(test), k)
}

.linearCriterion <- function(rss, n, rank, scale, k) k * rank + if (scale > 0) rss / scale - n else n * log(rss / n)

.linearChanges <- function(object, designs, labels, isAdding, scale, test, k) {
  if (inherits(object, "mlm")) stop("terms cannot be added to or dropped from \"mlm\" models", call. = FALSE)
  y <- model.response(designs$frame, "numeric")
  weights <- model.weights(designs$frame)
  measures <- vapply(designs$columns, function(columns) {
    fit <- .linearFit(designs$x[, columns, drop = FALSE], y, weights, model.offset(designs$frame))
    c(fit$rank, deviance.lm(fit))
  }, c(0, 0))
  ranks <- measures[1L, ]
  rss <- measures[2L, ]
  n <- length(y)
  if (object$df.residual > 0L && rss[1L] < 1e-10 * .weightedSquares(object$fitted.values, object$weights))
    warning("attempting model selection on an essentially perfect fit is nonsense", call. = FALSE)
  columns <- list(Df = .gains(ranks, isAdding), `Sum of Sq` = -.gains(rss, isAdding), RSS = rss)
  columns[[if (scale > 0) "Cp" else "AIC"]] <- .linearCriterion(rss, n, ranks, scale, k)
  if (test == "Chisq") columns$`Pr(>Chi)` <- .chiSquaredTail(-.gains(.linearCriterion(rss, n, ranks, scale, 0), isAdding), columns$Df)
  if (test == "F") columns <- c(columns, .deletionFTests(rss, ranks, n - sum(weights == 0), isAdding))
  .singleTermTable(columns, object, labels, isAdding, scale)
}

extractAIC.lm <- function(fit, scale = 0, k = 2, ...) {
  n <- length(fit$residuals)
  rank <- n - fit$df.residual
  c(rank, .linearCriterion(deviance.lm(fit), n, rank, scale, k))
}

# The `factors` attributes of the smallest and the largest model that `step` may reach.
.stepBounds <- function(object, scope, direction) {
  factorsOf <- function(formula) attr(terms(update.formula(formula(object), formula(formula))), "factors")
  if (is.null(scope)) scope <- list(upper = formula(object))
  if (!is.list(scope) || is.object(scope)) scope <- list(upper = scope)
  list(drop = if (direction != "forward") if (is.null(scope$lower)) numeric() else factorsOf(scope$lower),
       add = if (direction != "backward" && !is.null(scope$upper)) factorsOf(scope$upper))
}

# The table of the moves that are open to `step`, best first. A term that has no effect is dropped at once.
.stepCandidates <- function(fit, bounds, scale, trace, k, ...) {
  open <- factor.scope(attr(terms(fit), "factors"), bounds)
  labelled <- function(table, sign) structure(table, row.names = c("<none>", paste(sign, row.names(table)[-1L])))
  table <- if (length(open$drop) > 0L) labelled(drop1(fit, open$drop, scale = scale, trace = trace, k = k, ...), "-")
  idle <- which(table$Df == 0)
  if (length(idle) > 0L) return(list(change = row.names(table)[max(idle)]))
  if (length(open$add) > 0L) {
    additions <- labelled(add1(fit, open$add, scale = scale, trace = trace, k = k, ...), "+")
    table <- if (is.null(table)) additions else rbind(table, additions[-1L, , drop = FALSE])
  }
  if (is.null(table)) return(list())
  attr(table, "heading") <- NULL
  table <- table[is.na(table$Df) | table$Df != 0, , drop = FALSE]
  table <- table[order(table[[intersect(c("Cp", "AIC"), names(table))[1L]]]), , drop = FALSE]
  list(table = table, change = if (row.names(table)[1L] != "<none>") row.names(table)[1L])
}

.stepHistory <- function(path, first, last, usesCp) {
  deviances <- vapply(path, `[[`, 0, "deviance")
  df <- vapply(path, `[[`, 0, "df")
  history <- data.frame(Step = I(vapply(path, `[[`, "", "change")), Df = c(NA, diff(df)), Deviance = c(NA, abs(diff(deviances))),
                        `Resid. Df` = df, `Resid. Dev` = deviances, check.names = FALSE)
  history[[if (usesCp) "Cp" else "AIC"]] <- vapply(path, `[[`, 0, "criterion")
  structure(history, heading = c("Stepwise Model Path \nAnalysis of Deviance Table", "\nInitial Model:", deparse(formula(first)),
                                 "\nFinal Model:", deparse(formula(last)), "\n"))
}

#' Adds and drops terms one at a time for as long as that lowers the AIC.
step <- function(object, scope, scale = 0, direction = c("both", "backward", "forward"), trace = 1, keep = NULL, steps = 1000, k = 2, ...) {
  direction <- if (missing(direction) && missing(scope)) "backward" else match.arg(direction)
  bounds <- .stepBounds(object, if (!missing(scope)) scope, direction)
  fit <- object
  fit$call$formula <- formula(object)
  path <- list()
  change <- ""
  repeat {
    criterion <- extractAIC(fit, scale, k = k, ...)
    if (change == "" && is.na(criterion[2L])) stop("AIC is not defined for this model, so 'step' cannot proceed")
    if (change == "" && criterion[2L] == -Inf) stop("AIC is -infinity for this model, so 'step' cannot proceed")
    if (trace) cat(if (change == "") "Start:" else "\nStep:", "  AIC=", format(round(criterion[2L], 2L)), "\n",
                   paste(deparse(formula(fit)), collapse = "\n"), "\n\n", sep = "")
    if (change != "" && criterion[2L] >= path[[length(path)]]$criterion + 1e-7) break
    deviance <- deviance(fit)
    path[[length(path) + 1L]] <- list(change = change, criterion = criterion[[2L]], df = nobs(fit, use.fallback = TRUE) - criterion[[1L]],
                                      deviance = if (is.null(deviance)) extractAIC(fit, k = 0)[[2L]] else deviance,
                                      kept = if (!is.null(keep)) keep(fit, criterion[2L]))
    best <- fit
    if (length(path) > steps) break
    candidates <- .stepCandidates(fit, bounds, scale, trace, k, ...)
    if (trace && !is.null(candidates$table)) print(candidates$table)
    change <- candidates$change
    if (is.null(change)) break
    fit <- .refit(fit, change, parent.frame())
  }
  best$anova <- .stepHistory(path, object, best, scale > 0 && !inherits(object, "glm"))
  if (!is.null(keep)) best$keep <- do.call(cbind, lapply(path, `[[`, "kept"))
  best
}
