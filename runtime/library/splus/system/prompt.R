.sgmlText <- function(text) gsub(">", "&gt;", gsub("<", "&lt;", gsub("&", "&amp;", text, fixed = TRUE), fixed = TRUE), fixed = TRUE)

.sgmlElement <- function(tag, lines) c(paste0("<", tag, ">"), lines, paste0("</", tag, ">"))

.sgmlArguments <- function(tag, names) {
  describe <- function(name) {
    label <- gsub("\"", "&quot;", .sgmlText(name), fixed = TRUE)
    c(paste0("<s-arg name=\"", label, "\">"), "~describe this argument", "</s-arg>")
  }
  if (length(names) > 0L) .sgmlElement(tag, unlist(lapply(names, describe)))
}

# The usage and the arguments of a function.
.sgmlSignature <- function(name, object) {
  defaults <- vapply(formals(args(object)), deparse1, "")
  isOptional <- nzchar(defaults) | names(defaults) == "..."
  written <- paste0(names(defaults), ifelse(nzchar(defaults), "=", ""), defaults, collapse = ", ")
  c(
    .sgmlElement("s-usage", .sgmlElement("s-old-style-usage", .sgmlText(paste0(name, "(", written, ")")))),
    .sgmlArguments("s-args-required", names(defaults)[!isOptional]),
    .sgmlArguments("s-args-optional", names(defaults)[isOptional])
  )
}

#' Writes the outline of a help file for a function or a data set, by default as `name.sgml`.
prompt <- function(object, filename = paste0(name, ".sgml"), name = as.character(substitute(object))) {
  force(name)
  if (is.character(substitute(object))) object <- get(name, envir = parent.frame())
  if (file.exists(filename)) stop("the file ", filename, " exists already: remove it, or give another 'filename'")
  contents <- c(
    .sgmlElement("s-topics", paste("<s-topic>", .sgmlText(name), "</s-topic>")),
    .sgmlElement("s-title", "~a title of one line"),
    .sgmlElement("s-description", "~what it is for"),
    if (is.function(object)) .sgmlSignature(name, object),
    .sgmlElement("s-value", if (is.function(object)) "~what it returns" else .sgmlText(paste0("~describe ", c(name, names(object))))),
    .sgmlElement("s-details", "~how it works"),
    .sgmlElement("s-see", "~related topics"),
    .sgmlElement("s-examples", "~code that can be run"),
    .sgmlElement("s-keywords", "<s-keyword> ~keyword </s-keyword>")
  )
  heading <- c("<!doctype s-function-doc system \"s-function-doc.dtd\" [", "<!entity % S-OLD \"INCLUDE\">", "]", ">")
  writeLines(c(heading, .sgmlElement("s-function-doc", contents)), filename)
  cat("created file named ", filename, if (filename == basename(filename)) " in the current directory", "\n", sep = "")
  cat("edit the file according to the directions in the file.\n")
  invisible(filename)
}
