# The common odds ratio of 2 by 2 tables, each a row of its cells a, b, c and d.
tables_study <- function(rows) {
  a <- rows[, 1]
  strata_study(sum(a), a - pmin(a, rows[, 4]), a + pmin(rows[, 2], rows[, 3]), function(i, k) {
    dhyper(k, a[i] + rows[i, 2], rows[i, 3] + rows[i, 4], a[i] + rows[i, 3], log = TRUE)
  })
}
# Breslow and Day's statistic at Mantel and Haenszel's estimate, less Tarone's correction.
breslow_day <- function(used) {
  at_most(max(used), 1e9)
  n <- rowSums(used)
  odds <- sum(used[, 1] * used[, 4] / n) / sum(used[, 2] * used[, 3] / n)
  fits <- apply(used, 1, function(row) {
    fitted <- function(excess) row - excess * c(1, -1, -1, 1)
    gap <- function(excess) prod(fitted(excess)[c(1, 4)]) - odds * prod(fitted(excess)[2:3])
    excess <- uniroot(gap, c(-min(row[2:3]), min(row[c(1, 4)])), tol = 1e-300)$root
    c(excess, 1 / sum(1 / fitted(excess)))
  })
  sum(fits[1, ]^2 / fits[2, ]) - sum(fits[1, ])^2 / sum(fits[2, ])
}

# There is a test if two strata bear on the ratio, and its estimate is neither 0 nor infinite.
check_homogeneity <- function(row, study, used, statistic) {
  if (nrow(used) < 2 || study$x %in% (study$lowest + c(0, study$size))) return(invisible())
  report(key(row, "homogeneity", c("statistic", "pvalue")), "definition", {
    c(statistic, pchisq(statistic, nrow(used) - 1, lower.tail = FALSE))
  })
}
