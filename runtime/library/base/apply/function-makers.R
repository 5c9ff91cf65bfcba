#' A function that gives the opposite answer.
Negate <- function(f) {
  f <- match.fun(f)
  function(...) !f(...)
}

#' A function with the same arguments that loops over some of them, as mapply does.
Vectorize <- function(FUN, vectorize.args = arg.names, SIMPLIFY = TRUE, USE.NAMES = TRUE) {
  arg.names <- setdiff(names(formals(FUN)), "...")
  vectorize.args <- as.character(vectorize.args)
  if (length(vectorize.args) == 0L) return(FUN)
  if (!all(vectorize.args %in% arg.names)) stop("must specify names of formal arguments for 'vectorize'")
  settings <- list(SIMPLIFY = SIMPLIFY, USE.NAMES = USE.NAMES)
  # The looping is done out here, where no argument of FUN can hide a name that it needs.
  .loopOver <- function(frame) {
    given <- Filter(function(name) !eval(call("missing", as.name(name)), frame), arg.names)
    extra <- if ("..." %in% names(formals(FUN))) eval(quote(list(...)), frame)
    values <- mget(given, envir = frame)
    loops <- given %in% vectorize.args
    if (!any(loops)) return(do.call(FUN, c(values, extra), quote = TRUE))
    do.call(mapply, c(list(FUN), values[loops], list(MoreArgs = c(values[!loops], extra)), settings), quote = TRUE)
  }
  vectorized <- function() .loopOver(environment())
  formals(vectorized) <- formals(FUN)
  vectorized
}
