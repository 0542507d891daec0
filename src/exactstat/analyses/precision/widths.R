# A limit is where x is far out on one side: 1 for the lower limit, and -1 for the upper.
root <- function(excess, range) uniroot(function(eta) excess(parameter(eta)), range, tol = 1e-15)$root
doubled <- function(tail) function(x, side) root(function(at) 2 * tail(x, at, side) - alpha, c(-35, 35))
# Sterne's p-value jumps where a count y on the other side becomes as likely as x.
sterne <- function(x, side) {
  y <- x - side * (min(if (side > 0) x else top - x, ceiling(40 * sqrt(x) + 200)):1)
  jumps <- (log_weight(x) - log_weight(y) + log1p(1e-7)) / (y - x)
  excess <- function(at, y) tail_of(x, at, side) + tail_of(y, at, -side) - alpha
  i <- which(excess(parameter(jumps), y) > 0)[1]
  if (excess(parameter(jumps[i]), y[i] - side) <= 0) jumps[i] else
    root(function(at) excess(at, y[i] - side), c(-35 * side, jumps)[i + 0:1])
}
limits <- list(
  sterne = sterne,
  central = doubled(tail_of),
  midp = doubled(function(x, at, side) tail_of(x, at, side) - mass(x, at) / 2),
  normal = doubled(function(x, at, side) pnorm(-side * score(x, at)))
)
mean_width <- function(interval, most) {
  at_most(length(counts), most)
  sum(mass(counts, value) * sapply(counts, function(x) diff(interval(x))))
}
for (each in names(limits)) report(key(each, "width"), "definition", mean_width(function(x) {
  parameter(c(if (x == 0) -Inf else limits[[each]](x, 1), if (x == top) Inf else limits[[each]](x, -1)))
}, 2000))
if (method == "blaker") report("blaker.width", package, mean_width(blaker, 200))
