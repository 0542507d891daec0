numbers <- cbind(a_, b_, c_, d_, deparse.level = 0)
study <- strata_study(sum(a_), a_ - pmin(a_, d_), a_ + pmin(b_, c_), function(i, k) {
  dhyper(k, a_[i] + b_[i], c_[i] + d_[i], a_[i] + c_[i], log = TRUE)
})
is_informative <- function(row) min(row[c(1, 4)]) + min(row[2:3]) > 0
study_of <- function(row) fisher_study(matrix(row, 2, byrow = TRUE), ratio)
used <- numbers[apply(numbers, 1, is_informative), , drop = FALSE]

# mantelhaen.test needs two strata, and tests only a ratio of 1.
if (nrow(used) > 1) {
  tables <- array(t(used), c(2, 2, nrow(used)))
  delayedAssign("exact", {
    at_most(study$size, 2e4)
    mantelhaen.test(tables, alternative = alternative, exact = TRUE, conf.level = level)
  })
  report("estimate", "mantelhaen.test", exact$estimate)
  report(limits_of("central"), "mantelhaen.test", exact$conf.int)
  if (ratio == 1) {
    report("sterne.pvalue", "mantelhaen.test", exact$p.value)
    report("normal.pvalue", "mantelhaen.test",
           mantelhaen.test(tables, alternative = alternative, correct = FALSE)$p.value)
  }
}

# Breslow and Day's statistic at Mantel and Haenszel's estimate, less Tarone's correction.
homogeneity <- function() {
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
