#' As `lapply`, on `mc.cores` threads that each get a copy of the session. An element that fails gives a
#' "try-error", with a warning. After `set.seed`, results do not depend on `mc.cores`.
mclapply <- function(X, FUN, ..., mc.preschedule = TRUE, mc.set.seed = TRUE, mc.silent = FALSE,
                     mc.cores = getOption("mc.cores", 2L), mc.cleanup = TRUE, mc.allow.recursive = TRUE,
                     affinity.list = NULL) {
    work <- .withArguments(match.fun(FUN))(...)
    cores <- .checkThreadCount(mc.cores, "mc.cores")
    if (!is.null(affinity.list)) stop("'affinity.list' is not supported")
    if (!isTRUE(mc.cleanup)) stop("only 'mc.cleanup = TRUE' is supported")
    elements <- .elementsOf(X)
    if (length(elements) == 0L) return(lapply(elements, identity))

    plan <- .planSeeds(length(elements), mc.set.seed)
    staysHere <- cores == 1L || is.na(detectCores()) || (.isWorker() && !isTRUE(mc.allow.recursive))
    run <- if (staysHere) .applySeeded(work, elements, plan$seeds)
        else .applyOnPool(work, elements, plan$seeds, cores, mc.preschedule, mc.silent)
    if (run$drew) .setRandomState(plan$nextState)
    structure(run$values, names = names(elements))
}

#' As `mapply`, on several threads: see `mclapply`.
mcmapply <- function(FUN, ..., MoreArgs = NULL, SIMPLIFY = TRUE, USE.NAMES = TRUE, mc.preschedule = TRUE,
                     mc.set.seed = TRUE, mc.silent = FALSE, mc.cores = getOption("mc.cores", 2L),
                     mc.cleanup = TRUE, affinity.list = NULL) {
    values <- mclapply(
        mapply(FUN = list, ..., SIMPLIFY = FALSE, USE.NAMES = USE.NAMES), .onArgumentList(match.fun(FUN), MoreArgs),
        mc.preschedule = mc.preschedule, mc.set.seed = mc.set.seed, mc.silent = mc.silent, mc.cores = mc.cores,
        mc.cleanup = mc.cleanup, affinity.list = affinity.list
    )
    .simplified(values, SIMPLIFY)
}

#' As `Map`, on several threads: see `mclapply`.
mcMap <- function(f, ...) mcmapply(FUN = match.fun(f), ..., SIMPLIFY = FALSE)

#' Calls a vectorised function on one part of `v` in each of `mc.cores` threads, and joins the results.
pvec <- function(v, FUN, ..., mc.set.seed = TRUE, mc.silent = FALSE, mc.cores = getOption("mc.cores", 2L),
                 mc.cleanup = TRUE) {
    if (!is.vector(v)) stop("'v' must be a vector")
    work <- .withArguments(match.fun(FUN))(...)
    cores <- min(.checkThreadCount(mc.cores, "mc.cores"), length(v))
    if (cores <= 1L) return(work(v))
    parts <- lapply(splitIndices(length(v), cores), function(indices) v[indices])
    values <- mclapply(parts, work, mc.set.seed = mc.set.seed, mc.silent = mc.silent, mc.cores = cores,
                       mc.cleanup = mc.cleanup)
    for (value in values) if (inherits(value, "try-error")) stop(attr(value, "condition"))
    joined <- do.call(c, values)
    if (length(joined) != length(v)) warning("'FUN' did not give one result for each element of 'v'")
    joined
}

# The elements' `seeds`, and the caller's `nextState` if they use them. The kind of generator is kept, so that
# `set.seed` within an element gives what it would under `lapply`.
.planSeeds <- function(count, differ) {
    state <- .randomState()
    if (!differ) return(list(seeds = rep(list(state), count), nextState = state))
    if (RNGkind()[1L] == "L'Ecuyer-CMRG") {
        streams <- .streamsFrom(nextRNGStream(state), count + 1L)
        return(list(seeds = streams[seq_len(count)], nextState = streams[[count + 1L]]))
    }
    on.exit(.setRandomState(state))
    seeds <- as.list(sample.int(.Machine$integer.max, count))
    list(seeds = seeds, nextState = .randomState())
}

.applyOnPool <- function(work, elements, seeds, cores, inChunks, isSilent) {
    count <- length(elements)
    chunks <- splitIndices(count, if (inChunks) min(count, cores * .tasksPerWorker) else count)
    show <- function(output, messages) .showOnConsole(if (isSilent) "" else output, messages)
    run <- .runChunks(.threadPool(cores), work, elements, seeds, chunks, NA, show, .copyWorkspace())
    failed <- .failedAmong(run$attempts)
    if (length(failed) > 0L) warning(.describeErrors(run$attempts, failed), call. = FALSE)
    valueOf <- function(attempt) if (is.null(attempt$error)) attempt$value else try(stop(attempt$error), silent = TRUE)
    list(values = lapply(run$attempts, valueOf), drew = run$drew)
}

.showOnConsole <- function(output, messages) {
    cat(output)
    cat(messages, file = stderr())
}
