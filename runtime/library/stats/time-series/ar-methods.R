.printModelCall <- function(call) cat("\nCall:\n", paste(deparse(call, 75L), collapse = "\n"), "\n\n", sep = "")

print.ar <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  .printModelCall(x$call)
  if (length(x$var.pred) > 1L) {
    parts <- list(ar = aperm(x$ar, c(2L, 3L, 1L)), x.intercept = x$x.intercept, var.pred = x$var.pred)
    print(parts[!vapply(parts, is.null, NA)], digits = digits)
    return(invisible(x))
  }
  if (x$order > 0L) {
    cat("Coefficients:\n")
    print.default(structure(round(as.vector(x$ar), digits), names = seq_len(x$order)), print.gap = 2L)
  }
  if (!is.null(x$x.intercept))
    cat("\nIntercept: ", format(x$x.intercept, digits = digits), " (", format(x$asy.se.coef$x.mean, digits = digits),
        ") \n", sep = "")
  cat("\nOrder selected ", x$order, "  sigma^2 estimated as  ", format(x$var.pred, digits = digits), "\n", sep = "")
  invisible(x)
}

#' Forecasts from an autoregression.
predict.ar <- function(object, newdata, n.ahead = 1L, se.fit = TRUE, ...) {
  if (n.ahead < 1L) stop("'n.ahead' must be at least 1")
  if (missing(newdata)) {
    newdata <- eval.parent(str2lang(object$series))
    if (!is.null(object$call$na.action)) newdata <- eval.parent(object$call$na.action)(newdata)
  }
  width <- NCOL(newdata)
  order <- object$order
  count <- NROW(newdata)
  if (width != length(object$x.mean)) stop("number of series in 'object' and 'newdata' do not match")
  if (count < order) stop(gettextf("'newdata' must have at least %d observations", order))
  coefficients <- array(object$ar, c(order, width, width))
  path <- rbind(.centredColumns(.seriesMatrix(newdata), object$x.mean), matrix(0, n.ahead, width))
  future <- count + seq_len(n.ahead)
  for (t in future) {
    if (!is.null(object$x.intercept)) path[t, ] <- object$x.intercept
    for (lag in seq_len(order)) path[t, ] <- path[t, ] + matrix(coefficients[lag, , ], width) %*% path[t - lag, ]
  }
  forecasts <- .centredColumns(path[future, , drop = FALSE], -object$x.mean)
  times <- tsp(as.ts(newdata))
  pred <- .continuation(if (width > 1L) forecasts else as.vector(forecasts), times)
  if (!se.fit) return(pred)
  if (width > 1L) {
    warning("'se.fit' not yet implemented for multivariate models")
    return(list(pred = pred, se = .continuation(forecasts * NA, times)))
  }
  psi <- .psiWeights(object$ar, numeric(), n.ahead - 1L)
  list(pred = pred, se = .continuation(sqrt(object$var.pred * cumsum(psi^2)), times))
}
