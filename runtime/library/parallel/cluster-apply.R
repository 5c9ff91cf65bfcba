# Workers may join a queue at any time, so its work is cut finely however few there are.
.leastQueuedTasks <- 128L

.takeStreams <- function(group, count) {
    if (is.null(group$stream)) return(NULL)
    streams <- .streamsFrom(group$stream, count + 1L)
    group$stream <- streams[[count + 1L]]
    streams[seq_len(count)]
}

# `nodes` gives the place in `cl` of the node for each chunk, or NA for whichever is free.
.applyOnCluster <- function(cl, work, elements, chunks, nodes) {
    if (length(elements) == 0L) return(list())
    group <- cl[[1L]]$group
    seeds <- .takeStreams(group, length(elements))
    ranks <- .ranksOf(cl)
    # Any free node might be one that a subset of the cluster leaves out.
    if (anyNA(nodes) && length(cl) < .groupSize(group$id)) nodes <- seq_along(cl)
    attempts <- .runChunks(group$id, work, elements, seeds, chunks, ranks[nodes], .outputHandler(group))$attempts
    failed <- .failedAmong(attempts)
    if (length(failed) > 0L) {
        stop(errorCondition(.describeErrors(attempts, failed), elements = failed,
                            condition = attempts[[failed[1L]]]$error, class = "clusterError"))
    }
    lapply(attempts, function(attempt) attempt$value)
}

.applySingly <- function(cl, work, elements, isBalanced) {
    cl <- .clusterOrDefault(cl)
    .applyOnCluster(cl, work, elements, as.list(seq_along(elements)), if (isBalanced) NA_integer_ else seq_along(cl))
}

.applyInChunks <- function(cl, work, X, chunk.size, isBalanced) {
    cl <- .clusterOrDefault(cl)
    elements <- .elementsOf(X)
    count <- length(elements)
    chunkCount <- if (!is.null(chunk.size)) ceiling(count / max(1L, .checkCount(chunk.size, "chunk.size", 0)))
        else max(length(cl) * .tasksPerWorker, if (cl[[1L]]$group$isQueue) .leastQueuedTasks)
    chunks <- splitIndices(count, min(count, chunkCount))
    nodes <- if (isBalanced) NA_integer_ else rep(seq_along(cl), lengths(splitIndices(length(chunks), length(cl))))
    structure(.applyOnCluster(cl, work, elements, chunks, nodes), names = names(elements))
}

.namedAsSapply <- function(values, X, USE.NAMES) {
    if (USE.NAMES && is.character(X) && is.null(names(values))) names(values) <- X
    values
}

#' Calls a function on each element, giving the elements to the nodes in turn.
clusterApply <- function(cl = NULL, x, fun, ...) {
    .applySingly(cl, .withArguments(match.fun(fun))(...), .elementsOf(x), FALSE)
}

#' Calls a function on each element, on whichever node is free.
clusterApplyLB <- function(cl = NULL, x, fun, ...) {
    .applySingly(cl, .withArguments(match.fun(fun))(...), .elementsOf(x), TRUE)
}

#' As `mapply`, on a cluster. Without `RECYCLE`, the shortest argument sets the length.
clusterMap <- function(cl = NULL, fun, ..., MoreArgs = NULL, RECYCLE = TRUE, SIMPLIFY = FALSE, USE.NAMES = TRUE,
                       .scheduling = c("static", "dynamic")) {
    isBalanced <- match.arg(.scheduling) == "dynamic"
    vectors <- list(...)
    if (length(vectors) == 0L) stop("need at least one argument")
    if (!RECYCLE) vectors <- lapply(vectors, `[`, seq_len(min(lengths(vectors))))
    elements <- do.call(mapply, c(list(FUN = list, SIMPLIFY = FALSE, USE.NAMES = USE.NAMES), vectors), quote = TRUE)
    values <- .applySingly(cl, .onArgumentList(match.fun(fun), MoreArgs), elements, isBalanced)
    .simplified(structure(values, names = names(elements)), SIMPLIFY)
}

#' As `lapply`, on a cluster. An error in an element stops the call, and says which it was.
parLapply <- function(cl = NULL, X, fun, ..., chunk.size = NULL) {
    .applyInChunks(cl, .withArguments(match.fun(fun))(...), X, chunk.size, FALSE)
}

#' As `parLapply`, giving each chunk to whichever node is free.
parLapplyLB <- function(cl = NULL, X, fun, ..., chunk.size = NULL) {
    .applyInChunks(cl, .withArguments(match.fun(fun))(...), X, chunk.size, TRUE)
}

#' As `sapply`, on a cluster.
parSapply <- function(cl = NULL, X, FUN, ..., simplify = TRUE, USE.NAMES = TRUE, chunk.size = NULL) {
    values <- .applyInChunks(cl, .withArguments(match.fun(FUN))(...), X, chunk.size, FALSE)
    .simplified(.namedAsSapply(values, X, USE.NAMES), simplify)
}

#' As `parSapply`, giving each chunk to whichever node is free.
parSapplyLB <- function(cl = NULL, X, FUN, ..., simplify = TRUE, USE.NAMES = TRUE, chunk.size = NULL) {
    values <- .applyInChunks(cl, .withArguments(match.fun(FUN))(...), X, chunk.size, TRUE)
    .simplified(.namedAsSapply(values, X, USE.NAMES), simplify)
}

.slicesOf <- function(X, MARGIN) {
    slices <- list()
    apply(X, MARGIN, function(slice) {
        slices[[length(slices) + 1L]] <<- slice
        NULL
    })
    slices
}

#' As `apply`, on a cluster.
parApply <- function(cl = NULL, X, MARGIN, FUN, ..., chunk.size = NULL) {
    values <- .applyInChunks(cl, .withArguments(match.fun(FUN))(...), .slicesOf(X, MARGIN), chunk.size, FALSE)
    # `apply` visits the slices in the same order again, and arranges their values.
    visited <- 0L
    apply(X, MARGIN, function(slice) values[[visited <<- visited + 1L]])
}

#' Calls a function on each row of a matrix, on a cluster, and joins the values in a vector.
parRapply <- function(cl = NULL, x, FUN, ..., chunk.size = NULL) {
    c(parApply(cl = cl, X = x, MARGIN = 1L, FUN = FUN, ..., chunk.size = chunk.size))
}

#' Calls a function on each column of a matrix, on a cluster, and joins the values in a vector.
parCapply <- function(cl = NULL, x, FUN, ..., chunk.size = NULL) {
    c(parApply(cl = cl, X = x, MARGIN = 2L, FUN = FUN, ..., chunk.size = chunk.size))
}
