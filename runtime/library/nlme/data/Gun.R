# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
Gun <- structure(list(rounds = c(20.2,14.2,22,14.1,23.1,14.1,26.2,18,22.6,14,22.9,12.2,23.8,12.5,22.9,13.7,
 21.8,12.7,24.1,16.2,23.5,16.1,22.9,16.1,26.9,19.1,24.6,18.1,23.7,13.8,24.9,15.4,25,16,23.5,15.1),
 Method = structure(as.integer(c(1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2,1,2)),
 levels = c("M1","M2"),class = "factor"),Team = structure(as.integer(c(1,1,4,4,7,7,3,3,5,5,9,9,2,2,6,6,8,8,
 1,1,4,4,7,7,3,3,5,5,9,9,2,2,6,6,8,8)),levels = c("T1S","T3S","T2S","T1A","T2A","T3A","T1H","T3H","T2H"),
 class = c("ordered","factor")),Physique = structure(as.integer(c(1,1,2,2,3,3,1,1,2,2,3,3,1,1,2,2,3,3,1,1,2,
 2,3,3,1,1,2,2,3,3,1,1,2,2,3,3)),levels = c("Slight","Average","Heavy"),class = c("ordered","factor"))),
 formula = structure(rounds ~ Method | Team,.Environment = globalenv()),row.names = c("1","2","3","4","5",
 "6","7","8","9","10","11","12","13","14","15","16","17","18","19","20","21","22","23","24","25","26","27",
 "28","29","30","31","32","33","34","35","36"),class = c("nffGroupedData","nfGroupedData","groupedData",
 "data.frame"),labels = list(y = "Number of rounds fired"),units = list(y = "(rounds/min)"),
 order.groups = TRUE)
