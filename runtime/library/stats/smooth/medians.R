# Smoothing by running medians.

#' Smooths the ends of a series by medians of shrinking windows and Tukey's end-point rule.
smoothEnds <- function(y, k = 3) {
  if (k < 0 || k %% 2 != 1) stop("bandwidth 'k' must be >= 1 and odd!")
  count <- length(y)
  if (k < 3 || count < 3L) return(y)
  smoothed <- y
  for (position in seq_len(min(k %/% 2, (count + 1L) %/% 2L))[-1L]) {
    window <- seq_len(2L * position - 1L)
    smoothed[position] <- median(y[window], na.rm = TRUE)
    smoothed[count + 1L - position] <- median(y[count + 1L - window], na.rm = TRUE)
  }
  for (end in list(1:3, count:(count - 2L)))
    smoothed[end[1L]] <- median(c(y[end[1L]], smoothed[end[2L]], 3 * smoothed[end[2L]] - 2 * smoothed[end[3L]]), na.rm = TRUE)
  smoothed
}

# Missing values are left out, or stand as huge numbers of alternating sign so that they cancel.
.runningMedianWithGaps <- function(x, k, na.action) {
  gaps <- is.na(x)
  if (!any(gaps)) return(.runningMedian(x, k))
  if (na.action == "fail") stop("runmed(x, .., na.action=\"na.fail\"): have NAs in x", call. = FALSE)
  if (na.action == "na.omit") return(replace(x, !gaps, .runningMedian(x[!gaps], k)))
  huge <- .Machine$double.xmax * if (na.action == "+Big_alternate") c(1, -1) else c(-1, 1)
  medians <- .runningMedian(replace(x, gaps, rep_len(huge, sum(gaps))), k)
  replace(medians, abs(medians) == .Machine$double.xmax, NA)
}

#' Running medians of odd width `k`. Both of R's algorithms give this result.
runmed <- function(x, k, endrule = c("median", "keep", "constant"), algorithm = NULL,
                   na.action = c("+Big_alternate", "-Big_alternate", "na.omit", "fail"), print.level = 0) {
  if (!is.null(algorithm)) match.arg(algorithm, c("Stuetzle", "Turlach"))
  if (print.level > 0) stop("'print.level' is not supported")
  k <- as.integer(k)
  if (is.na(k) || k < 0L) stop("'k' must be positive")
  count <- length(x)
  if (k %% 2L == 0L) {
    k <- k + 1L
    warning(gettextf("'k' must be odd!  Changing 'k' to %d", k))
  }
  if (count == 0L) return(structure(numeric(), k = k))
  if (k > count) {
    k <- count - 1L + count %% 2L
    warning(gettextf("'k' is bigger than 'n'!  Changing 'k' to %d", k))
  }
  medians <- .runningMedianWithGaps(as.double(x), k, match.arg(na.action))
  inner <- pmin(pmax(seq_len(count), k %/% 2L + 1L), count - k %/% 2L)
  structure(switch(match.arg(endrule), median = smoothEnds(medians, k), keep = medians, constant = medians[inner]), k = k)
}

#' Tukey's resistant smoothers, built from medians of three and the splitting of flat peaks.
smooth <- function(x, kind = c("3RS3R", "3RSS", "3RSR", "3R", "3", "S"), twiceit = FALSE,
                   endrule = c("Tukey", "copy"), do.ends = FALSE) {
  if (!is.numeric(x)) stop("attempt to smooth non-numeric values")
  if (anyNA(x)) stop("attempt to smooth NA values")
  kind <- match.arg(kind)
  endrule <- match.arg(endrule)
  fit <- .tukeySmooth(x, kind, endrule, do.ends)
  if (twiceit) fit <- Map(`+`, fit, .tukeySmooth(as.vector(x) - fit$values, kind, endrule, do.ends))
  details <- if (kind == "S") list(changed = fit$passes > 0L) else list(iter = fit$passes, endrule = endrule)
  smoothed <- fit$values
  attributes(smoothed) <- c(list(kind = kind, twiced = twiceit), details, list(call = match.call(), tsp = tsp(x)),
                            list(class = c("tukeysmooth", if (is.ts(x)) "ts")))
  smoothed
}

.describeTukeySmooth <- function(x) {
  if (attr(x, "twiced")) cat(" __twiced__ ")
  if (is.null(attr(x, "iter"))) cat(if (!attr(x, "changed")) "NOT ", "changed\n", sep = "")
  else cat(" used", attr(x, "iter"), "iterations\n")
}

print.tukeysmooth <- function(x, ...) {
  cat(attr(x, "kind"), " Tukey smoother resulting from  ", deparse1(attr(x, "call")), " \n", sep = "")
  .describeTukeySmooth(x)
  print(if (is.ts(x)) .withTsp(as.vector(x), tsp(x)) else as.vector(x), ...)
  invisible(x)
}

summary.tukeysmooth <- function(object, ...) {
  cat(attr(object, "kind"), " Tukey smoother resulting from\n ", deparse1(attr(object, "call")), " ;  n = ", length(object), " \n", sep = "")
  .describeTukeySmooth(object)
  summary(as.vector(object), ...)
}
