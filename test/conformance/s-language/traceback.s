# stderr: Object "weird.variable" not found
# The example of the S-PLUS help page for traceback. For() lets the script outlive the error.
f1 <- function(x) { y <- x + 4; f2(y) }
f2 <- function(x) weird.variable + x
invisible(For(1, f1(5)))
shown <- traceback()
saved <- last.dump
length(saved)
shown <- traceback(saved, print = F)
cat("again\n")
shown <- traceback(saved)
