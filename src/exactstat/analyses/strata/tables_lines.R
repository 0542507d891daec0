# The p-value is Sterne's, against an odds ratio of 1, and the interval is Central's.
tables <- array(rbind(a, c, b, d), c(2, 2, length(a)))[, , a + b + c + d > 1]
result <- mantelhaen.test(tables, exact = TRUEHOW)
result
