# A lower limit is read from the sorted lows, and an upper limit from the sorted highs.
sample_orders <- function(group) lapply(bounds_of(group), ranked_sample, group$counts)
sample_reading <- function(group) {
  orders <- sample_orders(group)
  function(rank, side) orders[[side]]$ranked(rank)
}
sample_estimate <- function(group) agreed_quantile(sample_orders(group), q)
check_sample <- function(group, label) {
  orders <- sample_orders(group)
  read <- sample_reading(group)
  n <- orders[[1]]$n
  ranks <- limit_ranks(n)
  bounds <- bounds_of(group)
  count <- function(chosen) sum(orders[[1]]$counts[chosen])
  report(label(c("n", "n_censored")), "sum", c(n, count(bounds$low < bounds$high)))
  report(label("estimate"), orders[[1]]$from, sample_estimate(group))
  report(label(c(limits_of("binomial"), "binomial.coverage")), "pbinom",
         c(mapply(read, ranks, 1:2), coverage(n, ranks)))
  unbounded_if_nan <- function(limits) ifelse(is.nan(limits), c(-Inf, Inf), limits)
  report(label(limits_of("bootstrap")), "qbeta",
         unbounded_if_nan(bootstrap_limits(n, function(point, side) orders[[side]]$quantile(point))))
  # Nyblom's weight moves each limit towards its inner neighbour.
  report(label(limits_of("interpolated")), "definition", unbounded_if_nan(sapply(1:2, function(side) {
    pair <- ranks[side] + c(0, if (side == 1) 1 else -1)
    if (any(pair < 1 | pair > n)) return(read(pair[1], side))
    spare <- abs(tails[side] - tail_at(n, pair, side))
    odds <- c(min(pair) * (1 - q), (n - min(pair)) * q)
    weights <- rev(spare) * (if (side == 1) odds else rev(odds))
    weighted.mean(read(pair, side), weights)
  })))
  check_fuzzy(label("fuzzy"), orders, q)
  if (is.null(null)) return(invisible())
  slack <- tie_slack(null, null)
  below <- count(bounds$high < null - slack)
  through <- count(bounds$low <= null + slack)
  report(label("binomial.pvalue"), "pbinom", binomial_pvalue(n, below, through))
  report(label("bootstrap.pvalue"), "pbeta",
         bootstrap_pvalue(n, min(below + 1, count(bounds$high <= null + slack)), through))
}
