# The mean, over totals of these probabilities, of the power of a binomial test of how one is split.
split_power <- function(totals, f, null_share, first, second, method) {
  at_most(sum(totals * f), 2000)
  share <- if (first == 0) 0 else first / (first + second)
  sum(f[f > 1e-18] * sapply(totals[f > 1e-18], function(total) {
    k <- 0:total
    sum(rejection(k, dbinom(k, total, null_share), method) * dbinom(k, total, share))
  }))
}
