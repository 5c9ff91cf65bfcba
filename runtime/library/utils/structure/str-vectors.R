# Shows an atomic vector on one line, and returns the names of the attributes that the line accounts for.
.strAtomic <- function(object, settings, fillsLine) {
  if (is.factor(object)) {
    cat(if (settings$give.head) .strLevels(object), .strElements(as.integer(object), settings), "\n", sep = "")
    return(c("levels", "class"))
  }
  heading <- if (settings$give.head) .strHeading(object, settings) else ""
  values <- as.vector(unclass(object))
  text <- if (!is.character(values)) .strElements(values, settings, .strOwnFormat(object))
          else .strStrings(values, if (fillsLine) .strFitting(values, settings$width - nchar(heading)) else settings$vec.len, settings$nchar.max)
  cat(heading, text, "\n", sep = "")
  c("dim", "class", if (inherits(object, "ts")) "tsp")
}

.strExtents <- function(object, settings) {
  extents <- dim(object)
  count <- length(unclass(object))
  if (is.null(extents)) {
    if (count == 0L) return(if (settings$give.length) "(0)" else "")
    return(if (count == 1L) "" else if (settings$give.length) paste0(" [1:", count, "]") else " ")
  }
  ranges <- paste0(ifelse(extents > 1L, "1:", ""), extents, ifelse(extents == 0L, " ", ""), collapse = ", ")
  paste0(if (count > 0L) " ", "[", ranges, if (length(extents) == 1L) "(1d)", "]")
}

.strHeading <- function(object, settings) {
  extents <- .strExtents(object, settings)
  if (inherits(object, "ts") && is.numeric(object)) {
    times <- vapply(attr(object, "tsp")[1:2], format, "", digits = settings$digits.d)
    return(paste0(" Time-Series", extents, " from ", times[1L], " to ", times[2L], ": "))
  }
  type <- c(logical = "logi", integer = "int", double = "num", complex = "cplx", character = "chr", raw = "raw")
  paste0(" ", if (is.object(object)) paste0("'", oldClass(object)[1L], "' "),
         if (is.null(dim(object)) && !is.null(names(object))) "Named ", type[[typeof(object)]], extents, " ")
}

.strLevels <- function(object) {
  labels <- encodeString(levels(object), quote = "\"")
  count <- length(labels)
  ends <- cumsum(nchar(labels, "width") + 1L)
  shown <- if (count <= 1L || ends[count] <= 13L) count else which(ends > 13L)[1L]
  labels <- c(labels[seq_len(shown)], if (shown < count) "..")
  paste0(if (is.ordered(object)) " Ord.factor" else " Factor", if (!is.null(dim(object))) sub(" ", "", .strExtents(object)),
         " w/ ", count, if (count == 1L) " level" else " levels", if (count > 0L) " ",
         paste(labels, collapse = if (is.ordered(object)) "<" else ","), ": ")
}

.strJoined <- function(texts, count) paste(c(texts, if (length(texts) < count) "..."), collapse = " ")

# Whether the first numbers are shown in full by few digits, so that more of them fit.
.strAreShort <- function(values, settings) {
  sizes <- abs(values[seq_len(min(length(values), round(2.5 * settings$vec.len)))])
  sizes <- sizes[!is.na(sizes) & sizes != 0]
  all(sizes > 1e-10 & sizes < 1e10 & abs(sizes - signif(sizes, settings$digits.d)) <= 9e-16 * sizes)
}

# A function that formats the first elements by the object's own method, or NULL if its class has none.
.strOwnFormat <- function(object) {
  if (!is.object(object) || !is.null(dim(object)) || inherits(object, c("AsIs", "difftime"))) return(NULL)
  if (is.null(getS3method("format", oldClass(object)[1L], optional = TRUE))) return(NULL)
  if (inherits(object[1L], oldClass(object)[1L])) function(count) format(object[seq_len(count)])
}

.strElements <- function(values, settings, ownFormat = NULL) {
  share <- switch(typeof(values), logical = 1.5, integer = 2.5, complex = 0.75, raw = 1,
                  if (.strAreShort(values, settings)) 2.5 else 1.25)
  first <- values[seq_len(min(length(values), round(share * settings$vec.len)))]
  texts <- if (!is.null(ownFormat)) ownFormat(length(first))
           else if (is.raw(first)) format(first)
           else settings$formatNum(first, digits = settings$digits.d)
  .strJoined(texts, length(values))
}

# How many strings fit into some columns.
.strFitting <- function(values, columns) {
  widths <- nchar(values[seq_len(min(length(values), max(1L, columns)))], "width")
  max(1L, sum(cumsum(widths + 3L) < columns - 3L))
}

.strTruncated <- function(texts, most, closer = "") {
  long <- nchar(texts, "width") > most
  texts[long] <- paste0(strtrim(texts[long], most - 16L), closer, "| __truncated__")
  texts
}

.strStrings <- function(values, shown, most) {
  first <- encodeString(values[seq_len(min(length(values), shown))], quote = "\"")
  .strJoined(.strTruncated(first, most, "\""), length(values))
}
