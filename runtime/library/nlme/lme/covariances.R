# The estimated variances and covariances of a mixed model.

# One level's correlations as `width` columns of text.
.paddedCorrelations <- function(table, width) {
  text <- matrix("", nrow(table), width)
  given <- attr(table, "corr")
  if (!is.null(given)) text[, seq_len(ncol(given))] <- given
  text
}

VarCorr.lme <- function(x, sigma = x$sigma, rdig = 3, ...) {
  tables <- lapply(rev(.namedParts(x$modelStruct$reStruct)), VarCorr, sigma = sigma, rdig = rdig)
  figures <- rbind(do.call(rbind, unname(tables)), Residual = c(sigma^2, sigma))
  width <- max(vapply(tables, function(table) NCOL(attr(table, "corr")) * !is.null(attr(table, "corr")), 0))
  correlations <- rbind(do.call(rbind, lapply(tables, .paddedCorrelations, width)), character(width))
  text <- cbind(format(figures[, 1L]), format(figures[, 2L]), if (width > 0) correlations)
  dimnames(text) <- list(rownames(figures), c("Variance", "StdDev", "Corr", character(width))[seq_len(width + 2L)])
  forms <- vapply(tables, attr, "", "formStr")
  if (length(tables) == 1L) return(structure(text, title = paste(names(forms), "=", forms), class = "VarCorr.lme"))
  headings <- matrix("", length(tables), ncol(text), dimnames = list(paste(names(forms), "="), NULL))
  headings[, 1L] <- forms
  sizes <- vapply(tables, nrow, 0L)
  places <- c(seq_len(nrow(text)), cumsum(sizes) - sizes + 0.5)
  structure(rbind(text, headings)[order(places), ], class = "VarCorr.lme")
}

print.VarCorr.lme <- function(x, ...) {
  if (!is.null(attr(x, "title"))) cat(attr(x, "title"), "\n")
  print(matrix(x, nrow(x), dimnames = dimnames(x)), quote = FALSE, ...)
  invisible(x)
}

# Individuals are given by label, or by their place in the order in which `groups` has them.
.individualLabels <- function(groups, individuals) {
  met <- unique(as.character(groups))
  labels <- if (is.numeric(individuals)) met[individuals] else as.character(individuals)
  if (!all(labels %in% met)) {
    stop(gettextf("individual %s was not used in the fit", toString(individuals[!labels %in% met])), call. = FALSE)
  }
  labels
}

.conditionalCovariance <- function(fit, rows) {
  deviations <- unname(attr(fit$residuals, "std")[rows])
  correlation <- fit$modelStruct$corStruct
  if (is.null(correlation)) return(diag(deviations^2, length(rows)))
  within <- corMatrix(correlation)
  sorted <- attr(fit, "record")$order
  inner <- unique(as.character(getGroups(correlation))[sorted %in% rows])
  back <- order(sorted[sorted %in% rows])
  .blockDiagonal(within[inner])[back, back, drop = FALSE] * outer(deviations, deviations)
}

getVarCov.lme <- function(obj, individuals = 1, type = c("random.effects", "conditional", "marginal"), ...) {
  type <- match.arg(type)
  if (obj$dims$Q > 1L) stop("not implemented for multiple levels of nesting")
  pd <- obj$modelStruct$reStruct[[1L]]
  if (type != "conditional") {
    if (inherits(pd, "pdStrat")) stop("the strata of a \"pdStrat\" have different matrices: see VarCorr")
    random <- structure(obj$sigma^2 * .asHeldBy(pd, pdMatrix(pd)), dimnames = list(Names(pd), Names(pd)))
  }
  if (type == "random.effects") return(structure(random, class = c(type, "VarCov"), group.levels = names(obj$groups)))
  if (type == "marginal") {
    if (inherits(obj, "nlme")) stop("a nonlinear mixed model has no marginal covariance matrix")
    design <- do.call(cbind, lapply(attr(obj, "record")$random[[1L]], .followRecipe, .fittedRows(obj)))
  }
  labels <- .individualLabels(obj$groups[[1L]], individuals)
  matrices <- lapply(structure(labels, names = labels), function(label) {
    rows <- which(obj$groups[[1L]] == label)
    covariance <- .conditionalCovariance(obj, rows)
    if (type == "marginal") covariance <- covariance + design[rows, , drop = FALSE] %*% random %*% t(design[rows, , drop = FALSE])
    matrix(covariance, length(rows), dimnames = list(seq_along(rows), seq_along(rows)))
  })
  structure(matrices, class = c(type, "VarCov"), group.levels = names(obj$groups))
}

# The data of a fit, without the rows that na.exclude pads.
.fittedRows <- function(fit) {
  data <- getData(fit)
  if (is.null(data)) stop("the fit was given no data frame", call. = FALSE)
  if (inherits(fit$na.action, "exclude")) data[-fit$na.action, , drop = FALSE] else data
}

print.VarCov <- function(x, corr = FALSE, stdevs = TRUE, digits = 5, ...) {
  kind <- c(random.effects = "Random effects", conditional = "Conditional", marginal = "Marginal")[[class(x)[1L]]]
  show <- function(covariance) {
    covariance <- matrix(covariance, nrow(covariance), dimnames = dimnames(covariance))
    cat(kind, if (corr) "correlation matrix\n" else "variance covariance matrix\n")
    print(signif(if (corr) cov2cor(covariance) else covariance, digits), ...)
    if (stdevs) cat("  Standard Deviations:", signif(sqrt(diag(covariance)), digits), "\n")
  }
  if (!is.list(x)) show(x)
  for (label in if (is.list(x)) names(x)) {
    cat(attr(x, "group.levels"), label, "\n")
    show(x[[label]])
  }
  invisible(x)
}
