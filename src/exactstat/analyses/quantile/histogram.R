# Values are taken as evenly spread within each bin. Inside an open bin nothing is known.
check_histogram <- function(group, label) {
  filled <- range(which(group$counts > 0))
  counts <- group$counts[filled[1]:filled[2]]
  edges <- group$edges[filled[1]:(filled[2] + 1)]
  running <- c(0, cumsum(counts))
  n <- sum(counts)
  bin_at <- function(position) max(1, findInterval(position, running, left.open = TRUE))
  value_at <- function(position) {
    on_edge <- abs(running - position) <= .Machine$double.eps * position
    i <- bin_at(position)
    value <- if (any(on_edge)) mean(range(edges[on_edge])) else  # the middle of any empty bins
      edges[i] + (position - running[i]) / counts[i] * (edges[i + 1] - edges[i])
    if (is.finite(value)) value else NaN
  }
  edge_at <- function(position, side) edges[bin_at(position) + side - 1]
  limit_at <- function(position, side) {
    if (is.nan(value_at(position))) edge_at(position, side) else value_at(position)
  }
  ranks <- limit_ranks(n)
  at_ranks <- function(at) sapply(1:2, function(side) {
    if (ranks[side] %in% c(0, n + 1)) c(-Inf, Inf)[side] else at(ranks[side] - 0.5, side)
  })
  report(label("n"), "sum", n)
  report(label("estimate"), "definition", value_at(n * q))
  report(label(limits_of("binomial")), "pbinom", at_ranks(limit_at))
  report(label(limits_of("bootstrap")), "qbeta",
         bootstrap_limits(n, function(point, side) limit_at(n * point, side)))
  report(label(c(limits_of("bin-edges"), "bin-edges.coverage")), "pbinom",
         c(at_ranks(edge_at), coverage(n, ranks)))
  if (is.null(null)) return(invisible())
  bin <- findInterval(null, edges, all.inside = TRUE) + 0:1
  below <- if (all(is.finite(edges[bin]))) {
    approx(edges[bin], running[bin], c(null, null), rule = 2)$y
  } else {
    running[bin[1] + c(null >= edges[bin[2]], null > edges[bin[1]])]  # the fewest and the most
  }
  rounded <- floor(below + 0.5 + 1e-9)
  report(label("binomial.pvalue"), "pbinom", binomial_pvalue(n, rounded[1], rounded[2]))
  report(label("bootstrap.pvalue"), "pbeta", bootstrap_pvalue(n, below[1], below[2]))
}
