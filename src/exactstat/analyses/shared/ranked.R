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
