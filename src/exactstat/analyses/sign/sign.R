# A gap that is only rounding, as between 0.825 - 0.775 and 0.05, is a tie.
values <- first - second
rounding <- if (paired) .Machine$double.eps * (abs(first) + abs(second)) else 0
values[abs(values - null) <= pmin(rounding + 5e-14 * abs(null), 0.25)] <- null
sample <- ranked_sample(values, counts)
signs <- report(c("above", "below", "ties"), "sum",
                sapply(c(1, -1, 0), function(side) sum(sample$counts[sign(values - null) == side])))
report("median", sample$from, sample$quantile(0.5))
report(limits_of("median"), "definition", {
  k <- likely(sample$n / 2, sqrt(sample$n) / 2, sample$n)  # how many values lie below the median
  side <- switch(alternative, less = "greater", greater = "less", alternative)
  kept <- k[!rejection(k, dbinom(k, sample$n, 0.5), method, side)]
  if (length(kept) == 0) stop("every median is rejected")
  ranks <- ifelse(range(kept) == range(k), c(0, sample$n + 1), range(kept) + 0:1)
  sample$ranked(ranks)
})
study <- binomial_study(signs[1], signs[1] + signs[2], 0.5)
