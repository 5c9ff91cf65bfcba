# stderr: Second argument (the name of the C routine) missing in .Internal
# The example of the S-PLUS help page for Internal.
text <- "function(x) .Internal(func(x))"
class(try(parse(text = text)))
set.parse.mode(-1)
pmode <- set.parse.mode("R")
pmode
set.parse.mode(-1)
func <- function(x) .Internal(func(x))
func
my_name <- 3
get("my_name")
previous <- set.parse.mode("Splus")
previous
my_4
my
