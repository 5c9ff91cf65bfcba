# The result of a hypothesis test, and the steps that most tests share.

#' Prints a test's statistic, p-value, interval and estimates.
print.htest <- function(x, digits = getOption("digits"), prefix = "\t", ...) {
  figures <- c(.labelledFigures(x$statistic, digits), .labelledFigures(x[["parameter", exact = FALSE]], digits))
  if (!is.null(x$p.value)) {
    shown <- format.pval(x$p.value, digits = max(1L, digits - 3L))
    figures <- c(figures, paste(if (startsWith(shown, "<")) "p-value" else "p-value =", shown))
  }
  .printTest(x, figures, digits, prefix, ...)
}

.printTest <- function(x, figures, digits, prefix, ...) {
  cat("\n", paste0(strwrap(x$method, prefix = prefix), "\n"), "\n", sep = "")
  cat("data:  ", x$data.name, "\n", sep = "")
  cat(strwrap(paste(figures, collapse = ", ")), sep = "\n")
  if (!is.null(x$alternative)) .printAlternative(x$alternative, x$null.value, digits, ...)
  if (!is.null(x$conf.int)) {
    cat(format(100 * attr(x$conf.int, "conf.level")), "percent confidence interval:\n")
    cat("", format(x$conf.int[1:2], digits = digits))
    cat("\n")
  }
  if (!is.null(x$estimate)) {
    cat("sample estimates:\n")
    print(x$estimate, digits = digits, ...)
  }
  cat("\n")
  invisible(x)
}

.labelledFigures <- function(figures, digits) {
  if (is.null(figures)) return(NULL)
  paste(names(figures), "=", format(figures, digits = max(1L, digits - 2L)))
}

.printAlternative <- function(alternative, null.value, digits, ...) {
  if (length(null.value) == 1L) {
    relation <- switch(alternative, two.sided = "not equal to", less = "less than", greater = "greater than")
    alternative <- paste("true", names(null.value), "is", relation, null.value)
  }
  cat("alternative hypothesis: ", alternative, "\n", sep = "")
  if (length(null.value) > 1L) {
    cat("null values:\n")
    print(null.value, digits = digits, ...)
  }
}

.htest <- function(...) structure(list(...), class = "htest")

.dropNull <- function(test) {
  test[vapply(test, is.null, NA)] <- NULL
  test
}

# Names a figure, whatever names it inherited from the data.
.figure <- function(name, value) structure(as.vector(value), names = name)

.interval <- function(limits, conf.level) structure(as.vector(limits), conf.level = conf.level)

.bothNames <- function(first, second) paste(deparse1(first), "and", deparse1(second))

# Signals an error from a helper as if the function that called the helper had.
.stopInCaller <- function(...) stop(simpleError(paste0(...), sys.call(sys.parent(2L))))

.checkConfLevel <- function(conf.level) {
  if (length(conf.level) != 1L || !is.finite(conf.level) || conf.level < 0 || conf.level > 1)
    .stopInCaller("'conf.level' must be a single number between 0 and 1")
}

# The p-value from the chances of a statistic at most, and at least, as large as the one seen.
.sidedPValue <- function(alternative, below, above) {
  as.vector(switch(alternative, less = below, greater = above, two.sided = min(1, 2 * min(below, above))))
}

.normalPValue <- function(alternative, z) .sidedPValue(alternative, pnorm(z), pnorm(-z))

# A confidence interval from functions that give each limit for the chance of missing on that side.
.sidedInterval <- function(alternative, conf.level, lower, upper, range = c(-Inf, Inf)) {
  alpha <- 1 - conf.level
  limits <- switch(alternative,
    less = c(range[1L], upper(alpha)),
    greater = c(lower(alpha), range[2L]),
    two.sided = c(lower(alpha / 2), upper(alpha / 2))
  )
  .interval(limits, conf.level)
}

.normalInterval <- function(alternative, conf.level, centre, stderr) {
  .sidedInterval(alternative, conf.level,
    function(alpha) centre + stderr * qnorm(alpha),
    function(alpha) centre - stderr * qnorm(alpha)
  )
}

.chiSquaredTest <- function(name, statistic, df, ...) {
  .htest(
    statistic = .figure(name, statistic), parameter = .figure("df", df),
    p.value = pchisq(as.vector(statistic), df, lower.tail = FALSE), ...
  )
}

.tieSizes <- function(values) as.double(tabulate(match(values, values), length(values)))
