#' The version of a library that is part of R, which is `getRversion()`, or that in a package's DESCRIPTION under `lib.loc`.
packageVersion <- function(pkg, lib.loc = NULL) {
  if (!is.character(pkg) || length(pkg) != 1L) stop("'pkg' must be a single character string")
  descriptions <- Filter(file.exists, file.path(lib.loc, pkg, "DESCRIPTION"))
  if (length(descriptions) > 0L) return(package_version(read.dcf(descriptions[[1L]], "Version")[[1L]]))
  if (!is.null(lib.loc) || !pkg %in% .packages(all.available = TRUE)) {
    message <- paste("there is no package called", sQuote(pkg))
    stop(errorCondition(message, package = pkg, class = "packageNotFoundError", call = sys.call()))
  }
  partsOfR <- c("base", "compiler", "datasets", "graphics", "grDevices", "methods", "parallel", "splines", "stats", "tools", "utils")
  if (!pkg %in% partsOfR) stop("the library ", sQuote(pkg), " is built in and has no version of its own")
  package_version(as.character(getRversion()))
}
