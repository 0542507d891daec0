# The error rate allowed to each limit; 0 leaves that side unbounded.
tails <- alpha * switch(alternative, greater = 1:0, less = 0:1, c(0.5, 0.5))
first_rank <- function(n, holds) {
  ends <- c(-1, n + 1)
  while (diff(ends) > 1) {
    middle <- floor(mean(ends))
    ends[1 + holds(middle)] <- middle
  }
  ends[2]
}
# P(B < rank) for the lower limit and P(B >= rank) for the upper one.
tail_at <- function(n, rank, side) pbinom(rank - 1, n, q, lower.tail = side == 1)
limit_ranks <- function(n) {
  allowed <- function(rank, side) tail_at(n, rank, side) <= tails[side] * (1 + 1e-13)
  c(if (tails[1] > 0) first_rank(n, function(rank) !allowed(rank + 1, 1)) else 0,
    if (tails[2] > 0) first_rank(n, function(rank) allowed(rank, 2)) else n + 1)
}
coverage <- function(n, ranks) 1 - tail_at(n, ranks[1], 1) - tail_at(n, ranks[2], 2)
bootstrap_limits <- function(n, value_at) sapply(1:2, function(side) {
  if (tails[side] == 0) return(c(-Inf, Inf)[side])
  value_at(qbeta(tails[side], beta_shapes(n)[1], beta_shapes(n)[2], lower.tail = side == 1), side)
})
