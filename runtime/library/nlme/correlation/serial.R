# Serial correlation: AR(1) in discrete and continuous time, and ARMA.

.isOneNumber <- function(value) is.numeric(value) && length(value) == 1L && !is.na(value)

.checkedSpacing <- function(object, wholeLags = FALSE) {
  spacing <- .serialSpacing(unlist(getCovariate(object), use.names = FALSE), Dim(object)$len)
  if (spacing$repeated) {
    stop(gettextf("covariate must have unique values within groups for \"%s\" objects", class(object)[1L]), call. = FALSE)
  }
  if (wholeLags && !spacing$wholeLags) {
    stop(gettextf("covariate must be integer valued for \"%s\" objects; \"corCAR1\" takes any times", class(object)[1L]),
         call. = FALSE)
  }
  spacing
}

#' First-order autoregressive correlation.
corAR1 <- function(value = 0, form = ~1, fixed = FALSE) {
  if (!.isOneNumber(value) || abs(value) >= 1) stop("parameter in AR(1) structure must be between -1 and 1")
  .newCorStruct(.correlationToReal(value), form, "corAR1", fixed = fixed)
}

coef.corAR1 <- function(object, unconstrained = TRUE, ...) {
  .corCoefficients(object, unconstrained, c(Phi = .realToCorrelation(.storedValues(object))))
}

Initialize.corAR1 <- function(object, data, ...) {
  object <- Initialize.corStruct(object, data)
  spacing <- .checkedSpacing(object, wholeLags = TRUE)
  if (spacing$consecutive || class(object)[1L] != "corAR1") return(object)
  structure(object, p = 1, q = 0, maxLag = spacing$maxLag, class = c("corARMA", "corStruct"))
}

.corKernel.corAR1 <- function(object, covariate) {
  .kernelOf("firstOrder", .realToCorrelation(.storedValues(object)), covariate)
}

corMatrix.corAR1 <- .standardCorMatrix

summary.corAR1 <- function(object, structName = "AR(1)", ...) summary.corStruct(object, structName)

#' First-order autoregressive correlation in continuous time.
corCAR1 <- function(value = 0.2, form = ~1, fixed = FALSE) {
  if (!.isOneNumber(value) || value <= 0 || value >= 1) stop("parameter in CAR(1) structure must be between 0 and 1")
  .newCorStruct(qlogis(value), form, "corCAR1", fixed = fixed)
}

coef.corCAR1 <- function(object, unconstrained = TRUE, ...) {
  .corCoefficients(object, unconstrained, c(Phi = plogis(.storedValues(object))))
}

Initialize.corCAR1 <- function(object, data, ...) {
  object <- Initialize.corStruct(object, data)
  .checkedSpacing(object)
  object
}

.corKernel.corCAR1 <- function(object, covariate) .kernelOf("firstOrder", plogis(.storedValues(object)), covariate)

corMatrix.corCAR1 <- .standardCorMatrix

summary.corCAR1 <- function(object, structName = "Continuous AR(1)", ...) summary.corStruct(object, structName)

# A stationary autoregression and its partial autocorrelations determine each other (Jones 1980).
.autoregressionOf <- function(partials) {
  phi <- numeric(0)
  for (partial in partials) phi <- c(phi - partial * rev(phi), partial)
  phi
}

.partialsOf <- function(phi) {
  partials <- phi
  for (order in rev(seq_along(phi))) {
    partials[order] <- phi[order]
    if (abs(phi[order]) >= 1) stop("the ARMA coefficients must be those of a stationary, invertible process", call. = FALSE)
    earlier <- phi[seq_len(order - 1L)]
    phi <- (earlier + partials[order] * rev(earlier)) / (1 - partials[order]^2)
  }
  partials
}

#' Autoregressive moving-average correlation of orders `p` and `q`.
corARMA <- function(value = double(p + q), form = ~1, p = 0, q = 0, fixed = FALSE) {
  if (!.isOneNumber(p) || p < 0 || p != round(p)) stop("autoregressive order must be a non-negative integer")
  if (!.isOneNumber(q) || q < 0 || q != round(q)) stop("moving average order must be a non-negative integer")
  if (p + q == 0) return(corIdent(form))
  if (length(value) != p + q || anyNA(value)) stop("initial value for parameter of wrong length")
  partials <- c(.partialsOf(value[seq_len(p)]), -.partialsOf(-value[p + seq_len(q)]))
  .newCorStruct(.correlationToReal(partials), form, "corARMA", p = p, q = q, fixed = fixed)
}

.armaCoefficients <- function(object) {
  partials <- .realToCorrelation(.storedValues(object))
  p <- attr(object, "p")
  q <- attr(object, "q")
  structure(c(.autoregressionOf(partials[seq_len(p)]), -.autoregressionOf(-partials[p + seq_len(q)])),
            names = c(sprintf("Phi%d", seq_len(p)), sprintf("Theta%d", seq_len(q))))
}

coef.corARMA <- function(object, unconstrained = TRUE, ...) {
  .corCoefficients(object, unconstrained, .armaCoefficients(object))
}

Initialize.corARMA <- function(object, data, ...) {
  object <- Initialize.corStruct(object, data)
  structure(object, maxLag = .checkedSpacing(object, wholeLags = TRUE)$maxLag)
}

.corKernel.corARMA <- function(object, covariate) {
  if (attr(object, "p") == 1 && attr(object, "q") == 0) return(.corKernel.corAR1(object, covariate))
  .kernelOf("arma", c(attr(object, "p"), .armaCoefficients(object)), covariate)
}

corMatrix.corARMA <- .standardCorMatrix

summary.corARMA <- function(object, structName = sprintf("ARMA(%d,%d)", attr(object, "p"), attr(object, "q")), ...) {
  summary.corStruct(object, structName)
}

#' No correlation.
corIdent <- function(form = NULL) .newCorStruct(numeric(0), if (is.null(form)) ~1 else form, "corIdent", fixed = TRUE)

coef.corIdent <- function(object, unconstrained = TRUE, ...) numeric(0)

.corKernel.corIdent <- function(object, covariate) {
  sizes <- .groupLengths(covariate)
  .kernelOf("firstOrder", 0, sequence(sizes), sizes)
}

corMatrix.corIdent <- .standardCorMatrix

summary.corIdent <- function(object, structName = "Independent", ...) summary.corStruct(object, structName)
