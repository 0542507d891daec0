# The count is Poisson, and eta is the log of its mean.
top <- Inf
parameter <- function(eta) exp(eta) / n
counts <- qpois(1e-15, n * value):qpois(1e-15, n * value, lower.tail = FALSE)
mass <- function(k, rate) dpois(k, n * rate)
log_weight <- function(k) -lfactorial(k)
tail_of <- function(k, rate, side) ppois(k - (side > 0), n * rate, lower.tail = side < 0)
score <- function(k, rate) (k - n * rate) / sqrt(n * rate)
package <- "exactci::poisson.exact"
blaker <- function(x) exactci::poisson.exact(x, 1, tsmethod = "blaker", conf.level = level)$conf.int / n
