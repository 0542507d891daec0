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

homogeneity_source <- "glm"
homogeneity <- function() {
  fit <- glm(used[, c(1, 3)] ~ 1, binomial, offset = log(used[, 2] / used[, 4]),
             control = list(epsilon = 1e-14, maxit = 100))
  sum(residuals(fit, "pearson")^2)
}
