# x events in an exposure, against a rate.
poisson_study <- function(x, exposure, rate) list(
  x = x, stats = "poisson.test", package = "exactci::poisson.exact",
  # The estimate and the limits do not depend on the rate, and at 0 R skips its slow p-value.
  estimate = function() poisson.test(x, exposure, 0)$estimate,
  limits = function() poisson.test(x, exposure, 0, alternative, level)$conf.int,
  pvalue = function() {
    if (alternative == "two.sided") at_most(max(x, rate * exposure), 1e7)
    poisson.test(x, exposure, rate, alternative)$p.value
  },
  exact = function(...) {
    at_most(max(x, rate * exposure), 2e4)
    test <- exactci::poisson.exact(x, exposure, rate, alternative, conf.level = level, ...)
    c(test$p.value, test$conf.int)
  },
  normal = function(keys) report(keys[-1], "definition", {
    z <- qnorm(switch(alternative, less = c(0, 1 - alpha), greater = c(alpha, 1),
                      c(alpha / 2, 1 - alpha / 2)))
    ifelse(z == -Inf, 0, (z / 2 + sqrt(x + z^2 / 4))^2) / exposure
  }),
  # poisson.exact can overstate this limit, as it does for 8 events at 95%.
  sterne = function(keys) if (alternative == "two.sided") report(keys[2], "definition",
                                                                 if (x == 0) 0 else {
    at_most(x, 1e5)
    y <- 0:(x - 1)
    # The means from which y is no likelier than x, by R's rule for ties.
    jumps <- exp((lfactorial(x) - lfactorial(y) - log1p(1e-7)) / (x - y))
    excess <- function(mean, y) ppois(y, mean) + ppois(x - 1, mean, lower.tail = FALSE) - alpha
    i <- which(excess(jumps, y) > 0)[1]
    if (excess(jumps[i], y[i] - 1) <= 0) jumps[i] / exposure else
      uniroot(excess, c(0, jumps)[i + 0:1], y[i] - 1, tol = 1e-300)$root / exposure
  }),
  law = function() {
    k <- sort(union(x, likely(rate * exposure, sqrt(rate * exposure))))
    list(k = k, f = dpois(k, rate * exposure))
  }
)
