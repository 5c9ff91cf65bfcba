# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
euro <- structure(c(13.7603,40.3399,1.95583,166.386,5.94573,6.55957,0.787564,1936.27,40.3399,2.20371,
 200.482),names = c("ATS","BEF","DEM","ESP","FIM","FRF","IEP","ITL","LUF","NLG","PTE"))
