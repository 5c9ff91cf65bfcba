# Methods for fits by generalised least squares; those of gnls inherit them.

# `allCoef` adds NA for the columns that a singular fit left out.
coef.gls <- function(object, allCoef = FALSE, ...) {
  if (!allCoef) return(object$coefficients)
  labels <- attr(object, "record")$labels
  if (is.null(labels)) object$coefficients else structure(object$coefficients[labels], names = labels)
}

vcov.gls <- function(object, ...) object$varBeta

sigma.gls <- function(object, ...) object$sigma

nobs.gls <- function(object, ...) object$dims$N

formula.gls <- function(x, ...) attr(x, "record")$model

getData.gls <- function(object) .dataOfFit(object)

getGroups.gls <- function(object, form, level, data, sep) object$groups

getGroupsFormula.gls <- function(object, asList = FALSE, sep = "/") {
  correlation <- object$modelStruct$corStruct
  if (!is.null(correlation)) getGroupsFormula(correlation, asList, sep)
}

.responseLabel <- function(fit) {
  label <- attr(fit, "labels")$y
  .labelWithUnits(fit, if (is.null(label)) .deparseLine(formula(fit)[[2L]]) else label)
}

getResponse.gls <- function(object, form) structure(c(fitted(object) + resid(object)), label = .responseLabel(object))

fitted.gls <- function(object, ...) {
  structure(napredict(object$na.action, object$fitted), label = .labelWithUnits(object, "Fitted values"))
}

residuals.gls <- function(object, type = c("response", "pearson", "normalized"), ...) {
  type <- match.arg(type)
  structure(naresid(object$na.action, .scaledResiduals(object$residuals, object, type)), label = .residualLabel(object, type))
}

predict.gls <- function(object, newdata, na.action = na.fail, ...) {
  if (missing(newdata) || is.null(newdata)) return(fitted(object))
  recipes <- attr(object, "record")$fixed
  data <- .newRows(newdata, .recipeFormulas(recipes), na.action)
  estimates <- object$coefficients
  values <- .followRecipe(recipes[[1L]], data)[, names(estimates), drop = FALSE] %*% estimates
  structure(unname(napredict(attr(data, "na.action"), c(values))), label = .labelWithUnits(object, "Predicted values"))
}

update.gls <- function(object, model., ..., evaluate = TRUE) {
  call <- .updatedCall(object, "model", if (!missing(model.)) model., as.list(substitute(list(...)))[-1L])
  if (evaluate) .refit(call, parent.frame()) else call
}

getVarCov.gls <- function(obj, individual = 1, ...) {
  correlation <- obj$modelStruct$corStruct
  if (is.null(correlation)) stop("not implemented for uncorrelated errors")
  label <- if (!is.null(obj$groups)) .individualLabels(levels(obj$groups), individual)
  rows <- if (is.null(label)) seq_len(obj$dims$N) else which(obj$groups == label)
  matrices <- corMatrix(correlation)
  deviations <- unname(attr(obj$residuals, "std")[rows])
  covariance <- (if (is.list(matrices)) matrices[[label]] else matrices) * outer(deviations, deviations)
  structure(matrix(covariance, length(rows)), class = c("marginal", "VarCov"), group.levels = names(obj$groups))
}

.printGlsSource <- function(fit) {
  title <- paste("Generalized least squares fit by", .methodName(fit))
  .printFitSource(fit, if (inherits(fit, "gnls")) "Generalized nonlinear least squares fit" else title, showsModel = TRUE)
}

.printGlsDegrees <- function(fit) cat("Degrees of freedom:", fit$dims$N, "total;", fit$dims$N - fit$dims$p, "residual\n")

.printGlsSigma <- function(fit) cat("Residual standard error:", format(fit$sigma), "\n")

print.gls <- function(x, ...) {
  .printGlsSource(x)
  .printLogLik(x)
  cat("\nCoefficients:\n")
  print(coef(x), ...)
  cat("\n")
  print(summary(x$modelStruct), ...)
  .printGlsDegrees(x)
  .printGlsSigma(x)
  invisible(x)
}

summary.gls <- function(object, verbose = FALSE, ...) {
  table <- .tTable(object$coefficients, object$varBeta, object$dims$N - object$dims$p)
  additions <- list(corBeta = .coefficientCorrelations(object$varBeta), tTable = table[, -3L, drop = FALSE])
  .asSummary(object, additions, "summary.gls", verbose)
}

coef.summary.gls <- function(object, ...) object$tTable

print.summary.gls <- function(x, verbose = attr(x, "verbose"), digits = getOption("digits"), ...) {
  old <- options(digits = digits)
  on.exit(options(old))
  .printGlsSource(x)
  .printCriteria(x, verbose, ...)
  if (length(x$modelStruct) > 0L) cat("\n")
  print(summary(x$modelStruct), ...)
  cat("\nCoefficients:\n")
  .printTTable(x$tTable, ...)
  if (nrow(x$tTable) > 1L) cat("\n")
  .printCorrelations(x$corBeta, ...)
  cat("\nStandardized residuals:\n")
  print(x$residuals, ...)
  cat("\n")
  .printGlsSigma(x)
  .printGlsDegrees(x)
  invisible(x)
}
