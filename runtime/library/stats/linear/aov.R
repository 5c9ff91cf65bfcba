# Analysis of variance of designed experiments, in one error stratum or several.

#' Fits an analysis of variance. A term `Error(...)` divides it into strata.
aov <- function(formula, data = NULL, projections = FALSE, qr = TRUE, contrasts = NULL, ...) {
  call <- match.call()
  terms <- terms(as.formula(formula, parent.frame()), specials = "Error", data = data)
  errors <- attr(terms, "specials")$Error
  if (length(errors) > 1L) stop(gettextf("there are %d Error terms: only 1 is allowed", length(errors)))
  if (length(errors) == 1L) fit <- .stratifiedFit(call, terms, contrasts, parent.frame())
  else {
    linear <- call[!names(call) %in% c("projections", "qr")]
    linear[[1L]] <- quote(stats::lm)
    fit <- eval(linear, parent.frame())
    fit$call <- call
    class(fit) <- c(if (inherits(fit, "mlm")) "maov", "aov", class(fit))
  }
  if (projections && inherits(fit, "aovlist")) attr(fit, "projections") <- proj(fit)
  else if (projections) fit$projections <- proj(fit)
  fit
}

# The terms of the treatments, of the errors, and a formula with the variables of both.
.errorModel <- function(terms) {
  position <- attr(terms, "specials")$Error
  error <- attr(terms, "variables")[[position + 1L]]
  if (length(error) != 2L) stop("Error() takes one argument", call. = FALSE)
  treatments <- update.formula(formula(terms), call("~", call("-", quote(.), error)))
  both <- treatments
  both[[3L]] <- call("+", both[[3L]], error[[2L]])
  errors <- terms(.newFormula(call("~", error[[2L]]), environment(terms)))
  attr(errors, "intercept") <- attr(terms, "intercept")
  list(treatments = terms(treatments), errors = errors, both = both)
}

.stratifiedFrame <- function(call, model, env) {
  framing <- .modelFrameCall(call)
  framing$formula <- model$both
  eval(framing, env)
}

.stratumFit <- function(x, y, assign, terms) {
  present <- colSums(x^2) > 1e-05
  fit <- lm.fit(x[, present, drop = FALSE], y)
  fit$assign <- assign[present]
  fit$terms <- terms
  structure(fit, class = if (NCOL(y) > 1L) c("maov", "aov", "mlm", "lm") else c("aov", "lm"))
}

# Rotates the data so that each error term has rows of its own, and fits the treatments to each set of rows.
.stratifiedFit <- function(call, terms, contrasts, env) {
  model <- .errorModel(terms)
  frame <- .stratifiedFrame(call, model, env)
  if (!is.null(model.weights(frame))) stop("weights are not supported in a multistratum aov() fit", call. = FALSE)
  y <- model.response(frame, "numeric")
  if (!is.null(model.offset(frame))) y <- y - model.offset(frame)
  x <- model.matrix(model$treatments, frame, contrasts)
  rotation <- lm.fit(model.matrix(model$errors, frame), y)
  if (rotation$rank < ncol(rotation$qr$qr)) warning("Error() model is singular", call. = FALSE)
  labels <- c("(Intercept)", gsub("`", "", attr(model$errors, "term.labels"), fixed = TRUE))
  strata <- c(labels[rotation$assign[.estimable(rotation)] + 1L], rep("Within", rotation$df.residual))
  rotatedY <- matrix(rotation$effects, nrow(x), dimnames = list(seq_len(nrow(x)), colnames(y)))
  rotatedX <- matrix(qr.qty(rotation$qr, x), nrow(x), dimnames = list(seq_len(nrow(x)), colnames(x)))
  fits <- lapply(split(seq_len(nrow(x)), factor(strata, unique(strata))), function(rows) {
    .stratumFit(rotatedX[rows, , drop = FALSE], rotatedY[rows, , drop = FALSE], attr(x, "assign"), model$treatments)
  })
  structure(fits, class = c("aovlist", "listof"), error.qr = rotation$qr, call = call, terms = terms, contrasts = attr(x, "contrasts"),
            xlevels = .getXlevels(attr(frame, "terms"), frame), na.action = attr(frame, "na.action"))
}

terms.aovlist <- function(x, ...) terms(attr(x, "terms"))

formula.aovlist <- function(x, ...) formula(terms(x))

getCall.aovlist <- function(x, ...) attr(x, "call")

model.frame.aovlist <- function(formula, data = NULL, ...) {
  call <- attr(formula, "call")
  if (!is.null(data)) call$data <- data
  .stratifiedFrame(call, .errorModel(terms(formula)), .modelScope(terms(formula)))
}

coef.aov <- function(object, complete = FALSE, ...) {
  estimates <- object$coefficients
  if (complete) estimates else if (is.matrix(estimates)) estimates[!is.na(estimates[, 1L]), , drop = FALSE] else estimates[!is.na(estimates)]
}

vcov.aov <- function(object, complete = FALSE, ...) if (inherits(object, "mlm")) vcov.mlm(object, complete) else vcov.lm(object, complete, ...)

`[.listof` <- function(x, i, ...) structure(NextMethod("["), class = oldClass(x))

coef.listof <- function(object, ...) structure(lapply(object, coef, ...), class = "listof")

# The sums of squares of groups of effects: a row for each group and a column for each response.
.groupSquares <- function(object, groups) {
  effects <- as.matrix(object$effects)
  squares <- vapply(groups, function(rows) colSums(effects[rows, , drop = FALSE]^2), numeric(ncol(effects)))
  matrix(squares, length(groups), ncol(effects), byrow = TRUE)
}

.responseNames <- function(object) {
  names <- colnames(object$residuals)
  if (is.null(names)) character(NCOL(object$residuals)) else names
}

.printEstimability <- function(x, tol) {
  lost <- NROW(x$coefficients) - x$rank
  if (lost > 0L) cat(lost, "out of", NROW(x$coefficients), "effects not estimable\n")
  triangle <- abs(qr.R(x$qr))[seq_len(min(dim(x$qr$qr))), , drop = FALSE]
  isBalanced <- sum(triangle[upper.tri(triangle)]) <= tol * sum(diag(triangle))
  cat(if (isBalanced) "Estimated effects are balanced\n" else "Estimated effects may be unbalanced\n")
}

print.aov <- function(x, intercept = FALSE, tol = sqrt(.Machine$double.eps), ...) {
  if (!is.null(x$call)) cat("Call:\n   ", .callText(x$call), "\n", sep = "")
  groups <- .effectsByTerm(x)
  if (!intercept) groups[["(Intercept)"]] <- NULL
  df <- x$df.residual
  rss <- deviance.lm(x)
  squares <- rbind(.groupSquares(x, groups), if (df > 0L) rss)
  cat("\nTerms:\n")
  if (nrow(squares) == 0L) print(matrix(0, 2L, 1L, dimnames = list(c("Sum of Squares", "Deg. of Freedom"), "<empty>")))
  else {
    responses <- .responseNames(x)
    rows <- if (length(responses) > 1L) ifelse(nzchar(responses), responses, paste("resp", seq_along(responses))) else "Sum of Squares"
    cells <- rbind(t(format(zapsmall(squares))), format(c(lengths(groups), if (df > 0L) df)))
    dimnames(cells) <- list(c(rows, "Deg. of Freedom"), c(names(groups), if (df > 0L) "Residuals"))
    print(cells, quote = FALSE, right = TRUE, ...)
  }
  cat("\n")
  if (df > 0L) cat("Residual standard error", if (length(rss) > 1L) "s", ": ", paste(vapply(sqrt(rss / df), format, ""), collapse = " "), "\n", sep = "")
  if (length(groups) > 0L) .printEstimability(x, tol)
  .printOmissions(x$na.action, "", "")
  invisible(x)
}

print.aovlist <- function(x, ...) {
  cat("\nCall:\n", .callText(attr(x, "call")), "\n", sep = "")
  strata <- unclass(x)
  if (names(strata)[1L] == "(Intercept)") {
    means <- as.matrix(strata[[1L]]$coefficients)[1L, ]
    if (length(means) == 1L) cat("\nGrand Mean: ", format(means), "\n", sep = "")
    else {
      cat("\nGrand Means:\n")
      print(format(means), quote = FALSE)
    }
    strata <- strata[-1L]
  }
  for (i in seq_along(strata)) {
    cat("\nStratum ", i, ": ", names(strata)[i], "\n", sep = "")
    print(strata[[i]], ...)
  }
  invisible(x)
}

# The parts of an interaction that follow from the parts of its factors: positions among its columns, by name.
.inheritedParts <- function(term, split, object) {
  factors <- attr(terms(object), "factors")
  variables <- rownames(factors)[factors[, term] > 0L]
  if (!any(variables %in% names(split))) return(NULL)
  widths <- vapply(variables, function(variable) sum(object$assign == match(variable, colnames(factors), -1L)), 0L)
  if (prod(widths) != sum(object$assign == match(term, colnames(factors)))) return(NULL)
  columns <- expand.grid(lapply(widths, seq_len))
  divided <- intersect(variables, names(split))
  choices <- expand.grid(lapply(split[divided], names), stringsAsFactors = FALSE)
  parts <- lapply(seq_len(nrow(choices)), function(k) {
    which(Reduce(`&`, lapply(divided, function(variable) columns[[variable]] %in% split[[variable]][[choices[k, variable]]])))
  })
  setNames(parts, do.call(paste, c(unname(choices), sep = ".")))
}

# Follows each term's effects with those of its parts.
.splitGroups <- function(groups, split, expands, object) {
  unknown <- setdiff(names(split), attr(object$terms, "term.labels"))
  if (!is.list(split) || length(unknown) > 0L) stop(gettextf("unknown name %s in the 'split' list", paste(sQuote(unknown), collapse = ", ")), call. = FALSE)
  split <- lapply(split, function(parts) if (is.null(names(parts))) setNames(parts, paste0("C", seq_along(parts))) else parts)
  do.call(c, lapply(names(groups), function(term) {
    parts <- if (term %in% names(split)) split[[term]] else if (expands && term != "(Intercept)") .inheritedParts(term, split, object)
    positions <- lapply(parts, function(part) groups[[term]][part[part <= length(groups[[term]])]])
    c(groups[term], if (length(parts) > 0L) setNames(positions, paste0("  ", term, ": ", names(parts))))
  }))
}

#' The analysis of variance table of each response. `split` divides terms into groups of their contrasts.
summary.aov <- function(object, intercept = FALSE, split, expand.split = TRUE, keep.zero.df = TRUE, ...) {
  groups <- .effectsByTerm(object)
  if (!missing(split)) groups <- .splitGroups(groups, split, expand.split, object)
  if (!keep.zero.df) groups <- groups[lengths(groups) > 0L]
  df <- object$df.residual
  labels <- format(c(names(groups), if (df > 0L) "Residuals"))
  squares <- rbind(.groupSquares(object, groups), if (df > 0L) deviance.lm(object))
  counts <- as.numeric(c(lengths(groups), if (df > 0L) df))
  squares[counts == 0, ] <- NA
  shown <- intercept | trimws(labels) != "(Intercept)"
  tables <- lapply(seq_len(ncol(squares)), function(k) .anovaTable(.varianceTable(counts[shown], squares[shown, k], labels[shown], df > 0L), NULL))
  responses <- .responseNames(object)
  if (length(tables) > 1L) names(tables) <- paste(" Response", ifelse(nzchar(responses), responses, seq_along(responses)))
  structure(tables, class = c("summary.aov", "listof"), na.action = object$na.action)
}

print.summary.aov <- function(x, digits = max(3L, getOption("digits") - 3L), symbolic.cor = FALSE,
                              signif.stars = getOption("show.signif.stars"), ...) {
  if (length(x) == 1L) print(x[[1L]], digits = digits, signif.stars = signif.stars) else print.listof(x, ...)
  .printOmissions(attr(x, "na.action"), "", "")
  invisible(x)
}

summary.aovlist <- function(object, ...) {
  strata <- unclass(object)[names(object) != "(Intercept)"]
  structure(lapply(strata, summary, ...), names = paste("Error:", names(strata)), class = "summary.aovlist")
}

print.summary.aovlist <- function(x, ...) {
  for (name in names(x)) {
    cat("\n", name, "\n", sep = "")
    print(x[[name]], ...)
  }
  invisible(x)
}
