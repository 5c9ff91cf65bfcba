# The example of the S-PLUS help page for terms.object: a terms object is an expression vector.
tt <- terms(Yield ~ Temp * Conc + Error(blocks), specials = "Error")
tt
mode(tt)
length(tt)
tt[[4]]
labels(tt)
formula(tt)
attr(tt, "specials")$Error
attr(terms(y ~ a - 1), "intercept")
