count <- function(chosen) sum(orders[[1]]$counts[chosen])
sure <- report(c("above", "below", "ties"), "sum",
               c(count(low > null), count(high < null), count(low == null & high == null)))
# A censored value whose side is in doubt counts as gives the largest p-value.
possible <- c(count(high > null), count(low < null))
signs <- switch(alternative, greater = c(sure[1], possible[2]), less = c(possible[1], sure[2]),
                pmin(possible, max(sure[1:2])))
study <- binomial_study(signs[1], signs[1] + signs[2], 0.5)
