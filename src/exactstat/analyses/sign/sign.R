difference <- function(side) {
  x <- bounds_of(first)[[side]]
  y <- if (is.null(second)) 0 else bounds_of(second)[[3 - side]]
  values <- ifelse(is.nan(x - y), c(-Inf, Inf)[side], x - y)
  ifelse(abs(values - null) <= tie_slack(null, abs(x) + abs(y)), null, values)
}
low <- difference(1)
high <- difference(2)
orders <- lapply(list(low, high), ranked_sample, first$counts)
n <- orders[[1]]$n
report("median", orders[[1]]$from, agreed_quantile(orders, 0.5))
check_fuzzy("median.fuzzy", orders, 0.5)
report(limits_of("median"), "definition", {
  k <- likely(n / 2, sqrt(n) / 2, n)  # how many values lie below the median
  side <- switch(alternative, less = "greater", greater = "less", alternative)
  kept <- k[!rejection(k, dbinom(k, n, 0.5), method, side)]
  if (length(kept) == 0) stop("every median is rejected")
  ranks <- ifelse(range(kept) == range(k), c(0, n + 1), range(kept) + 0:1)
  c(orders[[1]]$ranked(ranks[1]), orders[[2]]$ranked(ranks[2]))
})
