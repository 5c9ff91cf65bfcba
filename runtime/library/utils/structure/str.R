#' Shows the structure of an object compactly.
str <- function(object, ...) UseMethod("str")

#' The settings of `str` that the option "str" holds.
strOptions <- function(strict.width = "no", digits.d = 3L, vec.len = 4L, list.len = 99L, deparse.lines = NULL,
                       drop.deparse.attr = TRUE,
                       formatNum = function(x, ...) format(x, trim = TRUE, drop0trailing = TRUE, ...)) {
  list(strict.width = strict.width, digits.d = digits.d, vec.len = vec.len, list.len = list.len,
       deparse.lines = deparse.lines, drop.deparse.attr = drop.deparse.attr, formatNum = formatNum)
}

.strOption <- function(name) c(getOption("str"), strOptions())[[name]]

str.default <- function(object, max.level = NA, vec.len = .strOption("vec.len"), digits.d = .strOption("digits.d"),
                        nchar.max = 128, give.attr = TRUE, drop.deparse.attr = .strOption("drop.deparse.attr"),
                        give.head = TRUE, give.length = give.head, width = getOption("width"), nest.lev = 0,
                        indent.str = paste(rep.int(" ", max(0, nest.lev + 1)), collapse = ".."),
                        comp.str = "$ ", no.list = FALSE, envir = baseenv(),
                        strict.width = .strOption("strict.width"), formatNum = .strOption("formatNum"),
                        list.len = .strOption("list.len"), deparse.lines = .strOption("deparse.lines"), ...) {
  # What the parts of the object inherit, under the names of the arguments.
  settings <- list(max.level = max.level, vec.len = vec.len, digits.d = digits.d, nchar.max = nchar.max,
                   give.attr = give.attr, drop.deparse.attr = drop.deparse.attr, give.head = give.head,
                   give.length = give.length, width = width, nest.lev = nest.lev, indent.str = indent.str,
                   strict.width = "no", formatNum = formatNum, list.len = list.len, deparse.lines = deparse.lines)
  fillsLine <- missing(vec.len)
  strict.width <- match.arg(strict.width, c("no", "cut", "wrap"))
  if (strict.width == "no") .strObject(object, settings, comp.str, no.list, fillsLine)
  else {
    lines <- capture.output(.strObject(object, settings, comp.str, no.list, fillsLine))
    writeLines(.strFitted(lines, width, strict.width))
  }
  invisible()
}

.strFitted <- function(lines, width, method) {
  fit <- function(line) {
    if (nchar(line, "width") <= width) line
    else if (method == "wrap") strwrap(line, width = width, exdent = 3L)
    else if (endsWith(line, "\"") || endsWith(line, "__truncated__")) paste0(strtrim(line, width - 3L), "\"..")
    else paste0(strtrim(line, width - 2L), "..")
  }
  unlist(lapply(lines, fit))
}

.strObject <- function(object, settings, marker, isBare, fillsLine) {
  if (isS4(object)) return(.strInstance(object, settings))
  shown <- "names"
  if (is.null(object)) cat(" NULL\n")
  else if (is.list(object)) {
    .strList(object, settings, marker, isBare)
    if (is.data.frame(object)) shown <- c(shown, "row.names", "class")
  } else if (is.atomic(object)) shown <- .strAtomic(object, settings, fillsLine)
  else {
    cat(.strOpaque(object, settings), "\n", sep = "")
    shown <- c(shown, "srcref", if (!is.function(object)) "class")
    if (is.language(object) && is.object(object)) settings$indent.str <- paste(settings$indent.str, "..")
  }
  if (!settings$give.attr) return()
  others <- attributes(object)
  if (is.data.frame(object)) settings$give.length <- settings$give.head
  for (name in setdiff(names(others), shown)) {
    cat(settings$indent.str, "- attr(*, \"", name, "\")=", sep = "")
    .strPart(others[[name]], settings)
  }
}

# Shows a part one level deeper, through its own method.
.strPart <- function(part, settings) {
  if (missing(part)) return(cat(" symbol \n"))
  settings$nest.lev <- settings$nest.lev + 1
  settings$indent.str <- paste(settings$indent.str, "..")
  do.call(function(...) str(part, ...), settings)
}

.strComponents <- function(parts, settings, marker) {
  if (!is.na(settings$max.level) && settings$nest.lev >= settings$max.level) return()
  labels <- if (is.null(names(parts))) character(length(parts)) else format(names(parts))
  for (i in seq_len(min(length(parts), settings$list.len))) {
    cat(settings$indent.str, marker, labels[i], ":", sep = "")
    part <- parts[[i]]
    .strPart(part, settings)
  }
  if (length(parts) > settings$list.len) cat(settings$indent.str, "[list output truncated]\n")
}

.strList <- function(object, settings, marker, isBare) {
  parts <- unclass(object)
  if (length(parts) == 0L) {
    if (!is.data.frame(object)) cat(if (!is.null(names(parts))) " Named", " list()\n", sep = "")
    return()
  }
  if (!isBare) cat(if (is.pairlist(parts)) "Dotted pair list" else "List", " of ", length(parts), "\n", sep = "")
  .strComponents(parts, settings, marker)
}

.strInstance <- function(object, settings) {
  slots <- slotNames(object)
  values <- lapply(slots, function(name) slot(object, name))
  names(values) <- slots
  cat("Formal class '", class(object), "' [package \"", attr(class(object), "package"), "\"] with ",
      length(slots), if (length(slots) == 1L) " slot\n" else " slots\n", sep = "")
  settings$indent.str <- paste(settings$indent.str, "..")
  .strComponents(values, settings, "@ ")
}

.strClasses <- function(object) {
  classes <- oldClass(object)
  if (is.null(classes)) return("")
  paste0(if (length(classes) > 1L) "Classes " else "Class ", paste0("'", classes, "'", collapse = ", "), " ")
}

# The line for a function, an environment or a piece of language.
.strOpaque <- function(object, settings) {
  if (is.function(object)) {
    outline <- args(object)
    if (is.null(outline)) return(paste0(deparse(object), " "))
    heading <- deparse(outline)
    return(paste0(paste(heading[-length(heading)], collapse = "\n"), " "))
  }
  if (is.environment(object)) return(paste0(.strClasses(object), .environmentLabel(object), " "))
  if (is.name(object)) return(paste(" symbol", as.character(object)))
  code <- object
  if (is.expression(code) && length(code) > 0.75 * settings$vec.len) code <- code[seq_len(round(0.75 * settings$vec.len))]
  lines <- deparse(code, width.cutoff = min(500L, max(20L, settings$width - 10L)),
                   control = c("keepInteger", "keepNA", "niceNames", if (!settings$drop.deparse.attr) "showAttributes"),
                   nlines = if (is.null(settings$deparse.lines)) -1L else settings$deparse.lines)
  text <- if (!inherits(unclass(code), "{")) paste(lines, collapse = " ")
          else paste0("{  ", paste(trimws(lines[-c(1L, length(lines))]), collapse = "; "), " }")
  kind <- if (is.expression(object)) " " else if (mode(object) == "(") " language, mode \"(\":" else " language"
  paste0(.strClasses(object), kind, " ", .strTruncated(text, settings$nchar.max), if (length(code) < length(object)) " ...")
}

str.data.frame <- function(object, ..., give.length = FALSE) {
  others <- setdiff(class(object), "data.frame")
  if (length(others) > 0L) cat("Classes", paste(sQuote(others), collapse = ", "), "and ")
  count <- length(unclass(object))
  cat("'data.frame':\t", nrow(object), " obs. of  ", count, if (count == 1L) " variable" else " variables",
      if (count > 0L) ":", "\n", sep = "")
  str.default(object, ..., give.length = give.length, no.list = TRUE)
}

str.POSIXt <- function(object, ..., give.length = TRUE, give.head = TRUE, vec.len = .strOption("vec.len"),
                       width = getOption("width")) {
  count <- length(object)
  if (count == 0L) return(str.default(object, ...))
  heading <- paste0(" ", oldClass(object)[1L], if (give.length) paste0("[1:", count, "]"), ", format: ")
  texts <- format(object[seq_len(min(count, 1000L))])
  if (give.head) cat(heading)
  shown <- if (missing(vec.len)) .strFitting(texts, width) else min(vec.len, 2L)
  cat(.strStrings(texts, shown, 128L), "\n", sep = "")
}

str.Date <- function(object, ...) str.POSIXt(object, ...)

#' The names of some objects of an environment, which print with their structure.
ls.str <- function(pos = -1, name, envir, all.names = FALSE, pattern, mode = "any") {
  if (missing(envir)) {
    place <- if (missing(name)) pos else name
    envir <- if (is.numeric(place) && place == -1) parent.frame() else as.environment(place)
  }
  found <- ls(envir, all.names = all.names)
  if (!missing(pattern)) found <- grep(pattern, found, value = TRUE)
  found <- found[vapply(found, exists, NA, envir = envir, mode = mode, inherits = FALSE)]
  structure(found, envir = envir, mode = mode, class = "ls_str")
}

#' `ls.str` for functions.
lsf.str <- function(pos = -1, envir, ...) {
  if (missing(envir)) envir <- if (is.numeric(pos) && pos == -1) parent.frame() else as.environment(pos)
  ls.str(envir = envir, mode = "function", ...)
}

print.ls_str <- function(x, max.level = 1, give.attr = FALSE, ..., digits = .strOption("digits.d")) {
  for (name in unclass(x)) {
    cat(name, ": ")
    object <- get(name, envir = attr(x, "envir"), mode = attr(x, "mode"))
    str(object, max.level = max.level, give.attr = give.attr, digits.d = digits, ...)
  }
  invisible(x)
}
