# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
ergoStool <- structure(list(effort = c(12,15,12,10,10,14,13,12,7,14,13,9,7,11,10,9,8,11,8,7,9,11,11,10,8,12,
 12,11,7,11,8,7,9,13,10,8),Type = structure(as.integer(c(1,2,3,4,1,2,3,4,1,2,3,4,1,2,3,4,1,2,3,4,1,2,3,4,1,
 2,3,4,1,2,3,4,1,2,3,4)),levels = c("T1","T2","T3","T4"),class = "factor"),
 Subject = structure(as.integer(c(8,8,8,8,9,9,9,9,6,6,6,6,3,3,3,3,2,2,2,2,5,5,5,5,7,7,7,7,1,1,1,1,4,4,4,4)),
 levels = c("8","5","4","9","6","3","7","1","2"),class = c("ordered","factor"))),row.names = c("1","2","3",
 "4","5","6","7","8","9","10","11","12","13","14","15","16","17","18","19","20","21","22","23","24","25",
 "26","27","28","29","30","31","32","33","34","35","36"),class = c("nffGroupedData","nfGroupedData",
 "groupedData","data.frame"),formula = structure(effort ~ Type | Subject,.Environment = globalenv()),
 labels = list(x = "Type of stool",y = "Effort required to arise"),units = list(y = "(Borg scale)"),
 order.groups = TRUE)
