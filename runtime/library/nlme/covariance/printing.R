print.pdMat <- function(x, ...) {
  if (!isInitialized(x)) {
    cat("Uninitialized positive definite matrix structure of class ", class(x)[1L], ".\n", sep = "")
    return(invisible(x))
  }
  cat("Positive definite matrix structure of class", class(x)[1L], "representing\n")
  print(as.matrix(x), ...)
  invisible(x)
}

str.pdMat <- function(object, ...) {
  if (!isInitialized(object)) return(invisible(print(object)))
  cat("'", class(object)[1L], "' with matrix", sep = "")
  str(as.matrix(object), ...)
}

summary.pdMat <- function(object, structName = class(object)[1L], noCorrelation = FALSE, ...) {
  if (!isInitialized(object)) return(object)
  structure(corMatrix(object), structName = structName, noCorrelation = noCorrelation,
            formula = formula(object), class = "summary.pdMat")
}

print.summary.pdMat <- function(x, sigma = 1, rdig = 3, Level = NULL, resid = FALSE, ...) {
  if (is.list(x)) {
    .printCompositePd(x, sigma, rdig, Level, resid, ...)
    return(invisible(x))
  }
  .printPdFormula(attr(x, "formula"), Level)
  deviations <- sigma * attr(x, "stdDev")
  size <- length(deviations)
  if (size > 1L) cat(" Structure: ", attr(x, "structName"), "\n", sep = "")
  if (resid) deviations <- c(deviations, Residual = sigma)
  if (size == 1L || attr(x, "noCorrelation")) {
    print(matrix(deviations, 1L, dimnames = list("StdDev:", names(deviations))), ...)
  } else {
    table <- cbind(StdDev = format(deviations, ...), rbind(.correlationColumns(x, rdig), if (resid) ""))
    rownames(table) <- names(deviations)
    print(table, quote = FALSE)
  }
  invisible(x)
}

.printPdFormula <- function(form, level) {
  if (is.null(form)) return()
  if (inherits(form, "listForm") && length(form) > 1L) {
    cat(" Formula: list(", paste(vapply(form, .deparseLine, ""), collapse = ", "), ")\n", sep = "")
    cat(paste(c(" Level:", level), collapse = " "), "\n", sep = "")
    return()
  }
  if (is.list(form)) form <- form[[1L]]
  cat(" Formula: ", paste(c(.deparseLine(form), level), collapse = " | "), "\n", sep = "")
}

# The lower triangle as text, with the names of its columns in the first row.
.correlationColumns <- function(correlation, digits) {
  size <- nrow(correlation)
  text <- matrix("", size, size, dimnames = list(names(attr(correlation, "stdDev")), c("Corr", rep("", size - 1L))))
  text[lower.tri(text)] <- format(round(unclass(correlation)[lower.tri(text)], digits))
  if (!is.null(colnames(correlation))) text[1L, ] <- abbreviate(colnames(correlation), minlength = digits + 3)
  text[, -size, drop = FALSE]
}

.printCompositePd <- function(x, sigma, rdig, level, resid, ...) {
  cat(" Composite Structure: ", attr(x, "structName"), "\n", sep = "")
  for (k in seq_along(x)) {
    contents <- if (is.null(names(x))) toString(.summarisedNames(x[[k]])) else names(x)[k]
    cat("\n ", attr(x, "elementName"), " ", k, ": ", contents, "\n", sep = "")
    print(x[[k]], sigma = sigma, rdig = rdig, Level = level, resid = resid && k == length(x), ...)
  }
}

.summarisedNames <- function(x) if (is.list(x)) unlist(lapply(x, .summarisedNames)) else names(attr(x, "stdDev"))

print.correlation <- function(x, title = " Correlation:", rdig = 3, ...) {
  size <- ncol(x)
  if (size < 2L) return(invisible(x))
  cat(title, "\n")
  text <- matrix("", size, size, dimnames = dimnames(x))
  text[lower.tri(text)] <- format(round(unclass(x)[lower.tri(text)], rdig))
  if (!is.null(colnames(text))) colnames(text) <- abbreviate(colnames(text), minlength = rdig + 3)
  print(text[-1L, -size, drop = FALSE], ..., quote = FALSE)
  invisible(x)
}

# The class and formula, as in "pdDiag(age)".
.describePd <- function(object) {
  if (inherits(object, "pdBlocked")) return(paste(vapply(.partsOf(object), .describePd, ""), collapse = ", "))
  form <- formula(object)
  text <- if (inherits(form, "listForm")) {
    paste0("list(", paste(vapply(form, .deparseLine, ""), collapse = ","), ")")
  } else if (!is.null(form)) {
    .deparseLine(form[[2L]])
  }
  paste0(class(object)[1L], "(", text, ")")
}

VarCorr.pdMat <- function(x, sigma = 1, rdig = 3, ...) {
  summarised <- summary(x)
  deviations <- sigma * attr(summarised, "stdDev")
  correlated <- length(deviations) > 1L && !attr(summarised, "noCorrelation")
  structure(cbind(Variance = deviations^2, StdDev = deviations), formStr = .describePd(x),
            corr = if (correlated) .correlationColumns(summarised, rdig))
}

VarCorr.pdBlocked <- function(x, sigma = 1, rdig = 3, ...) {
  structure(do.call(rbind, lapply(.partsOf(x), VarCorr, sigma = sigma, rdig = rdig)), formStr = .describePd(x))
}

VarCorr.pdStrat <- function(x, sigma = 1, rdig = 3, ...) {
  tables <- lapply(unclass(x), VarCorr, sigma = sigma, rdig = rdig)
  whole <- do.call(rbind, unname(tables))
  rownames(whole) <- paste(rep(names(x), each = nrow(tables[[1L]])), rownames(whole), sep = ":")
  structure(whole, formStr = .describePd(x))
}
