.sgmlText <- function(text) gsub(">", "&gt;", gsub("<", "&lt;", gsub("&", "&amp;", text, fixed = TRUE), fixed = TRUE), fixed = TRUE)

.sgmlElement <- function(tag, lines) c(paste0("<", tag, ">"), lines, paste0("</", tag, ">"))

.sgmlNamed <- function(tag, name, lines) {
  c(paste0("<", tag, " name=\"", gsub("\"", "&quot;", .sgmlText(name), fixed = TRUE), "\">"), lines, paste0("</", tag, ">"))
}

# An element that holds one `inner` for each name; nothing if there are none.
.sgmlEntries <- function(outer, inner, names, texts) {
  if (length(names) > 0L) .sgmlElement(outer, unlist(Map(.sgmlNamed, inner, names, .sgmlText(texts)), use.names = FALSE))
}

.sgmlExamples <- function(lines) .sgmlElement("s-examples", c("<s-example type=text>", .sgmlText(lines), "</s-example>"))

.sgmlSeeAlso <- function() .sgmlElement("s-see", "~related topics, each as an s-function whose name ends in .sgm")

.functionOutline <- function(name, object) {
  defaults <- vapply(formals(args(object)), deparse1, "")
  isOptional <- nzchar(defaults) | names(defaults) == "..."
  written <- paste0(names(defaults), ifelse(nzchar(defaults), "=", ""), defaults, collapse = ", ", recycle0 = TRUE)
  usage <- paste0(deparse(as.name(name), backtick = TRUE), "(", written, ")")
  c(
    .sgmlElement("s-description", "~what it does"),
    .sgmlElement("s-usage", .sgmlElement("s-old-style-usage", .sgmlText(usage))),
    .sgmlEntries("s-args-required", "s-arg", names(defaults)[!isOptional], "~describe this argument"),
    .sgmlEntries("s-args-optional", "s-arg", names(defaults)[isOptional], "~describe this argument"),
    .sgmlElement("s-value", "~what it returns"),
    .sgmlElement("s-side-effects", "~what else it does, if anything"),
    .sgmlElement("s-details", "~how it works"),
    .sgmlNamed("s-section", "REFERENCES", "~the literature, if any"),
    .sgmlSeeAlso(),
    .sgmlExamples(c("# The function is currently defined as", deparse(object)))
  )
}

.dataOutline <- function(name, object) {
  kind <- function(x) if (is.factor(x)) paste("a factor with", nlevels(x), "levels") else class(x)[1L]
  size <- if (is.null(dim(object))) paste("of length", length(object)) else paste(dim(object), collapse = " by ")
  variables <- if (is.list(object) && !is.null(names(object))) {
    unlist(Map(.sgmlNamed, "s-arg", names(object), .sgmlText(paste0("~describe it: ", vapply(object, kind, "")))), use.names = FALSE)
  }
  c(
    .sgmlNamed("s-section", "SUMMARY", .sgmlText(paste("~how", name, "came about"))),
    .sgmlElement("s-description", c(.sgmlText(paste0(name, " is of class \"", class(object)[1L], "\", ", size, ".")), variables)),
    .sgmlNamed("s-section", "SOURCE", "~where the data were published"),
    .sgmlSeeAlso(),
    .sgmlExamples(paste0("summary(", deparse(as.name(name), backtick = TRUE), ")"))
  )
}

.classOutline <- function(name) {
  slots <- getSlots(name)
  parents <- setdiff(extends(name), name)
  c(
    .sgmlElement("s-description", "~what its objects stand for"),
    .sgmlEntries("s-slots", "s-class-slot", names(slots), paste0("~describe it: of class \"", slots, "\"")),
    .sgmlEntries("s-contains", "s-contains-class", parents, "~how it extends this class"),
    .sgmlElement("s-details", "~how it is implemented"),
    .sgmlSeeAlso()
  )
}

.writeOutline <- function(topic, sections, keyword, filename) {
  if (file.exists(filename)) stop("the file ", filename, " exists already: remove it, or give another 'filename'", call. = FALSE)
  contents <- c(
    .sgmlElement("s-topics", paste("<s-topic>", .sgmlText(topic), "</s-topic>")),
    .sgmlElement("s-title", "~A Title of One Line"),
    "<!-- Write over each line that starts with ~, and delete the sections that you do not need. -->",
    sections,
    .sgmlElement("s-keywords", paste0("<s-keyword>", keyword, "</s-keyword>"))
  )
  heading <- c("<!doctype s-function-doc system \"s-function-doc.dtd\" [", "<!entity % S-OLD \"INCLUDE\">", "]", ">")
  writeLines(c(heading, .sgmlElement("s-function-doc", contents)), filename)
  cat("created file named ", filename, if (filename == basename(filename)) " in the current directory", "\n", sep = "")
  cat("edit the file according to the directions in the file.\n")
  invisible(filename)
}

.outlineFile <- function(topic) paste0(gsub("[/\\\\:*?\"<>|]", "_", topic), ".sgml")

#' Writes the outline of an SGML help file for a function, a data set or a class, by default as `name.sgml`.
#' Edit it, and install it in a chapter with `esjay help install`.
prompt <- function(object, filename = .outlineFile(name), name = NULL) {
  written <- substitute(object)
  isString <- is.character(written)
  if (is.null(name)) {
    if (!isString && !is.name(written)) stop("give the object by its name, or give 'name'")
    name <- as.character(written)
  }
  caller <- parent.frame()
  if (isString || is.name(written)) {
    given <- as.character(written)
    className <- sub("^class[.]", "", given)
    isObject <- exists(given, envir = caller) && !is(get(given, envir = caller), "classGeneratorFunction")
    if (!isObject && isClass(className)) return(if (missing(filename)) promptClass(className) else promptClass(className, filename))
    if (isString) object <- get(given, envir = caller)
  }
  if (is.function(object)) .writeOutline(name, .functionOutline(name, object), "~keyword", filename)
  else .writeOutline(name, .dataOutline(name, object), "sysdata", filename)
}

#' Writes the outline of an SGML help file for a formal class, by default as `class.name.sgml`.
promptClass <- function(clName, filename = .outlineFile(paste0("class.", clName))) {
  .writeOutline(paste0("class.", clName), .classOutline(clName), "classes", filename)
}
