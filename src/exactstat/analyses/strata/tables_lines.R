# The p-value is Sterne's, against an odds ratio of 1, and the interval is Central's.
result <- mantelhaen.test(array(rbind(a, c, b, d), c(2, 2, length(a))), exact = TRUEHOW)
result
