# Parameters and structure

#' Replaces the unconstrained parameters of a structure.
`coef<-` <- function(object, ..., value) UseMethod("coef<-")

#' Another name for `coef<-`.
`coefficients<-` <- function(object, ..., value) UseMethod("coef<-")

#' Prepares a structure for a data set whose rows are sorted by group.
Initialize <- function(object, data, ...) UseMethod("Initialize")

#' Whether a structure has values for its parameters.
isInitialized <- function(object) UseMethod("isInitialized")

#' Whether a structure depends on the current fit, and so must be refreshed between iterations.
needUpdate <- function(object) UseMethod("needUpdate")

needUpdate.default <- function(object) isTRUE(attr(object, "needUpdate"))

#' Applies a structure to a condensed linear model: a list of the matrix `Xy` and a `logLik`.
recalc <- function(object, conLin, ...) UseMethod("recalc")

#' The dimensions of a structure.
Dim <- function(object, ...) UseMethod("Dim")

Dim.default <- function(object, ...) dim(object)

#' The names of the rows and columns that a structure or a formula describes.
Names <- function(object, ...) UseMethod("Names")

#' Replaces the names of a structure's rows and columns.
`Names<-` <- function(object, ..., value) UseMethod("Names<-")

#' The logarithm of the determinant of a structure's square-root factor.
logDet <- function(object, ...) UseMethod("logDet")

# Covariance matrices

#' Fills a positive-definite matrix from a value, a formula and names.
pdConstruct <- function(object, value, form, nam, data, ...) UseMethod("pdConstruct")

#' The matrix that a `pdMat` represents, or a square-root factor of it.
pdMatrix <- function(object, factor = FALSE) UseMethod("pdMatrix")

#' A square-root factor of a `pdMat`, by columns.
pdFactor <- function(object) UseMethod("pdFactor")

#' Replaces the matrix that a structure represents.
`matrix<-` <- function(object, value) UseMethod("matrix<-")

# Correlation structures and variance functions

#' The correlation matrices of a structure.
corMatrix <- function(object, ...) UseMethod("corMatrix")

#' The inverse square-root factors of a structure's correlation matrices, by columns.
corFactor <- function(object, ...) UseMethod("corFactor")

#' The reciprocals of the relative standard deviations of a variance function.
varWeights <- function(object) UseMethod("varWeights")

#' Replaces the covariate of a structure.
`covariate<-` <- function(object, value) UseMethod("covariate<-")

# Grouped data

#' The covariate of a structure or of a data frame.
getCovariate <- function(object, form = formula(object), data) UseMethod("getCovariate")

#' The data of a fit.
getData <- function(object) UseMethod("getData")

#' The grouping factors of a data frame, a structure or a fit.
getGroups <- function(object, form = formula(object), level, data, sep = "/") UseMethod("getGroups")

#' The formula of the grouping factors.
getGroupsFormula <- function(object, asList = FALSE, sep = "/") UseMethod("getGroupsFormula")

#' The response of a data frame or a fit.
getResponse <- function(object, form = formula(object)) UseMethod("getResponse")

#' The response of balanced grouped data, as a table of groups by covariate.
asTable <- function(object) UseMethod("asTable")

#' Reduces data with nested groups to one level of grouping.
collapse <- function(object, ...) UseMethod("collapse")

#' Whether all groups were observed at the same values of the covariate.
isBalanced <- function(object, countOnly = FALSE, level) UseMethod("isBalanced")

# Fits

#' The autocorrelations of a fit's residuals within groups.
ACF <- function(object, maxLag, ...) UseMethod("ACF")

#' The semivariogram of residuals or of a correlation structure.
Variogram <- function(object, distance, ...) UseMethod("Variogram")

#' Predictions over a grid of the primary covariate, together with the observations.
augPred <- function(object, primary = NULL, minimum = min(primary), maximum = max(primary), length.out = 51, ...) {
  UseMethod("augPred")
}

#' The augmented predictions of two fits.
comparePred <- function(object1, object2, primary = NULL, minimum = min(primary), maximum = max(primary),
                        length.out = 51, level = NULL, ...) {
  UseMethod("comparePred")
}

#' The fixed effects of a fit.
fixef <- function(object, ...) UseMethod("fixef")

#' Another name for `fixef`.
fixed.effects <- function(object, ...) UseMethod("fixef")

#' The random effects of a fit.
ranef <- function(object, ...) UseMethod("ranef")

#' Another name for `ranef`.
random.effects <- function(object, ...) UseMethod("ranef")

#' Confidence intervals for the parameters of a fit.
intervals <- function(object, level = 0.95, ...) UseMethod("intervals")

#' A covariance matrix of a fit.
getVarCov <- function(obj, ...) UseMethod("getVarCov")

#' Variances, standard deviations and correlations of random effects.
VarCorr <- function(x, sigma = 1, ...) UseMethod("VarCorr")
