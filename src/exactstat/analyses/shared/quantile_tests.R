# B ~ Binomial(n, q) counts the values below the quantile; W, a beta law, stands in for resampling.
beta_shapes <- function(n) c(q, 1 - q) * (n + 1 + (q == 0.5 && n %% 2 == 0))
sided <- function(greater, less) {
  switch(alternative, greater = greater, less = less, pmin(1, 2 * greater, 2 * less))
}
# Of the values, `fewest` to `most` lie below the null value. Each tail takes the cautious count.
binomial_pvalue <- function(n, fewest, most = fewest) {
  sided(pbinom(most, n, q), pbinom(fewest - 1, n, q, lower.tail = FALSE))
}
bootstrap_pvalue <- function(n, fewest, most = fewest) {
  w <- beta_shapes(n)
  sided(pbeta(most / n, w[1], w[2]), pbeta(fewest / n, w[1], w[2], lower.tail = FALSE))
}
