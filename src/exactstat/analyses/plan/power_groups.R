# The test is conditional on the total of successes, so the sum runs over the totals.
power_of <- function(n, true, null, method) {
  n2 <- ceiling(n * ratio * (1 - 1e-15))  # so that 50 * 1.1 is 55
  at_most(n + n2, 4000)
  first <- dbinom(0:n, n, true)
  second <- dbinom(0:n2, n2, null)
  sum(sapply(0:(n + n2), function(total) {
    k <- max(0, total - n2):min(n, total)
    joint <- first[k + 1] * second[total - k + 1]
    if (sum(joint) < 1e-18) 0 else sum(rejection(k, dhyper(k, n, n2, total), method) * joint)
  }))
}
