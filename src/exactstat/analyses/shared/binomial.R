# x successes in n trials against p. `rescale` turns a proportion into the parameter of the study.
binomial_study <- function(x, n, p, rescale = identity) list(
  x = x, stats = "binom.test", package = "exactci::binom.exact",
  # The estimate and the limits do not depend on p, and at 0 binom.test skips its slow p-value.
  estimate = function() rescale(binom.test(x, n, 0)$estimate),
  limits = function() rescale(binom.test(x, n, 0, alternative, level)$conf.int),
  pvalue = function() {
    if (alternative == "two.sided") at_most(n, 1e7)
    binom.test(x, n, p, alternative)$p.value
  },
  exact = function(...) {
    at_most(n, 2e4)
    test <- exactci::binom.exact(x, n, p, alternative, conf.level = level, ...)
    c(test$p.value, rescale(test$conf.int))
  },
  normal = function(keys) report(keys, "prop.test", {
    test <- prop.test(x, n, p, alternative, level, correct = FALSE)
    c(test$p.value, rescale(test$conf.int))
  }),
  ump = function(row) if (alternative == "two.sided") {
    report(key(row, "umpu.phi"), "ump::umpu.binom", ump::umpu.binom(x, n, p, alpha))
    if (is.null(row)) report(key("fuzzy", c("low", "high")), "ump::arpv.binom", {
      at_most(n, 1e6)
      cdf <- ump::arpv.binom(x, n, p, plot = FALSE)
      if (anyNA(cdf$alpha)) stop("its terms underflow")
      c(cdf$alpha[1], cdf$alpha[cdf$phi > 1 - 1e-9][1])
    })
  },
  law = function() {
    if (n == 0) stop("there are no trials")
    k <- sort(union(x, likely(n * p, sqrt(n * p * (1 - p)), n)))
    list(k = k, f = dbinom(k, n, p))
  }
)
