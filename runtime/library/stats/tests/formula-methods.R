# Formula methods: each builds a model frame, and hands its columns to the default method.

.testFrame <- function(call, formula, env) {
  call <- call[c(1L, match(c("data", "subset", "na.action"), names(call), 0L))]
  call[[1L]] <- quote(stats::model.frame)
  call$formula <- formula
  if (!is.null(call$data)) {
    data <- eval(call$data, env)
    call$data <- if (is.matrix(data)) as.data.frame(data) else data
  }
  eval(call, env)
}

.checkTwoSidedFormula <- function(formula) {
  if (missing(formula) || length(formula) != 3L) .stopInCaller("'formula' missing or incorrect")
}

.namedAfter <- function(test, frame, separator = " by ") {
  test$data.name <- paste(names(frame), collapse = separator)
  test
}

.twoGroups <- function(frame) {
  if (length(frame) != 2L) .stopInCaller("'formula' missing or incorrect")
  groups <- factor(frame[[2L]])
  if (nlevels(groups) != 2L) .stopInCaller("grouping factor must have exactly 2 levels")
  split(frame[[1L]], groups)
}

# Tests `response ~ group`, `response ~ 1` or `Pair(x, y) ~ 1`.
.testOneOrTwoSamples <- function(test, frame, ...) {
  response <- frame[[1L]]
  if (length(frame) > 1L) {
    samples <- .twoGroups(frame)
    return(.namedAfter(test(samples[[1L]], samples[[2L]], ...), frame))
  }
  if (!inherits(response, "Pair")) return(.namedAfter(test(response, ...), frame))
  .namedAfter(test(response[, 1L], response[, 2L], paired = TRUE, ...), frame)
}

#' Marks two vectors as paired, for the left side of a test's formula.
Pair <- function(x, y) structure(cbind(x, y), class = "Pair")

#' The t test for `response ~ group`, `response ~ 1` or `Pair(x, y) ~ 1`.
t.test.formula <- function(formula, data, subset, na.action, ...) {
  .checkTwoSidedFormula(formula)
  frame <- .testFrame(match.call(), formula, parent.frame())
  test <- .testOneOrTwoSamples(t.test, frame, ...)
  if (length(test$estimate) == 2L) {
    groups <- paste("group", levels(factor(frame[[2L]])))
    names(test$estimate) <- paste("mean in", groups)
    names(test$null.value) <- paste("difference in means between", groups[1L], "and", groups[2L])
  }
  test
}

.formulaMethod <- function(testFrame) {
  function(formula, data, subset, na.action, ...) {
    .checkTwoSidedFormula(formula)
    testFrame(.testFrame(match.call(), formula, parent.frame()), ...)
  }
}

.testTwoSamples <- function(test, frame, ...) {
  samples <- .twoGroups(frame)
  .namedAfter(test(samples[[1L]], samples[[2L]], ...), frame)
}

.testGroups <- function(test, frame) {
  if (length(frame) != 2L) stop("'formula' should be of the form response ~ group", call. = FALSE)
  .namedAfter(test(frame[[1L]], frame[[2L]]), frame)
}

#' The test for `response ~ group`.
wilcox.test.formula <- .formulaMethod(function(frame, ...) .testOneOrTwoSamples(wilcox.test, frame, ...))
#' The test for `response ~ group`.
ks.test.formula <- .formulaMethod(function(frame, ...) .testOneOrTwoSamples(ks.test, frame, ...))
#' The test for `response ~ group`.
var.test.formula <- .formulaMethod(function(frame, ...) .testTwoSamples(var.test, frame, ...))
#' The test for `response ~ group`.
mood.test.formula <- .formulaMethod(function(frame, ...) .testTwoSamples(mood.test, frame, ...))

ansari.test.formula <- .formulaMethod(function(frame, ...) .testTwoSamples(ansari.test, frame, ...))
#' The test for `response ~ group`.
kruskal.test.formula <- .formulaMethod(function(frame, ...) .testGroups(kruskal.test, frame))
#' The test for `response ~ group`.
bartlett.test.formula <- .formulaMethod(function(frame, ...) .testGroups(bartlett.test, frame))
#' The test for `response ~ group`.
fligner.test.formula <- .formulaMethod(function(frame, ...) .testGroups(fligner.test, frame))

#' Tests the correlation of the two variables of `~ x + y`.
cor.test.formula <- function(formula, data, subset, na.action, ...) {
  if (missing(formula) || length(formula) != 2L) stop("'formula' missing or invalid")
  frame <- .testFrame(match.call(), formula, environment(formula))
  if (length(frame) != 2L) stop("invalid formula")
  .namedAfter(cor.test(frame[[1L]], frame[[2L]], ...), frame, " and ")
}

# Tests `response ~ group | block`.
.testBlocks <- function(test, call, formula, env) {
  design <- formula[[length(formula)]]
  if (length(formula) != 3L || !is.call(design) || !identical(design[[1L]], as.name("|")))
    .stopInCaller("incorrect specification for 'formula'")
  formula[[3L]][[1L]] <- as.name("+")
  frame <- .testFrame(call, formula, env)
  if (length(frame) != 3L) .stopInCaller("incorrect specification for 'formula'")
  .namedAfter(test(frame[[1L]], frame[[2L]], frame[[3L]]), frame, " and ")
}

#' The test for `response ~ group | block`.
friedman.test.formula <- function(formula, data, subset, na.action, ...) {
  .testBlocks(friedman.test, match.call(), formula, parent.frame())
}

#' The test for `response ~ group | block`.
quade.test.formula <- function(formula, data, subset, na.action, ...) {
  .testBlocks(quade.test, match.call(), formula, parent.frame())
}
