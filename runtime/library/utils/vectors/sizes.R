#' A size in bytes as text, in the units that are asked for or, with "auto", that suit it.
format.object_size <- function(x, units = "b", standard = "auto", digits = 1L, ...) {
  scales <- list(
    legacy = c("b", "Kb", "Mb", "Gb", "Tb", "Pb"),
    IEC = c("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB", "ZiB", "YiB"),
    SI = c("B", "kB", "MB", "GB", "TB", "PB", "EB", "ZB", "YB")
  )
  standard <- match.arg(standard, c("auto", names(scales)))
  if (standard == "auto") standard <- if (endsWith(units, "iB")) "IEC" else if (units == "kB") "SI" else "legacy"
  labels <- scales[[standard]]
  base <- if (standard == "SI") 1000 else 1024
  bytes <- as.numeric(x)
  power <- if (units == "auto") sum(bytes >= base^seq_along(labels[-1L])) else match(toupper(units), toupper(labels)) - 1L
  if (is.na(power)) stop(gettextf("unit \"%s\" is not part of standard \"%s\"", units, standard))
  paste(round(bytes / base^power, digits), if (power == 0L && standard == "legacy") "bytes" else labels[power + 1L])
}

print.object_size <- function(x, quote = FALSE, units = "b", ...) {
  text <- format.object_size(x, units = units, ...)
  if (quote) print.default(text) else cat(text, "\n", sep = "")
  invisible(x)
}
