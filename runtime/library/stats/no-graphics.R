# Functions that draw by default still compute their value, and say that the picture is missing.

.noteNoGraphics <- function(what) {
  cat(what, ": nothing was drawn, because there is no graphics device\n", sep = "", file = stderr())
}

.plottedValue <- function(value, plot, what) {
  if (!plot) return(value)
  .noteNoGraphics(what)
  invisible(value)
}
