# Tables of effects and means, and comparisons among the means.

#' The effects or means of the factors of an analysis of variance.
model.tables <- function(x, ...) UseMethod("model.tables")

model.tables.aov <- function(x, type = "effects", se = FALSE, cterms, ...) {
  if (inherits(x, "maov")) stop("'model.tables' is not implemented for multiple responses")
  projections <- unclass(proj.lm(x, unweighted.scale = TRUE))
  variances <- setNames(rep(.residualVariance(x), ncol(projections)), colnames(projections))
  .modelTables(terms(x), model.frame(x), projections, variances, match.arg(type, c("effects", "means")), se, if (!missing(cterms)) cterms)
}

model.tables.aovlist <- function(x, type = "effects", se = FALSE, ...) {
  type <- match.arg(type, c("effects", "means"))
  strata <- proj(x)
  best <- .bestStrata(x)
  terms <- setNames(nm = names(best$stratum))
  projections <- sapply(terms, function(term) strata[[best$stratum[[term]]]][, term] / best$efficiency[[term]])
  if (!is.null(strata[["(Intercept)"]])) projections <- cbind(`(Intercept)` = strata[["(Intercept)"]][, 1L], projections)
  variances <- vapply(terms, function(term) .residualVariance(x[[best$stratum[[term]]]]) / best$efficiency[[term]], 0)
  if (se && type == "means") warning("SEs for type 'means' are not yet implemented")
  .modelTables(terms(x[[1L]]), model.frame(x), projections, variances, type, se && type != "means", NULL)
}

.modelTables <- function(terms, frame, projections, variances, type, se, wanted) {
  variables <- .variablesByTerm(terms)
  variables <- variables[names(variables) %in% colnames(projections)]
  if (!all(wanted %in% names(variables))) stop("'cterms' argument must match terms in model object", call. = FALSE)
  counts <- replications(terms, frame)
  shown <- setNames(nm = intersect(if (is.null(wanted)) names(variables) else wanted, intersect(names(variables), names(counts))))
  if (length(shown) == 0L) stop("no factors in the fitted model", call. = FALSE)
  mean <- if ("(Intercept)" %in% colnames(projections)) projections[, "(Intercept)"]
  tables <- lapply(shown, function(term) {
    margins <- if (type == "means") names(Filter(function(own) all(own %in% variables[[term]]), variables)) else term
    values <- rowSums(cbind(projections[, margins, drop = FALSE], if (type == "means") mean))
    structure(tapply(values, frame[variables[[term]]], base::mean), class = "mtable")
  })
  counts <- counts[shown]
  if (all(lengths(counts) == 1L)) counts <- unlist(counts)
  result <- list(tables = c(if (type == "means" && !is.null(mean)) list(`Grand mean` = base::mean(mean)), tables), n = counts)
  if (se && is.list(counts)) message("Design is unbalanced - use se.contrast() for se's")
  else if (se) {
    errors <- as.list(sqrt((if (type == "means") 2 else 1) * variances[shown] / counts))
    result$se <- structure(errors, type = type, class = "mtable")
  }
  structure(result, type = type, class = c("tables_aov", "list.of"))
}

print.mtable <- function(x, ..., digits = getOption("digits"), quote = FALSE, right = FALSE) {
  cells <- if (is.list(x)) unlist(unclass(x)) else unclass(x)
  if (is.numeric(cells) && !is.list(x)) cells <- format(zapsmall(cells, digits))
  print(cells, quote = quote, right = right, ...)
  invisible(x)
}

# A table in which each row of figures is followed by its numbers of observations.
.withReplications <- function(table, counts) {
  table <- unclass(table)
  if (length(dim(table)) == 1L) return(rbind(c(table), rep = c(counts)))
  extents <- dim(table)
  labels <- dimnames(table)
  labels[[1L]] <- c(rbind(labels[[1L]], "rep"))
  array(rbind(c(table), c(counts)), c(2L * extents[1L], extents[-1L]), labels)
}

print.tables_aov <- function(x, digits = 4L, ...) {
  cat("Tables of ", attr(x, "type"), "\n", sep = "")
  for (term in names(x$tables)) {
    table <- x$tables[[term]]
    if (term == "Grand mean") {
      cat("Grand mean\n")
      print(setNames(table, ""))
      next
    }
    cat("\n", term, "\n")
    if (!is.list(x$n)) print(table, digits = digits, ...)
    else if (length(dim(table)) == 1L) print(zapsmall(.withReplications(table, x$n[[term]])), digits = digits, ...)
    else print.mtable(.withReplications(table, x$n[[term]]), digits = digits, ...)
  }
  if (!is.null(x$se)) {
    cat("\nStandard errors ", if (attr(x, "type") == "means") "for differences of means" else "of effects", "\n", sep = "")
    cells <- rbind(format(unlist(unclass(x$se)), digits = digits), replic. = format(x$n))
    print(cells, quote = FALSE, right = TRUE, ...)
  }
  invisible(x)
}

#' Tukey's simultaneous intervals for the differences between means.
TukeyHSD <- function(x, which, ordered = FALSE, conf.level = 0.95, ...) UseMethod("TukeyHSD")

TukeyHSD.aov <- function(x, which = seq_along(tables), ordered = FALSE, conf.level = 0.95, ...) {
  means <- model.tables(x, "means")
  tables <- means$tables[names(means$tables) != "Grand mean"]
  known <- if (is.character(which)) which %in% names(tables) else which <= length(tables)
  if (!any(known)) stop("'which' specified no factors")
  if (!all(known)) warning("'which' specified some non-factors which will be dropped")
  tables <- tables[which[known]]
  frame <- model.frame(x)
  comparisons <- Map(function(table, variables) .tukeyComparisons(table, c(table(frame[variables])), x, ordered, conf.level),
                     tables, .variablesByTerm(x)[names(tables)])
  structure(comparisons, class = c("TukeyHSD", "multicomp"), orig.call = x$call, conf.level = conf.level, ordered = ordered)
}

.tukeyComparisons <- function(table, counts, fit, ordered, level) {
  means <- as.vector(table)
  labels <- do.call(paste, c(unname(expand.grid(dimnames(table))), sep = ":"))
  cells <- if (ordered) order(means) else seq_along(means)
  pairs <- which(lower.tri(diag(length(means))), arr.ind = TRUE)
  later <- cells[pairs[, 1L]]
  earlier <- cells[pairs[, 2L]]
  differences <- means[later] - means[earlier]
  errors <- sqrt(.residualVariance(fit) / 2 * (1 / counts[later] + 1 / counts[earlier]))
  half <- qtukey(level, length(means), fit$df.residual) * errors
  p <- ptukey(abs(differences) / errors, length(means), fit$df.residual, lower.tail = FALSE)
  matrix(c(differences, differences - half, differences + half, p), ncol = 4L,
         dimnames = list(paste(labels[later], labels[earlier], sep = "-"), c("diff", "lwr", "upr", "p adj")))
}

print.TukeyHSD <- function(x, digits = getOption("digits"), ...) {
  cat("  Tukey multiple comparisons of means\n    ", format(100 * attr(x, "conf.level")), "% family-wise confidence level\n", sep = "")
  if (attr(x, "ordered")) cat("    factor levels have been ordered\n")
  cat("\nFit: ", deparse1(attr(x, "orig.call")), "\n\n", sep = "")
  rounded <- lapply(x, function(table) {
    table[, "p adj"] <- round(table[, "p adj"], digits)
    table
  })
  print.default(rounded, digits = digits, ...)
  invisible(x)
}
