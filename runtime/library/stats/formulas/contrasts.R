# The coding of factors.

.contrastLevels <- function(n, sparse) {
  if (sparse) stop("sparse contrasts are not supported", call. = FALSE)
  levels <- as.character(if (is.numeric(n) && length(n) == 1L) seq_len(n) else n)
  if (length(levels) < 2L) stop("not enough degrees of freedom to define contrasts", call. = FALSE)
  levels
}

.indicators <- function(levels) {
  coding <- diag(length(levels))
  dimnames(coding) <- list(levels, levels)
  coding
}

#' Compares each level with the level `base`.
contr.treatment <- function(n, base = 1, contrasts = TRUE, sparse = FALSE) {
  coding <- .indicators(.contrastLevels(n, sparse))
  if (!contrasts) return(coding)
  if (base < 1L || base > nrow(coding)) stop("baseline group number out of range")
  coding[, -base, drop = FALSE]
}

#' Compares each level with the last.
contr.SAS <- function(n, contrasts = TRUE, sparse = FALSE) {
  contr.treatment(n, length(.contrastLevels(n, sparse)), contrasts)
}

#' Codes effects that sum to zero.
contr.sum <- function(n, contrasts = TRUE, sparse = FALSE) {
  levels <- .contrastLevels(n, sparse)
  if (!contrasts) return(.indicators(levels))
  coding <- rbind(diag(length(levels) - 1L), -1)
  rownames(coding) <- levels
  coding
}

#' Compares each level with the mean of those before it.
contr.helmert <- function(n, contrasts = TRUE, sparse = FALSE) {
  levels <- .contrastLevels(n, sparse)
  if (!contrasts) return(.indicators(levels))
  coding <- matrix(0, length(levels), length(levels) - 1L, dimnames = list(levels, NULL))
  coding[row(coding) <= col(coding)] <- -1
  coding[row(coding) == col(coding) + 1L] <- seq_len(ncol(coding))
  coding
}

#' Codes the levels by orthogonal polynomials in their `scores`.
contr.poly <- function(n, scores = 1:n, contrasts = TRUE, sparse = FALSE) {
  if (sparse) stop("sparse contrasts are not supported")
  if (!is.numeric(n) || length(n) != 1L) n <- length(n)
  if (n < 2) stop(gettextf("contrasts not defined for %d degrees of freedom", n - 1))
  if (n > 95) stop(gettextf("orthogonal polynomials cannot be represented accurately enough for %d degrees of freedom", n - 1))
  if (length(scores) != n) stop("'scores' argument is of the wrong length")
  if (!is.numeric(scores) || anyDuplicated(scores)) stop("'scores' must all be different numbers")
  coding <- cbind(1, .orthogonalPolynomials(scores, n - 1L)$basis)
  colnames(coding) <- paste0("^", seq_len(n) - 1L)
  if (!contrasts) return(coding)
  named <- seq_len(min(3L, n - 1L))
  colnames(coding)[named + 1L] <- c(".L", ".Q", ".C")[named]
  coding[, -1L, drop = FALSE]
}

#' The matrix that codes a factor, with a row for each level.
contrasts <- function(x, contrasts = TRUE, sparse = FALSE) {
  if (sparse) stop("sparse contrasts are not supported")
  if (is.logical(x)) x <- factor(x, levels = c(FALSE, TRUE))
  if (!is.factor(x)) stop("contrasts apply only to factors")
  if (!contrasts) return(.indicators(levels(x)))
  coding <- attr(x, "contrasts")
  if (is.null(coding)) coding <- getOption("contrasts")[[1L + is.ordered(x)]]
  if (is.character(coding)) get(coding, .modelScope(NULL), mode = "function")(levels(x), contrasts = TRUE) else coding
}

#' Sets a factor's coding to a matrix, a function or the name of one. Too few columns are filled out orthogonally.
`contrasts<-` <- function(x, how.many = NULL, value) {
  if (is.logical(x)) x <- factor(x, levels = c(FALSE, TRUE))
  if (!is.factor(x)) stop("contrasts apply only to factors")
  if (nlevels(x) < 2L) stop("contrasts can be applied only to factors with 2 or more levels")
  if (is.character(value) && !is.null(how.many)) value <- get(value, .modelScope(NULL), mode = "function")
  if (is.function(value)) value <- value(nlevels(x))
  if (is.numeric(value)) value <- .completeContrasts(as.matrix(value), levels(x), if (is.null(how.many)) nlevels(x) - 1L else how.many)
  else if (!is.character(value) && !is.null(value)) stop("numeric contrasts or contrast name expected")
  attr(x, "contrasts") <- value
  x
}

.completeContrasts <- function(coding, levels, wanted) {
  if (nrow(coding) != length(levels)) stop("wrong number of contrast matrix rows", call. = FALSE)
  given <- ncol(coding)
  if (given < wanted) {
    decomposition <- qr(cbind(1, coding))
    if (decomposition$rank != given + 1L) stop("singular contrast matrix", call. = FALSE)
    coding <- cbind(coding, qr.Q(decomposition, complete = TRUE)[, -seq_len(given + 1L), drop = FALSE])
  }
  coding <- coding[, seq_len(wanted), drop = FALSE]
  rownames(coding) <- levels
  coding
}

#' A factor with its contrasts set, for use in a formula. `contr` may be a bare `helmert`, `poly`, `sum`, `treatment` or `SAS`.
C <- function(object, contr, how.many, ...) {
  if (!is.factor(object)) stop("object not interpretable as a factor")
  written <- if (!missing(contr) && is.name(substitute(contr))) as.character(substitute(contr)) else ""
  if (missing(contr)) contr <- getOption("contrasts")[[1L + is.ordered(object)]]
  else if (written %in% c("helmert", "poly", "sum", "treatment", "SAS")) contr <- paste0("contr.", written)
  if (...length() > 0L) {
    if (is.numeric(contr)) stop("further arguments need a contrast function")
    contr <- match.fun(contr)(nlevels(object), ...)
  }
  contrasts(object, if (!missing(how.many)) how.many) <- contr
  object
}
