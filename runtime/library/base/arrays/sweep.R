#' Combines each slice of an array with its own element of STATS.
sweep <- function(x, MARGIN, STATS, FUN = "-", check.margin = TRUE, ...) {
    FUN <- match.fun(FUN)
    if (is.null(dim(x))) stop("'x' must be an array or a data frame")
    slices <- slice.index(x, MARGIN)
    count <- max(slices, 0L)
    if (check.margin && count > 0L) {
        if (length(STATS) > count)
            warning("STATS is longer than the extent of 'dim(x)[MARGIN]'")
        else if (length(STATS) && count %% length(STATS) != 0L)
            warning("STATS does not recycle exactly across MARGIN")
    }
    spread <- array(STATS, count)[c(slices)]
    dim(spread) <- dim(x)
    FUN(x, spread, ...)
}

#' Centres and scales the columns of a matrix.
scale <- function(x, center = TRUE, scale = TRUE) UseMethod("scale")

scale.default <- function(x, center = TRUE, scale = TRUE) {
    x <- as.matrix(x)
    down.columns <- function(values, name) {
        if (length(values) != ncol(x))
            stop(sprintf("length of '%s' must equal the number of columns of 'x'", name))
        rep(as.vector(values), each = nrow(x))
    }
    if (is.logical(center)) center <- if (center) colMeans(x, na.rm = TRUE)
    if (!is.null(center)) x <- x - down.columns(center, "center")
    if (is.logical(scale))
        scale <- if (scale) sqrt(colSums(x^2, na.rm = TRUE) / pmax(1, colSums(!is.na(x)) - 1))
    if (!is.null(scale)) x <- x / down.columns(scale, "scale")
    attr(x, "scaled:center") <- center
    attr(x, "scaled:scale") <- scale
    x
}

#' Gives labels to the axes of an array that have none.
provideDimnames <- function(x, sep = "", base = list(LETTERS), unique = TRUE) {
    labels <- dimnames(x)
    if (is.null(labels)) labels <- vector("list", length(dim(x)))
    for (axis in which(lengths(labels) == 0L)) {
        made <- rep_len(base[[(axis - 1L) %% length(base) + 1L]], dim(x)[axis])
        labels[[axis]] <- if (unique) make.unique(made, sep = sep) else made
    }
    dimnames(x) <- labels
    x
}
