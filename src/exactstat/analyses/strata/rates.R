numbers <- cbind(x1_, exposure1_, x2_, exposure2_, deparse.level = 0)
is_informative <- function(row) row[1] + row[3] > 0 && min(row[c(2, 4)]) > 0
free <- apply(numbers, 1, is_informative)
used <- numbers[free, , drop = FALSE]
study <- strata_study(sum(x1_), x1_ * !free, x1_ + x2_ * free, function(i, k) {
  lchoose(x1_[i] + x2_[i], k) + k * log(exposure1_[i] / exposure2_[i])
})
# Given the total, group 1's count is binomial. This is how poisson.test compares two rates.
study_of <- function(row) {
  binomial_study(row[1], row[1] + row[3], ratio * row[2] / (ratio * row[2] + row[4]),
                 function(p) p / (1 - p) * row[4] / row[2])
}

# Pearson's statistic at the maximum likelihood estimate.
homogeneity <- function() {
  n <- used[, 1] + used[, 3]
  offset <- log(used[, 2] / used[, 4])
  excess <- function(eta) used[, 1] - n * plogis(eta + offset)
  eta <- uniroot(function(eta) sum(excess(eta)), c(-200, 200), tol = 1e-14)$root
  sum(excess(eta)^2 / (n * dlogis(eta + offset)))
}
