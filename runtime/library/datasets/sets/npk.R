# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
npk <- structure(list(block = structure(as.integer(c(1,1,1,1,2,2,2,2,3,3,3,3,4,4,4,4,5,5,5,5,6,6,6,6)),
 levels = c("1","2","3","4","5","6"),class = "factor"),N = structure(as.integer(c(1,2,1,2,2,2,1,1,1,2,2,1,2,
 2,1,1,2,1,2,1,2,2,1,1)),levels = c("0","1"),class = "factor"),P = structure(as.integer(c(2,2,1,1,1,2,1,2,2,
 2,1,1,1,2,1,2,2,1,1,2,1,2,2,1)),levels = c("0","1"),class = "factor"),K = structure(as.integer(c(2,1,1,2,1,
 2,2,1,1,2,1,2,1,2,2,1,1,1,2,2,2,1,2,1)),levels = c("0","1"),class = "factor"),yield = c(49.5,62.8,46.8,57,
 59.8,58.5,55.5,56,62.8,55.8,69.5,55,62,48.8,45.5,44.2,52,51.5,49.8,48.8,57.2,59,53.2,56)),row.names = 1:24,
 class = "data.frame")
