# McNemar's test asks whether the discordant pairs are split evenly.
power_of <- function(n, true, null, method) {
  at_most(n, 1e7)
  split_power(0:n, dbinom(0:n, n, true + null), 1 / 2, true, null, method)
}
