# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
state.division <- structure(as.integer(c(4,9,8,5,9,8,1,3,3,3,9,8,6,6,7,7,4,5,1,3,1,6,7,4,7,8,7,8,1,2,8,2,3,
 7,6,5,9,2,1,3,7,4,5,8,1,3,9,3,6,8)),levels = c("New England","Middle Atlantic","South Atlantic",
 "East South Central","West South Central","East North Central","West North Central","Mountain","Pacific"),
 class = "factor")
