# Sorted values that may each have a count: the value of a rank, and R's default quantile.
ranked_sample <- function(values, counts = NULL) {
  if (is.null(counts)) counts <- rep(1, length(values))
  n <- sum(counts)
  sorted <- c(-Inf, sort(values), Inf)
  first_ranks <- c(0, 1, cumsum(counts[order(values)]) + 1)
  ranked <- function(rank) sorted[findInterval(rank, first_ranks)]
  expand <- n <= 1e6
  list(n = n, counts = counts, ranked = ranked, from = if (expand) "quantile" else "definition",
       quantile = function(q) {
         if (expand) return(quantile(rep(values, counts), q))
         rank <- 1 + (n - 1) * q
         (1 - rank %% 1) * ranked(floor(rank)) + rank %% 1 * ranked(ceiling(rank))
       })
}
# The least and the greatest that each value may be. They differ for a censored value.
bounds_of <- function(group) {
  if (is.null(group$values)) group[c("low", "high")] else list(low = group$values, high = group$values)
}
# There is an estimate where the sorted lows and the sorted highs agree on it.
agreed_quantile <- function(orders, q) {
  both <- sapply(orders, function(each) each$quantile(q))
  if (isTRUE(both[[1]] == both[[2]])) both[[1]] else NaN
}
# A gap that is only rounding, as between 0.825 - 0.775 and 0.05, is a tie.
tie_slack <- function(null, size) {
  finite <- function(x) ifelse(is.finite(x), abs(x), 0)
  pmin(5e-14 * finite(null) + .Machine$double.eps * finite(size), 0.25)
}
# Between X(k) and X(k + 1), the fuzzy interval's membership is 1 - phi(k).
check_fuzzy <- function(name, orders, q) {
  n <- orders[[1]]$n
  report(key(name, c(limits_of("core"), limits_of("support"))), "definition", {
    k <- likely(n * q, sqrt(n * q * (1 - q)), n)
    f <- dbinom(k, n, q)
    phi <- umpu(k, f, switch(alternative, less = "greater", greater = "less", alternative))
    sapply(c(1e-9, 1 - 1e-9), function(chance) {
      kept <- k[phi < chance & f > 0]
      if (length(kept) == 0) return(c(NaN, NaN))
      ranks <- ifelse(c(alternative == "less", alternative == "greater"), c(0, n + 1), range(kept) + 0:1)
      c(orders[[1]]$ranked(ranks[1]), orders[[2]]$ranked(ranks[2]))
    })
  })
}
