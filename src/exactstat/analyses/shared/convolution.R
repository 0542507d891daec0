# The sum x of one count from each stratum. Stratum i's runs from first[i] to last[i], and has the
# log weights log_weights(i, counts).
strata_study <- function(x, first, last, log_weights) {
  size <- sum(last - first)
  convolve_logs <- function(logs, i) {
    terms <- log_weights(i, first[i]:last[i])
    sums <- rep(-Inf, length(logs) + length(terms) - 1)
    for (j in seq_along(terms)) {
      at <- j - 1 + seq_along(logs)
      sums[at] <- pmax(sums[at], logs + terms[j]) + log1p(exp(-abs(sums[at] - logs - terms[j])))
    }
    sums - max(sums)
  }
  logs <- if (size <= 2e4) Reduce(convolve_logs, which(first < last), 0)
  law_at <- function(eta) {
    at_most(size, 2e4)
    k <- sum(first) + 0:size
    log_f <- if (eta == -Inf) log(k == k[1]) else logs + eta * (k - x)
    f <- exp(log_f - max(log_f))
    list(k = k, f = f / sum(f))
  }
  pvalue_at <- function(eta, ...) with(law_at(eta), pvalues(k, f, ...)[k == x])
  # The ratio at which a rising function of its log is 0.
  root <- function(rising) {
    if (rising(-200) >= 0) 0 else if (rising(200) <= 0) Inf else
      exp(uniroot(rising, c(-200, 200), tol = 1e-14)$root)
  }
  tail_limits <- function(method) function(keys) report(keys[-1], "definition", {
    share <- if (alternative == "two.sided") alpha / 2 else alpha
    excess <- function(eta, side) pvalue_at(eta, method, side) - share
    c(if (alternative == "less") 0 else root(function(eta) excess(eta, "greater")),
      if (alternative == "greater") Inf else root(function(eta) -excess(eta, "less")))
  })
  # Sterne's p-value jumps where another count is as likely as x. The limit is the last jump with
  # a p-value above alpha, or lies before the next.
  sterne_limit <- function(outwards) {
    k <- law_at(0)$k
    y <- x + outwards * seq_len(min(sum(sign(k - x) == outwards), 10 * sqrt(size) + 50))
    if (!length(y)) return(exp(outwards * Inf))
    jumps <- c((logs[k == x] - logs[y - k[1] + 1] + log1p(1e-7)) / (y - x), outwards * 200)
    kept <- function(eta) pvalue_at(eta, "sterne") > alpha
    jumps <- jumps - outwards * 1e-11
    ends <- jumps[max(which(vapply(jumps, kept, TRUE))) + 0:1]
    for (step in 1:60) ends[2 - kept(mean(ends))] <- mean(ends)
    exp(ends[1])
  }
  two_sided <- alternative == "two.sided"
  list(
    x = x, lowest = sum(first), size = size, law = function() law_at(log(ratio)),
    conditional_mle = function() {
      if (size == 0) NaN else if (x == sum(first)) 0 else if (x == sum(last)) Inf else
        root(function(eta) with(law_at(eta), sum((k - x) * f)))
    },
    sterne = if (!two_sided) tail_limits("sterne") else function(keys) {
      report(keys[-1], "definition", c(sterne_limit(-1), sterne_limit(1)))
    },
    blaker = if (!two_sided) tail_limits("blaker"),
    central = tail_limits("central"), midp = tail_limits("midp"), normal = tail_limits("normal")
  )
}
