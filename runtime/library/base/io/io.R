#' Writes objects as assignments that `source` can read.
dump <- function(list, file = "dumpdata.R", append = FALSE, control = "all", envir = parent.frame(),
                 evaluate = TRUE) {
    if (!is.character(list)) stop("character arguments expected")
    if (!evaluate) stop("'evaluate = FALSE' is not supported")
    found <- vapply(list, exists, NA, envir = envir, USE.NAMES = FALSE)
    for (name in list[!found]) warning("object '", name, "' not found")
    assignment <- function(name) {
        c(paste(deparse(as.name(name), backtick = TRUE), "<-"),
          deparse(get(name, envir = envir), width.cutoff = 70L, control = control, backtick = TRUE))
    }
    lines <- unlist(lapply(list[found], assignment))
    if (any(found)) cat(paste0(lines, "\n"), file = file, sep = "", append = append)
    invisible(list[found])
}

#' The time that evaluating an expression takes. Memory is collected automatically, whatever `gcFirst` says.
system.time <- function(expr, gcFirst = TRUE) {
    start <- proc.time()
    expr
    proc.time() - start
}

#' User, system and elapsed time, with that of child processes included.
summary.proc_time <- function(object, ...) {
    times <- unclass(object)
    totals <- times[1:3] + c(ifelse(is.na(times[4:5]), 0, times[4:5]), 0)
    structure(unname(totals), names = c("user", "system", "elapsed"), class = c("summaryDefault", "table"))
}

#' Prints user, system and elapsed time.
print.proc_time <- function(x, ...) {
    print(round(unclass(summary.proc_time(x)), 3L), ...)
    invisible(x)
}

#' Facts about files, one row for each.
file.info <- function(..., extra_cols = TRUE) {
    paths <- c(...)
    facts <- .fileFacts(paths)
    class(facts$mode) <- "octmode"
    for (time in c("mtime", "ctime", "atime")) facts[[time]] <- .POSIXct(facts[[time]])
    if (!extra_cols) facts <- facts[1:6]
    structure(facts, class = "data.frame", row.names = paths)
}

#' The sizes of files in bytes.
file.size <- function(...) .fileFacts(c(...))$size

#' When files were last changed.
file.mtime <- function(...) .POSIXct(.fileFacts(c(...))$mtime)

#' The permissions of files.
file.mode <- function(...) structure(.fileFacts(c(...))$mode, class = "octmode")

#' The name of a file that discards what is written to it.
nullfile <- function() if (.Platform$OS.type == "windows") "nul:" else "/dev/null"

#' Runs the expressions in braces, echoing each and printing its value as the top level would.
withAutoprint <- function(exprs, evaluated = FALSE, local = parent.frame(), print. = TRUE, echo = TRUE,
                          max.deparse.length = Inf, ...) {
  if (!evaluated) {
    exprs <- substitute(exprs)
    exprs <- if (is.call(exprs) && identical(exprs[[1L]], as.name("{"))) as.list(exprs)[-1L] else list(exprs)
  }
  source(exprs = exprs, local = local, print.eval = print., echo = echo, max.deparse.length = max.deparse.length, ...)
}
