# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
Machines <- structure(list(Worker = structure(as.integer(c(4,4,4,2,2,2,5,5,5,3,3,3,6,6,6,1,1,1,4,4,4,2,2,2,
 5,5,5,3,3,3,6,6,6,1,1,1,4,4,4,2,2,2,5,5,5,3,3,3,6,6,6,1,1,1)),levels = c("6","2","4","1","3","5"),
 class = c("ordered","factor")),Machine = structure(as.integer(c(1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,2,2,2,
 2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,3,3,3,3,3,3,3,3,3,3,3,3,3,3,3,3,3,3)),levels = c("A","B","C"),
 class = "factor"),score = c(52,52.8,53.1,51.8,52.8,53.1,60,60.2,58.4,51.1,52.3,50.3,50.9,51.8,51.4,46.4,
 44.8,49.2,62.1,62.6,64,59.7,60,59,68.6,65.8,69.7,63.2,62.8,62.2,64.8,65,65.4,43.7,44.2,43,67.5,67.2,66.9,
 61.5,61.7,62.3,70.8,70.6,71,64.1,66.2,64,72.1,72,71.1,62,61.4,60.5)),class = c("nffGroupedData",
 "nfGroupedData","groupedData","data.frame"),row.names = c("1","2","3","4","5","6","7","8","9","10","11",
 "12","13","14","15","16","17","18","19","20","21","22","23","24","25","26","27","28","29","30","31","32",
 "33","34","35","36","37","38","39","40","41","42","43","44","45","46","47","48","49","50","51","52","53",
 "54"),formula = structure(score ~ Machine | Worker,.Environment = globalenv()),
 labels = list(y = "Productivity score"),inner = structure(~Machine,.Environment = globalenv()))
