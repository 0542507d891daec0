# Values are taken as evenly spread within each bin. Inside an open bin nothing is known.
cumulated <- function(group) {
  filled <- range(which(group$counts > 0))
  counts <- group$counts[filled[1]:filled[2]]
  edges <- group$edges[filled[1]:(filled[2] + 1)]
  running <- c(0, cumsum(counts))
  bin_at <- function(position) pmax(1, findInterval(position, running, left.open = TRUE))
  value_at <- function(position) {
    on_edge <- abs(running - position) <= .Machine$double.eps * position
    i <- bin_at(position)
    value <- if (any(on_edge)) mean(range(edges[on_edge])) else  # the middle of any empty bins
      edges[i] + (position - running[i]) / counts[i] * (edges[i + 1] - edges[i])
    if (is.finite(value)) value else NaN
  }
  list(n = sum(counts), counts = counts, edges = edges, running = running, bin_at = bin_at,
       value_at = value_at)
}
histogram_estimate <- function(group) with(cumulated(group), value_at(n * q))
# The least and the greatest slope of the log density across bin i, judged from its neighbours.
adjusted_tilts <- function(i, counts, widths) {
  slopes <- sapply(c(-1, 1), function(step) {
    j <- i + step
    known <- j %in% seq_along(counts) && counts[j] > 0 && is.finite(widths[j])
    other <- if (known) c(counts[j], widths[j]) else c(0, widths[i])
    rise <- log((other[1] + 0.5) / other[2]) - log((counts[i] + 0.5) / widths[i])
    step * rise * widths[i] / mean(c(widths[i], other[2]))
  })
  pmin(4, pmax(-4, range(slopes, 0) + c(-0.5, 0.5)))
}
# The lower (side 1) or upper (side 2) reading of ranks.
histogram_reading <- function(group, method) with(cumulated(group), {
  widths <- diff(edges)
  tilts <- sapply(seq_along(counts), function(i) {
    if (method == "bin-edges" || is.infinite(widths[i])) c(-Inf, Inf)
    else if (method == "binomial") c(0, 0) else adjusted_tilts(i, counts, widths)
  })
  function(rank, side) {
    position <- pmin(pmax(rank, 1), n) - 0.5
    i <- bin_at(position)
    share <- (position - running[i]) / counts[i]
    tilt <- tilts[side, i]
    across <- ifelse(tilt == 0, share, log(1 + share * (exp(tilt) - 1)) / tilt)
    value <- ifelse(is.infinite(tilt), edges[i + side - 1], edges[i] + across * widths[i])
    ifelse(rank < 1, -Inf, ifelse(rank > n, Inf, value))
  }
})
check_histogram <- function(group, label) with(cumulated(group), {
  ranks <- limit_ranks(n)
  report(label("n"), "sum", n)
  report(label("estimate"), "definition", histogram_estimate(group))
  centres <- (head(edges, -1) + edges[-1]) / 2
  average <- weighted.mean(centres, counts)
  report(label(c("mean", "sd")), "weighted.mean", if (!is.finite(average)) c(NaN, NaN) else
    c(average, sqrt(weighted.mean((centres - average)^2 + diff(edges)^2 / 12, counts))))
  for (method in c("binomial", "bin-adjusted", "bin-edges")) {
    report(label(limits_of(method)), "pbinom", mapply(histogram_reading(group, method), ranks, 1:2))
  }
  report(label("bin-edges.coverage"), "pbinom", coverage(n, ranks))
  report(label(limits_of("bootstrap")), "qbeta", bootstrap_limits(n, function(point, side) {
    value <- value_at(n * point)
    if (is.nan(value)) edges[bin_at(n * point) + side - 1] else value
  }))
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
  read <- histogram_reading(group, "bin-adjusted")
  slack <- tie_slack(null, null)
  report(label("bin-adjusted.pvalue"), "pbinom", binomial_pvalue(
    n, first_rank(n, function(rank) read(rank + 1, 2) >= null - slack),
    first_rank(n, function(rank) read(rank + 1, 1) > null + slack)))
})
