# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
Meat <- structure(list(Storage = structure(as.integer(c(1,2,3,4,5,6,1,3,2,5,4,6,1,4,2,6,3,5,1,5,2,4,3,6,1,6,
 2,3,4,5)),levels = c(" 0"," 1"," 2"," 4"," 9","18"),class = c("ordered","factor")),score = c(7,17,26,25,33,
 29,17,27,23,27,29,30,10,25,26,37,24,26,25,40,25,34,34,32,11,27,24,21,26,32),
 Block = structure(as.integer(c(3,3,3,3,3,3,1,1,1,1,1,1,4,4,4,4,4,4,5,5,5,5,5,5,2,2,2,2,2,2)),
 levels = c("II","V","I","III","IV"),class = c("ordered","factor")),Pair = structure(as.integer(c(7,7,8,8,9,
 9,1,1,2,2,3,3,10,10,12,12,11,11,15,15,13,13,14,14,5,5,4,4,6,6)),levels = c("II-1","II-2","II-3","V-2",
 "V-1","V-3","I-1","I-2","I-3","III-1","III-3","III-2","IV-2","IV-3","IV-1"),class = c("ordered",
 "factor"))),row.names = 1:30,class = c("nffGroupedData","nfGroupedData","groupedData","data.frame"),
 formula = structure(score ~ 1 | Pair,.Environment = globalenv()),outer = structure(~Block,
 .Environment = globalenv()),labels = list(x = "Tenderness score",y = "Pair"),inner = structure(~Storage,
 .Environment = globalenv()))
