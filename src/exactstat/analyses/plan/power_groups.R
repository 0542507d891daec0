# The test is conditional on the total of successes, so the sum runs over the totals.
power_of <- function(n, true, method) {
  at_most(n, 2000)
  first <- dbinom(0:n, n, true)
  second <- dbinom(0:n, n, null)
  sum(sapply(0:(2 * n), function(total) {
    k <- max(0, total - n):min(n, total)
    joint <- first[k + 1] * second[total - k + 1]
    if (sum(joint) < 1e-18) 0 else sum(rejection(k, dhyper(k, n, n, total), method) * joint)
  }))
}
