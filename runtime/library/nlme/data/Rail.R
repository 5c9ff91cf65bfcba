# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
Rail <- structure(list(Rail = structure(as.integer(c(3,3,3,1,1,1,5,5,5,6,6,6,2,2,2,4,4,4)),levels = c("2",
 "5","1","6","3","4"),class = c("ordered","factor")),travel = c(55,53,54,26,37,32,78,91,85,92,100,96,49,51,
 50,80,85,83)),class = c("nffGroupedData","nfGroupedData","groupedData","data.frame"),row.names = c("1","2",
 "3","4","5","6","7","8","9","10","11","12","13","14","15","16","17","18"),
 labels = list(y = "Zero-force travel time"),units = list(y = "(nanoseconds)"),
 formula = structure(travel ~ 1 | Rail,.Environment = globalenv()),order.groups = TRUE)
