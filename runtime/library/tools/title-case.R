# Words that are in lower case unless they start the title or follow a colon, a dash or a quotation mark.
.minorWords <- c("a", "an", "and", "are", "as", "at", "be", "but", "by", "en", "for", "from", "if", "in", "into", "is",
                 "nor", "not", "of", "on", "or", "per", "so", "than", "that", "the", "to", "v", "v.", "via", "vs", "vs.", "with")

# Words that keep the case they were given.
.neutralWords <- c("above", "after", "all", "along", "also", "among", "any", "both", "can", "few", "it", "less", "log",
                   "many", "may", "more", "over", "some", "their", "then", "this", "under", "until", "using", "von",
                   "when", "where", "which", "will", "without", "yet", "you", "your")

#' Capitalises the words of English titles, except minor words, single letters and words with inner capitals.
toTitleCase <- function(text) {
  if (!is.character(text)) stop("'text' must be a character vector")
  vapply(text, .titleCase, "", USE.NAMES = FALSE)
}

.titleCase <- function(title) {
  if (is.na(title) || !nzchar(title)) return(title)
  pieces <- regmatches(title, gregexpr("[-/()\"[:space:]]|[^-/()\"[:space:]]+", title))[[1L]]
  before <- substring(title, 1L, cumsum(nchar(pieces)) - nchar(pieces))
  opens <- !nzchar(before) | grepl("([-:] +|(^| )\")$", before)
  isKept <- nchar(pieces) == 1L | pieces %in% .neutralWords | grepl("^.+[[:upper:]]", pieces)
  isMinor <- tolower(pieces) %in% .minorWords & !opens
  capitalised <- sub("^(['`]?)(.)", "\\1\\U\\2", pieces, perl = TRUE)
  paste(ifelse(isMinor, tolower(pieces), ifelse(isKept, pieces, capitalised)), collapse = "")
}
