pvalues <- list(
  binomial = function(below) binomial_pvalue(n, floor(below + 0.5 + 1e-9)),
  bootstrap = function(below) bootstrap_pvalue(n, below)
)
for (method in names(pvalues)) {
  rejects <- function(below) pvalues[[method]](below) <= alpha * (1 + 1e-13)
  report(key(method, "exact_size"), "dbinom", {
    at_most(n, 2e6)
    sum(dbinom(0:n, n, q)[rejects(0:n)])
  })
  # What the simulation estimates: a sum over the counts below and inside the true quantile's bin.
  report(key(method, "simulated_size"), "exact sum", {
    at_most(n, 2000)
    value <- population_quantile(q)
    low <- floor(value / bin_width) * bin_width
    shares <- population_cdf(low + c(0, bin_width))
    sum(sapply(0:n, function(below) {
      inside <- 0:(n - below)
      chance <- dbinom(below, n, shares[1]) *
        dbinom(inside, n - below, diff(shares) / (1 - shares[1]))
      counted <- chance > 1e-16
      sum(chance[counted][rejects(below + inside[counted] * (value - low) / bin_width)])
    }))
  })
}
# The bin-adjusted test sees four counts, too many to sum over, so R simulates it too.
report("bin-adjusted.simulated_size", "rmultinom", {
  at_most(n, 2e9)
  set.seed(1)
  value <- population_quantile(q)
  low <- floor(value / bin_width) * bin_width
  counts <- rmultinom(draws, n, diff(c(0, population_cdf(low + bin_width * (-1:2)), 1)))
  slopes <- diff(log(counts[2:4, ] + 0.5))
  passed <- function(tilt) {
    colSums(counts[1:2, ]) + counts[3, ] * expm1(tilt * (value - low) / bin_width) / expm1(tilt)
  }
  fewest <- ceiling(passed(pmin(4, pmax(slopes[1, ], slopes[2, ], 0) + 0.5)) - 0.5)
  most <- floor(passed(pmax(-4, pmin(slopes[1, ], slopes[2, ], 0) - 0.5)) + 0.5)
  mean(binomial_pvalue(n, fewest, most) <= alpha * (1 + 1e-13))
})
