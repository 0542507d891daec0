power_of <- function(n, true, null, method) {
  counts <- function(p) likely(n * p, sqrt(n * p * (1 - p)), n)
  k <- sort(union(counts(null), counts(true)))
  sum(rejection(k, dbinom(k, n, null), method) * dbinom(k, n, true))
}
