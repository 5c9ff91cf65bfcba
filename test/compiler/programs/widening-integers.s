factorial.of <- function(n) if(n <= 1) 1 else n * factorial.of(n - 1)
factorial.of(20)
