# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
HairEyeColor <- structure(c(32,53,10,3,11,50,10,30,10,25,7,5,3,15,7,8,36,66,16,4,9,34,7,64,5,29,7,5,2,14,7,
 8),dim = as.integer(c(4,4,2)),dimnames = list(Hair = c("Black","Brown","Red","Blond"),Eye = c("Brown",
 "Blue","Hazel","Green"),Sex = c("Male","Female")),class = "table")
