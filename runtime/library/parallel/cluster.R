# A cluster is a list of nodes. Each has its `rank` and the `group`, an environment that they share.

#' Starts `spec` workers that keep their variables between calls. They are threads that start empty, or with
#' `type = "FORK"` as copies of this session. With `type = "redis"` they are the `esjay worker` processes that
#' serve `queue` at `url`. What they print is dropped, unless `outfile` is a file, or "" for the console.
makeCluster <- function(spec, type = "PSOCK", ..., url = Sys.getenv("ESJAY_REDIS_URL"), queue = "default",
                        outfile = NULL) {
    if (...length() > 0L) stop("the only options of a cluster are 'url', 'queue' and 'outfile'")
    type <- match.arg(type, c("PSOCK", "SOCK", "FORK", "redis"))
    if (!is.null(outfile) && !(is.character(outfile) && length(outfile) == 1L)) stop("'outfile' must be one string")
    count <- if (!missing(spec)) .nodeCount(spec)
    if (type == "redis") {
        # The call is left out of an error, since it may hold a password.
        id <- .withoutCall(.joinQueue(url, queue))
        if (.groupSize(id) == 0) message("no worker serves the queue '", queue, "' yet: tasks will wait for one")
        if (is.null(count)) count <- max(1L, .groupSize(id))
    } else {
        if (!missing(url) || !missing(queue)) stop("'url' and 'queue' need type = \"redis\"")
        if (is.null(count)) stop("'spec' must give the number of workers")
        id <- .startNodes(count)
    }
    group <- list2env(list(id = id, isQueue = type == "redis", outfile = outfile, stream = NULL), parent = emptyenv())
    nodes <- lapply(seq_len(count), function(rank) structure(list(rank = rank, group = group), class = "clusterNode"))
    cl <- structure(nodes, class = "cluster")
    if (type == "FORK") clusterCall(cl, .adoptWorkspace, .copyWorkspace())
    cl
}

#' A cluster of threads that start empty: see `makeCluster`.
makePSOCKcluster <- function(names, ...) makeCluster(names, "PSOCK", ...)

#' A cluster of threads that start as copies of this session: see `makeCluster`.
makeForkCluster <- function(nnodes = getOption("mc.cores", 2L), ...) makeCluster(nnodes, "FORK", ...)

.nodeCount <- function(spec) {
    if (is.character(spec) && !all(spec %in% c("localhost", "127.0.0.1")))
        stop("workers on other machines need type = \"redis\"", call. = FALSE)
    .checkThreadCount(if (is.character(spec)) length(spec) else spec, "spec")
}

#' Ends a cluster's threads, or leaves its queue.
stopCluster <- function(cl = NULL) {
    cl <- .clusterOrDefault(cl)
    if (identical(cl, getDefaultCluster())) setDefaultCluster(NULL)
    invisible(.stopGroup(cl[[1L]]$group$id))
}

.clusterDefaults <- new.env()

#' Chooses the cluster that is used where `cl` is NULL.
setDefaultCluster <- function(cl = NULL) {
    assign("cluster", if (!is.null(cl)) .clusterOrDefault(cl), envir = .clusterDefaults)
    invisible(NULL)
}

#' The cluster that is used where `cl` is NULL, if there is one.
getDefaultCluster <- function() .clusterDefaults$cluster

.clusterOrDefault <- function(cl) {
    if (is.null(cl)) cl <- getDefaultCluster()
    if (is.null(cl)) stop("no cluster 'cl' supplied and none is registered", call. = FALSE)
    if (!inherits(cl, "cluster") || length(cl) == 0L) stop("not a valid cluster", call. = FALSE)
    cl
}

#' Some of the nodes of a cluster of threads.
`[.cluster` <- function(x, i) {
    nodes <- unclass(x)[i]
    if (any(vapply(nodes, is.null, NA))) stop("the cluster has no such node")
    if (length(nodes) > 0L && nodes[[1L]]$group$isQueue) stop("the workers of a queue cannot be addressed singly")
    structure(nodes, class = class(x))
}

#' Says how many nodes a cluster has, and of what kind.
print.cluster <- function(x, ...) {
    kind <- if (length(x) > 0L && x[[1L]]$group$isQueue) "Redis" else "thread"
    cat(kind, " cluster with ", length(x), if (length(x) == 1L) " node\n" else " nodes\n", sep = "")
    invisible(x)
}

.ranksOf <- function(cl) vapply(unclass(cl), function(node) node$rank, 0L)

.outputHandler <- function(group) {
    if (identical(group$outfile, "")) return(.showOnConsole)
    function(output, messages) {
        if (!is.null(group$outfile)) cat(output, messages, sep = "", file = group$outfile, append = TRUE)
    }
}

# Gives each node its input. Of a queue's workers one answers, and the others catch up before their next task.
.onEachNode <- function(cl, work, inputs) {
    group <- cl[[1L]]$group
    ranks <- if (group$isQueue) 1L else .ranksOf(cl)
    inputs <- rep_len(inputs, length(ranks))
    sizes <- rep(1L, length(ranks))
    outcomes <- .withoutCall(.runTasks(group$id, list(run = work), inputs, ranks, sizes, .outputHandler(group), TRUE))
    for (k in seq_along(outcomes)) {
        if (is.null(outcomes[[k]]$failure)) next
        .forgetLastSetUp(group$id)
        stop("node ", ranks[k], " produced an error: ", outcomes[[k]]$failure, call. = FALSE)
    }
    lapply(outcomes, function(outcome) outcome$result)
}

#' Calls a function with the same arguments on every node, and gives a list of the values. A queue gives one.
clusterCall <- function(cl = NULL, fun, ...) {
    .onEachNode(.clusterOrDefault(cl), .onArgumentList(match.fun(fun)), list(list(...)))
}

#' Evaluates an expression at the top level of every node, and gives a list of the values.
clusterEvalQ <- function(cl = NULL, expr) clusterCall(cl, .evalAtTopLevel, substitute(expr))

#' Copies the variables that `varlist` names to the top level of every node.
clusterExport <- function(cl = NULL, varlist, envir = .GlobalEnv) {
    if (!is.character(varlist)) stop("'varlist' must be a character vector of names")
    clusterCall(cl, .assignGlobally, sapply(varlist, get, envir = envir, simplify = FALSE))
    invisible(NULL)
}

.assignGlobally <- function(variables) {
    list2env(variables, globalenv())
    NULL
}

#' Seeds a cluster: each node, and each element of the calls that follow, gets its own stream of the generator
#' "L'Ecuyer-CMRG". Results then do not depend on the number of workers.
clusterSetRNGStream <- function(cl = NULL, iseed = NULL) {
    cl <- .clusterOrDefault(cl)
    state <- .randomState()
    on.exit(.setRandomState(state))
    if (is.null(iseed)) RNGkind("L'Ecuyer-CMRG") else set.seed(iseed, kind = "L'Ecuyer-CMRG")
    seed <- .randomState()
    .onEachNode(cl, .setRandomState, .streamsFrom(seed, length(cl)))
    # Elements take the second substream of each stream, which no node reaches.
    assign("stream", nextRNGSubStream(seed), envir = cl[[1L]]$group)
    invisible(NULL)
}

#' Splits a vector into one run for each node.
clusterSplit <- function(cl = NULL, seq) {
    lapply(splitIndices(length(seq), length(.clusterOrDefault(cl))), function(indices) seq[indices])
}
