#' Centres and scales the columns of a matrix.
scale <- function(x, center = TRUE, scale = TRUE) UseMethod("scale")

scale.default <- function(x, center = TRUE, scale = TRUE) {
    x <- as.matrix(x)
    checked <- function(values, name) {
        if (length(values) != ncol(x))
            stop(sprintf("length of '%s' must equal the number of columns of 'x'", name))
        values
    }
    if (is.logical(center)) center <- if (center) colMeans(x, na.rm = TRUE)
    if (!is.null(center)) x <- sweep(x, 2L, checked(center, "center"))
    if (is.logical(scale))
        scale <- if (scale) sqrt(colSums(x^2, na.rm = TRUE) / pmax(1, colSums(!is.na(x)) - 1))
    if (!is.null(scale)) x <- sweep(x, 2L, checked(scale, "scale"), `/`)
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
