check_sample <- function(group, label) {
  sample <- ranked_sample(group$values, group$counts)
  n <- sample$n
  ranks <- limit_ranks(n)
  report(label("n"), "sum", n)
  report(label("estimate"), sample$from, sample$quantile(q))
  report(label(c(limits_of("binomial"), "binomial.coverage")), "pbinom",
         c(sample$ranked(ranks), coverage(n, ranks)))
  report(label(limits_of("bootstrap")), "qbeta",
         bootstrap_limits(n, function(point, side) sample$quantile(point)))
  # Nyblom's weight moves each limit towards its inner neighbour.
  report(label(limits_of("interpolated")), "definition", sapply(1:2, function(side) {
    pair <- ranks[side] + c(0, if (side == 1) 1 else -1)
    if (any(pair < 1 | pair > n)) return(sample$ranked(pair[1]))
    spare <- abs(tails[side] - tail_at(n, pair, side))
    odds <- c(min(pair) * (1 - q), (n - min(pair)) * q)
    weights <- rev(spare) * (if (side == 1) odds else rev(odds))
    weighted.mean(sample$ranked(pair), weights)
  }))
  if (is.null(null)) return(invisible())
  below <- sum(sample$counts[group$values < null])
  through <- sum(sample$counts[group$values <= null])
  report(label("binomial.pvalue"), "pbinom", binomial_pvalue(n, below, through))
  report(label("bootstrap.pvalue"), "pbeta", bootstrap_pvalue(n, min(below + 1, through), through))
}
