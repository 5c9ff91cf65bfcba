# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
warpbreaks <- structure(list(breaks = c(26,30,54,25,70,52,51,26,67,18,21,29,17,12,18,35,30,36,36,21,24,18,
 10,43,28,15,26,27,14,29,19,29,31,41,20,44,42,26,19,16,39,28,21,39,29,20,21,24,17,13,15,15,16,28),
 wool = structure(as.integer(c(1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,2,2,2,2,2,2,2,2,2,2,2,
 2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2)),levels = c("A","B"),class = "factor"),tension = structure(as.integer(c(1,
 1,1,1,1,1,1,1,1,2,2,2,2,2,2,2,2,2,3,3,3,3,3,3,3,3,3,1,1,1,1,1,1,1,1,1,2,2,2,2,2,2,2,2,2,3,3,3,3,3,3,3,3,
 3)),levels = c("L","M","H"),class = "factor")),class = "data.frame",row.names = as.integer(c(NA,-54)))
