# Written by scripts/export-data-sets.R. The source is credited in docs/data-sets.md.
stack.loss <- c(42,37,37,28,18,18,19,20,15,14,14,13,11,12,8,7,8,8,9,15,15)
