# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
BOD <- structure(list(Time = c(1,2,3,4,5,7),demand = c(8.3,10.3,19,16,15.6,19.8)),class = "data.frame",
 row.names = as.integer(c(NA,-6)),reference = "A1.4, p. 270")
