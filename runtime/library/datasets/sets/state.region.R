# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
state.region <- structure(as.integer(c(2,4,4,2,4,4,1,2,2,2,4,4,3,3,3,3,2,2,1,2,1,3,3,2,3,4,3,4,1,1,4,1,2,3,
 3,2,4,1,1,2,3,2,2,4,1,2,4,2,3,4)),levels = c("Northeast","South","North Central","West"),class = "factor")
