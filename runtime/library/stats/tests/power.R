# Power calculations. Each finds the one quantity of a design that was left NULL.

# `powerOf` takes the design, and `ranges` gives for each quantity an interval to start searching from.
.completeDesign <- function(design, powerOf, ranges, tol) {
  unknown <- names(design)[vapply(design, is.null, NA)]
  if (length(unknown) != 1L) {
    quoted <- paste0("'", names(design), "'")
    last <- length(quoted)
    .stopInCaller("exactly one of ", paste(quoted[-last], collapse = ", "), ", and ", quoted[last], " must be NULL")
  }
  for (name in setdiff(c("sig.level", "power"), unknown)) {
    chance <- design[[name]]
    if (!is.numeric(chance) || any(chance < 0 | chance > 1)) .stopInCaller("'", name, "' must be numeric in [0, 1]")
  }
  shortfall <- function(value) {
    design[[unknown]] <- value
    powerOf(design) - design$power
  }
  ranges$sig.level <- c(1e-10, 1 - 1e-10)
  design[[unknown]] <- if (unknown == "power") powerOf(design)
                       else uniroot(shortfall, ranges[[unknown]], tol = tol, extendInt = "yes")$root
  design
}

.powerResult <- function(design, ...) structure(c(design, list(...)), class = "power.htest")

#' The power of a t test, or the design that gives a power.
power.t.test <- function(n = NULL, delta = NULL, sd = 1, sig.level = 0.05, power = NULL,
                         type = c("two.sample", "one.sample", "paired"), alternative = c("two.sided", "one.sided"),
                         strict = FALSE, tol = .Machine$double.eps^0.25) {
  type <- match.arg(type)
  alternative <- match.arg(alternative)
  samples <- if (type == "two.sample") 2 else 1
  sides <- if (alternative == "two.sided") 2 else 1
  if (sides == 2 && !is.null(delta)) delta <- abs(delta)
  powerOf <- function(design) {
    df <- pmax(1e-7, design$n - 1) * samples
    critical <- qt(design$sig.level / sides, df, lower.tail = FALSE)
    ncp <- sqrt(design$n / samples) * design$delta / design$sd
    pt(critical, df, ncp, lower.tail = FALSE) + if (strict && sides == 2) pt(-critical, df, ncp) else 0
  }
  design <- list(n = n, delta = delta, sd = sd, sig.level = sig.level, power = power)
  ranges <- list(n = c(2, 1e7), delta = sd * c(1e-7, 1e7), sd = delta * c(1e-7, 1e7))
  design <- .completeDesign(design, powerOf, ranges, tol)
  title <- switch(type, two.sample = "Two-sample", one.sample = "One-sample", paired = "Paired")
  note <- switch(type,
    two.sample = "n is number in *each* group",
    paired = "n is number of *pairs*, sd is std.dev. of *differences* within pairs"
  )
  .powerResult(design, alternative = alternative, note = note, method = paste(title, "t test power calculation"))
}

#' The power of a test of two proportions, or the design that gives a power.
power.prop.test <- function(n = NULL, p1 = NULL, p2 = NULL, sig.level = 0.05, power = NULL,
                            alternative = c("two.sided", "one.sided"), strict = FALSE,
                            tol = .Machine$double.eps^0.25) {
  alternative <- match.arg(alternative)
  sides <- if (alternative == "two.sided") 2 else 1
  powerOf <- function(design) {
    pooled <- (design$p1 + design$p2) / 2
    critical <- qnorm(design$sig.level / sides, lower.tail = FALSE) * sqrt(2 * pooled * (1 - pooled))
    shift <- sqrt(design$n) * abs(design$p1 - design$p2)
    spread <- sqrt(design$p1 * (1 - design$p1) + design$p2 * (1 - design$p2))
    pnorm((shift - critical) / spread) + if (strict && sides == 2) pnorm(-(shift + critical) / spread) else 0
  }
  design <- list(n = n, p1 = p1, p2 = p2, sig.level = sig.level, power = power)
  design <- .completeDesign(design, powerOf, list(n = c(1, 1e7), p1 = c(0, p2), p2 = c(p1, 1)), tol)
  if (any(design$p1 < 0 | design$p2 > 1)) warning("no proportion between 0 and 1 gives the desired power")
  .powerResult(design,
    alternative = alternative, note = "n is number in *each* group",
    method = "Two-sample comparison of proportions power calculation"
  )
}

#' The power of a balanced one-way analysis of variance, or the design that gives a power.
power.anova.test <- function(groups = NULL, n = NULL, between.var = NULL, within.var = NULL, sig.level = 0.05,
                             power = NULL) {
  if (any(groups < 2)) stop("number of groups must be at least 2")
  if (any(n < 2)) stop("number of observations in each group must be at least 2")
  powerOf <- function(design) {
    between <- design$groups - 1
    within <- (design$n - 1) * design$groups
    critical <- qf(design$sig.level, between, within, lower.tail = FALSE)
    pf(critical, between, within, between * design$n * design$between.var / design$within.var, lower.tail = FALSE)
  }
  design <- list(
    groups = groups, n = n, between.var = between.var, within.var = within.var, sig.level = sig.level, power = power
  )
  ranges <- list(
    groups = c(2, 100), n = c(2, 1e5),
    between.var = within.var * c(1e-7, 1e7), within.var = between.var * c(1e-7, 1e7)
  )
  design <- .completeDesign(design, powerOf, ranges, .Machine$double.eps^0.25)
  .powerResult(design, note = "n is number in each group", method = "Balanced one-way analysis of variance power calculation")
}

#' Prints a design and its power.
print.power.htest <- function(x, digits = getOption("digits"), ...) {
  cat("\n    ", x$method, "\n\n")
  figures <- x[!names(x) %in% c("method", "note")]
  labels <- format(names(figures), width = 15L, justify = "right")
  cat(paste(labels, "=", format(figures, digits = digits)), sep = "\n")
  if (!is.null(x$note)) cat("\nNOTE: ", x$note, "\n", sep = "")
  cat("\n")
  invisible(x)
}
