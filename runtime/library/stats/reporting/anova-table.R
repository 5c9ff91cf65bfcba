# Tables of the analysis of variance or deviance.

.anovaTable <- function(table, heading) structure(table, heading = heading, class = c("anova", "data.frame"))

print.anova <- function(x, digits = max(getOption("digits") - 2L, 3L), signif.stars = getOption("show.signif.stars"), ...) {
  if (!is.null(attr(x, "heading"))) cat(attr(x, "heading"), sep = "\n")
  columns <- colnames(x)
  if (is.null(columns)) stop("'anova' object must have colnames")
  hasP <- grepl("^(P|Pr)\\(", columns[length(columns)])
  statistics <- which(grepl("^(. value|(F|Cp|Chisq)$)", columns))
  zapped <- setdiff(which(!endsWith(columns, "Df")), c(statistics, if (hasP) length(columns)))
  printCoefmat(x, digits = digits, signif.stars = signif.stars, has.Pvalue = hasP, P.values = hasP, cs.ind = NULL,
               zap.ind = zapped, tst.ind = statistics, na.print = "", ...)
  invisible(x)
}

#' Adds a test to a table of changes in deviance or in the sum of squares.
stat.anova <- function(table, test = c("Rao", "LRT", "Chisq", "F", "Cp"), scale, df.scale, n) {
  test <- match.arg(test)
  if (test == "Cp") {
    residual <- if ("RSS" %in% colnames(table)) c("RSS", "Res.Df") else c("Resid. Dev", "Resid. Df")
    return(cbind(table, Cp = table[, residual[1L]] + 2 * scale * (n - table[, residual[2L]])))
  }
  df <- table[, "Df"]
  change <- table[, if (test == "Rao") "Rao" else intersect(c("Deviance", "Sum of Sq"), colnames(table))[1L]]
  statistic <- change / scale * sign(df)
  statistic[which(df == 0 | statistic < 0)] <- NA
  if (test != "F") return(cbind(table, `Pr(>Chi)` = pchisq(statistic, abs(df), lower.tail = FALSE)))
  ratio <- statistic / abs(df)
  cbind(table, F = ratio, `Pr(>F)` = pf(ratio, abs(df), df.scale, lower.tail = FALSE))
}
