# The count is binomial, and eta is the log of the odds.
top <- n
parameter <- plogis
counts <- qbinom(1e-15, n, value):qbinom(1e-15, n, value, lower.tail = FALSE)
mass <- function(k, p) dbinom(k, n, p)
log_weight <- function(k) lchoose(n, k)
tail_of <- function(k, p, side) pbinom(k - (side > 0), n, p, lower.tail = side < 0)
score <- function(k, p) (k - n * p) / sqrt(n * p * (1 - p))
package <- "exactci::binom.exact"
blaker <- function(x) exactci::binom.exact(x, n, tsmethod = "blaker", conf.level = level)$conf.int
