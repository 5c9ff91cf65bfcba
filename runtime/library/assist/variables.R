# The variables of a model, gathered so that a fit does not depend on what later happens to them.

.frameOf <- function(columns, count) structure(columns, class = "data.frame", row.names = seq_len(count))

.pointCount <- function(points) if (is.list(points) && !is.data.frame(points) && length(points) > 0L) NROW(points[[1L]]) else NROW(points)

# Some rows of a vector, of a matrix, or of each element of a list.
.pointRows <- function(points, rows) {
  if (length(dim(points)) == 2L) return(points[rows, , drop = FALSE])
  if (is.list(points)) lapply(points, .pointRows, rows) else points[rows]
}

# A frame number, which `sys.parent()` gives, stands for no data.
.splineData <- function(data) if (length(data) == 0L && !is.environment(data) || .isNumber(data)) NULL else .asFitData(data)

.withScope <- function(formula, scope) structure(formula, .Environment = scope)

# The variables that have a value for each of `count` rows. Other names stay in `scope`, as constants.
.gatherRows <- function(names, data, scope, count) {
  found <- lapply(structure(names, names = names), function(name) tryCatch(eval(as.name(name), data, scope), error = function(e) NULL))
  isRowwise <- function(value) (is.atomic(value) || is.list(value)) && !is.null(value) && .pointCount(value) == count
  frame <- .frameOf(found[vapply(found, isRowwise, NA)], count)
  if (is.data.frame(data) && nrow(data) == count) attr(frame, "row.names") <- attr(data, "row.names")
  frame
}

.refuseIncomplete <- function(frame) {
  incomplete <- names(frame)[vapply(frame, function(variable) is.atomic(variable) && anyNA(variable), NA)]
  if (length(incomplete) > 0L) stop("missing values are not allowed, but occur in ", toString(incomplete), call. = FALSE)
  frame
}

.subsetRows <- function(subset, frame) {
  all <- seq_len(nrow(frame))
  if (is.null(subset)) return(all)
  rows <- if (is.character(subset)) match(subset, row.names(frame)) else all[if (is.logical(subset)) subset & !is.na(subset) else subset]
  if (anyNA(rows) || length(rows) == 0L) stop("'subset' must choose some of the rows of the data", call. = FALSE)
  rows
}

# A square matrix is a kernel or a covariance, and loses columns as well.
.chosenRows <- function(variable, rows, count) {
  if (.isSquare(variable, count)) variable[rows, rows, drop = FALSE] else .pointRows(variable, rows)
}

.checkedNewData <- function(newdata, needed = NULL) {
  if (!is.list(newdata)) stop("'newdata' must be a data frame", call. = FALSE)
  absent <- setdiff(needed, names(newdata))
  if (length(absent) > 0L) stop("'newdata' lacks ", toString(absent), call. = FALSE)
  if (!is.data.frame(newdata)) {
    counts <- unique(vapply(newdata, .pointCount, 0))
    if (length(counts) != 1L) stop("the variables of 'newdata' must have the same length", call. = FALSE)
    newdata <- .frameOf(newdata, counts)
  }
  .refuseIncomplete(newdata[needed])
  newdata
}

# The minimum and the range of each column of each numeric variable.
.unitMaps <- function(frame) {
  lapply(Filter(is.numeric, as.list(frame)), function(variable) {
    limits <- apply(as.matrix(variable), 2L, range)
    list(origin = limits[1L, ], width = ifelse(limits[2L, ] > limits[1L, ], limits[2L, ] - limits[1L, ], 1))
  })
}

.mappedToUnit <- function(frame, maps) {
  variables <- as.list(frame)
  for (name in intersect(names(maps), names(variables))) {
    count <- NROW(variables[[name]])
    variables[[name]] <- (variables[[name]] - rep(maps[[name]]$origin, each = count)) / rep(maps[[name]]$width, each = count)
  }
  variables
}
