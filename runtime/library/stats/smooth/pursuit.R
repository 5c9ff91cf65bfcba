# Projection pursuit regression and its methods.

#' Projection pursuit regression: fits a sum of smooth functions of linear combinations of the predictors.
ppr <- function(x, ...) UseMethod("ppr")

ppr.formula <- function(formula, data, weights, subset, na.action, contrasts = NULL, ..., model = FALSE) {
  call <- match.call()
  call[[1L]] <- quote(ppr)
  framing <- call[c(TRUE, names(call)[-1L] %in% c("formula", "data", "weights", "subset", "na.action"))]
  framing[[1L]] <- quote(stats::model.frame)
  frame <- eval(framing, parent.frame())
  terms <- attr(frame, "terms")
  attr(terms, "intercept") <- 0L
  x <- model.matrix(terms, frame, contrasts)
  fit <- ppr.default(x, model.response(frame), .orElse(model.weights(frame), rep(1, nrow(x))), ...)
  fit$call <- call
  fit$terms <- terms
  fit$na.action <- attr(frame, "na.action")
  fit$contrasts <- attr(x, "contrasts")
  fit$xlevels <- .getXlevels(terms, frame)
  if (model) fit$model <- frame
  structure(fit, class = c("ppr.form", "ppr"))
}

ppr.default <- function(x, y, weights = rep(1, n), ww = rep(1, q), nterms, max.terms = nterms, optlevel = 2,
                        sm.method = c("supsmu", "spline", "gcvspline"), bass = 0, span = 0, df = 5, gcvpen = 1,
                        trace = FALSE, ...) {
  call <- match.call()
  call[[1L]] <- quote(ppr)
  sm.method <- match.arg(sm.method)
  if (trace) stop("'trace' is not supported")
  if (missing(nterms)) stop("'nterms' is missing with no default")
  if (length(nterms) != 1L || !isTRUE(nterms >= 1)) stop("'nterms' must be a positive number")
  if (!isTRUE(optlevel %in% 0:3)) stop("'optlevel' must be 0, 1, 2 or 3")
  if (!is.numeric(span) || span < 0 || span > 1) stop("'span' must be between 0 and 1")
  x <- as.matrix(x)
  y <- as.matrix(y)
  n <- nrow(x)
  q <- ncol(y)
  .checkPursuitData(x, y, weights, ww)
  max.terms <- max(nterms, max.terms)
  used <- weights > 0
  w <- weights / sum(weights)
  centres <- colSums(w * x)
  yb <- colSums(w * y)
  problem <- list(
    x = unname(sweep(x, 2L, centres)[used, , drop = FALSE]), y = unname(sweep(y, 2L, yb)[used, , drop = FALSE]),
    w = unname(w[used]), ww = ww, optlevel = optlevel, tolerance = if (optlevel == 3) 0.001 else 0.005,
    smoother = .ridgeSmoother(sm.method, bass, span, df, gcvpen)
  )
  found <- .pursue(problem, nterms, max.terms)
  gathered <- function(name, rows) {
    matrix(unlist(lapply(found$terms, `[[`, name)), ncol = nterms, dimnames = list(rows, paste("term", seq_len(nterms))))
  }
  xnames <- .orElse(colnames(x), paste0("X", seq_len(ncol(x))))
  gofn <- found$losses * sum(weights)
  fit <- list(
    call = call, mu = nterms, ml = max.terms, p = ncol(x), q = q, gof = gofn[nterms], gofn = gofn, df = df,
    edf = as.vector(gathered("df", NULL)), xnames = xnames, ynames = colnames(y),
    alpha = drop(gathered("alpha", xnames)), beta = drop(gathered("beta", colnames(y))),
    yb = unname(yb), ys = sqrt(.pursuitLoss(problem, list())), ridges = lapply(found$terms, .ridgeCurve, centres)
  )
  fit$fitted.values <- .pursuitValues(fit, x)
  fit$residuals <- drop(y) - fit$fitted.values
  structure(fit, class = "ppr")
}

.checkPursuitData <- function(x, y, weights, ww) {
  if (!is.numeric(x) || !is.numeric(y)) .stopInCaller("'ppr' applies only to numerical variables")
  if (nrow(x) != nrow(y)) .stopInCaller("mismatched 'x' and 'y'")
  if (!all(is.finite(x), is.finite(y))) .stopInCaller("'x' and 'y' must have no missing or infinite values")
  areWeights <- function(w, count) length(w) == count && all(is.finite(w), w >= 0) && any(w > 0)
  if (!areWeights(weights, nrow(x))) .stopInCaller("'weights' must be one non-negative number for each row")
  if (!areWeights(ww, ncol(y))) .stopInCaller("'ww' must be one non-negative number for each response")
}

# A ridge function's points in order, against projections of the uncentred predictors.
.ridgeCurve <- function(term, centres) {
  sorting <- order(term$projection)
  list(x = term$projection[sorting] + sum(centres * term$alpha), y = term$values[sorting])
}

.pursuitValues <- function(fit, x) {
  projections <- x %*% matrix(fit$alpha, fit$p)
  beta <- matrix(fit$beta, fit$q)
  values <- matrix(fit$yb, nrow(x), fit$q, byrow = TRUE, dimnames = list(.orElse(rownames(x), seq_len(nrow(x))), fit$ynames))
  for (k in seq_len(fit$mu)) {
    ridge <- fit$ridges[[k]]
    heights <- if (ridge$x[1L] == max(ridge$x)) 0 * projections[, k] else approx(ridge, xout = projections[, k], rule = 2, ties = mean)$y
    values <- values + outer(as.vector(heights), beta[, k])
  }
  drop(values)
}

predict.ppr <- function(object, newdata, ...) {
  if (missing(newdata)) return(fitted(object))
  if (!is.null(object$terms)) {
    terms <- delete.response(object$terms)
    frame <- model.frame(terms, as.data.frame(newdata), na.action = na.pass, xlev = object$xlevels)
    newdata <- model.matrix(terms, frame, object$contrasts)
  }
  x <- as.matrix(newdata)
  if (ncol(x) != object$p) stop("wrong number of columns in 'x'")
  .pursuitValues(object, x)
}

print.ppr <- function(x, ...) {
  cat("Call:\n")
  dput(x$call, control = NULL)
  cat("\nGoodness of fit:\n")
  sizes <- x$mu:x$ml
  print(structure(x$gofn[sizes], names = paste(sizes, "terms")), ...)
  invisible(x)
}

summary.ppr <- function(object, ...) structure(object, class = "summary.ppr")

print.summary.ppr <- function(x, ...) {
  print.ppr(x, ...)
  cat("\nProjection direction vectors ('alpha'):\n")
  print(format(x$alpha, ...), quote = FALSE)
  cat("\nCoefficients of ridge terms ('beta'):\n")
  print(format(x$beta, ...), quote = FALSE)
  if (any(x$edf > 0)) {
    cat("\nEquivalent df for ridge terms:\n")
    print(structure(round(x$edf, 2L), names = paste("term", seq_len(x$mu))), ...)
  }
  invisible(x)
}

#' Draws each ridge function. A label that is a call is evaluated with the term's number `i` and coefficients `bet.i`.
plot.ppr <- function(x, ask = par("ask"), type = "o", cex = 1 / 2, main = quote(paste0("term ", i, ": beta = ", bet.i)),
                     xlab = "projection", ylab = "", ...) {
  old <- par(ask = ask)
  on.exit(par(old))
  for (i in seq_len(x$mu)) {
    term <- list(i = i, bet.i = toString(format(matrix(x$beta, x$q)[, i], digits = 3L)))
    label <- function(given) if (is.call(given)) eval(given, term) else given
    plot(x$ridges[[i]], type = type, cex = cex, main = label(main), xlab = label(xlab), ylab = label(ylab), ...)
  }
  invisible()
}
