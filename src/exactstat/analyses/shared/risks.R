# The score of x1 of n1 against x2 of n2, with the likeliest risks on the null line by bisection.
scores <- function(x1, n1, x2, n2, line) with(line, {
  if (slope == Inf) return(ifelse(x2 > 0, -Inf, 0))
  low <- p2[1] + 0 * (x1 + x2)
  width <- diff(p2)
  for (step in 1:90) {
    width <- width / 2
    p <- low + width
    q <- shift + slope * p
    pull <- slope * (x1 - n1 * q) * p * (1 - p) + (x2 - n2 * p) * q * (1 - q)
    low <- low + width * (pull > 0 | (pull == 0 & q == 0))
  }
  distance <- x1 / n1 - slope * x2 / n2 - shift
  ifelse(distance == 0, 0, distance / sqrt(abs(q * (1 - q) / n1 + slope^2 * p * (1 - p) / n2)))
})
observed_score <- function(x, line) scores(x[1], x[1] + x[2], x[3], x[3] + x[4], line)
# The greatest probability, on the null line at `to`, of the tables whose score at `from` reaches
# the observed score at `to`. It bounds the p-values between the two, and with one value is exact.
supremum <- function(x, scale, from, to) {
  n <- c(x[1] + x[2], x[3] + x[4])
  line <- scale$line(to)
  z <- outer(0:n[1], 0:n[2], function(x1, x2) scores(x1, n[1], x2, n[2], scale$line(from)))
  seen <- observed_score(x, line)
  region <- z >= seen * (1 - 1e-11 * sign(seen)) - 1e-11
  chance <- function(angle) {
    p2 <- pmin(1, line$p2[1] + diff(line$p2) * sin(angle)^2)
    p1 <- if (line$slope == Inf) sin(angle)^2 else pmin(1, pmax(0, line$shift + line$slope * p2))
    masses <- function(p, n) outer(p, 0:n, function(p, k) dbinom(k, n, p))
    rowSums(masses(p1, n[1]) %*% region * masses(p2, n[2]))
  }
  grid <- seq(0, pi / 2, length.out = 20 + 8 * sqrt(sum(n)))
  found <- chance(grid)
  peaks <- which(diff(sign(diff(c(0, found, 0)))) < 0 & found > 0.95 * max(found) & found < 0.999999)
  refined <- function(i) optimize(chance, grid[i] + c(-1, 1) * grid[2], maximum = TRUE, tol = 1e-7)
  min(1, max(found, vapply(peaks, function(i) refined(i)$objective, 0)))
}
# Halve stretches from the left, and drop those in which every value is rejected.
unconditional_limit <- function(scale, x, alpha) {
  at_most((x[1] + x[2] + 1) * (x[3] + x[4] + 1), 3000)
  if (x[1] == 0 && (scale$ends[1] == 0 || x[4] == 0)) return(scale$ends[1])
  first <- function(from, to) {
    if (supremum(x, scale, scale$at(from), scale$at(to)) <= alpha) return(NULL)
    if (to - from < 1e-9) return(scale$at(from))
    found <- first(from, (from + to) / 2)
    if (is.null(found)) first((from + to) / 2, to) else found
  }
  first(log(alpha / sum(x) / 2), 30)
}
risk_study <- function(cells, scale, method) {
  x <- c(t(cells))
  greater <- switch(method,
    melded = function(x, null) with(scale$line(null), if (slope == Inf) 1 else {
      melded(beta_variable(x[1], x[2] + 1), beta_variable(x[3] + 1, x[4]), shift, slope)
    }),
    normal = function(x, null) {
      at_most(sum(x), 1e8)
      pnorm(-observed_score(x, scale$line(null)) * sqrt(1 - 1 / sum(x)))
    },
    unconditional = function(x, null) {
      at_most((x[1] + x[2] + 1) * (x[3] + x[4] + 1), 3e5)
      supremum(x, scale, null, null)
    },
    function(...) stop("this script has no definition of the method ", method)
  )
  risks <- cells[, 1] / rowSums(cells)
  list(x = x, exchange = c(3, 4, 1, 2), scale = scale, empty = any(rowSums(cells) == 0),
       estimate = if (scale$ends[1] == 0) risks[1] / risks[2] else risks[1] - risks[2],
       greater = greater, limit = list(unconditional = unconditional_limit)[[method]])
}
