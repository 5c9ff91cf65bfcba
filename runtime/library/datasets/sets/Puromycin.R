# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
Puromycin <- structure(list(conc = c(0.02,0.02,0.06,0.06,0.11,0.11,0.22,0.22,0.56,0.56,1.1,1.1,0.02,0.02,
 0.06,0.06,0.11,0.11,0.22,0.22,0.56,0.56,1.1),rate = c(76,47,97,107,123,139,159,152,191,201,207,200,67,51,
 84,86,98,115,131,124,144,158,160),state = structure(as.integer(c(1,1,1,1,1,1,1,1,1,1,1,1,2,2,2,2,2,2,2,2,2,
 2,2)),levels = c("treated","untreated"),class = "factor")),row.names = 1:23,class = "data.frame",
 reference = "A1.3, p. 269")
