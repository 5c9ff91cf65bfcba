#' Opens a connection or a similar object.
open <- function(con, ...) UseMethod("open")

#' Closes a connection or a similar object.
close <- function(con, ...) UseMethod("close")

#' Sends on buffered output.
flush <- function(con) UseMethod("flush")

#' Gives, and may change, the position in a connection.
seek <- function(con, ...) UseMethod("seek")

#' Cuts a file off at the current position.
truncate <- function(con, ...) UseMethod("truncate")

#' Prints a connection's description and state.
print.connection <- function(x, ...) {
    if (as.integer(x) %in% getAllConnections()) {
        cat("A connection with")
        facts <- unlist(summary.connection(x))
        print(matrix(facts, dimnames = list(names(facts), "")))
    } else {
        cat("A connection, specifically, ", sQuote(class(x)[1L]), ", but invalid.\n", sep = "")
    }
    invisible(x)
}

#' A table of the open connections, or of all.
showConnections <- function(all = FALSE) {
    numbers <- getAllConnections()
    columns <- c("description", "class", "mode", "text", "isopen", "can read", "can write")
    facts <- vapply(numbers, function(number) unlist(summary.connection(getConnection(number))), columns)
    table <- matrix(facts, ncol = length(columns), byrow = TRUE, dimnames = list(numbers, columns))
    table[all | (numbers > 2L & table[, "isopen"] == "opened"), , drop = FALSE]
}

#' Writes the elements of a vector, `ncolumns` to a line.
write <- function(x, file = "data", ncolumns = if (is.character(x)) 1 else 5, append = FALSE, sep = " ") {
    if (length(x) == 0L) return(cat("\n", file = file, append = append))
    cat(x, file = file, sep = c(rep_len(sep, ncolumns - 1), "\n"), append = append)
}
