# Differences and ratios from their definitions. Each method is a function greater(x, null) of the
# four counts x. "less" is the same with the groups exchanged and the null value mirrored.

# Confidence variables. Each has the logs of its density and tails, or else is a single point.
# Outside its span a tail is too small for a double.
beta_variable <- function(a, b) {
  at_most(a + b, 1e9)
  sd <- sqrt(a * b / (a + b)^3)
  span <- pmin(1, pmax(0, a / (a + b) + c(-1, 1) * (40 * sd + 800 / (a + b))))
  list(point = if (a == 0) 0 else if (b == 0) 1, span = span, sd = sd,
       d = function(t) dbeta(t, a, b, log = TRUE),
       p = function(t, below) pbeta(t, a, b, lower.tail = below, log.p = TRUE))
}
gamma_variable <- function(a, exposure) {
  at_most(a, 1e9)
  span <- pmax(0, a + c(-1, 1) * (40 * sqrt(a) + 800)) / exposure
  list(point = if (a == 0) 0, span = span, sd = sqrt(a) / exposure,
       d = function(t) dgamma(t, a, exposure, log = TRUE),
       p = function(t, below) pgamma(t, a, exposure, lower.tail = below, log.p = TRUE))
}
log_below <- function(v, t) if (is.null(v$point)) v$p(t, TRUE) else log(t >= v$point)
# The integral of exp(f), which has one peak. Zoom in on it first, or integrate would miss it.
peak_integral <- function(f, from, to) {
  if (from >= to) return(0)
  for (zoom in 1:12) {
    t <- seq(from, to, length.out = 102)
    logs <- f(t[2:101])
    if (max(logs) == -Inf) return(0)
    kept <- range(which(logs >= max(logs) - 40))
    from <- t[kept[1]]
    to <- t[kept[2] + 2]
    if (diff(kept) > 30) break
  }
  scaled <- function(t) exp(f(t) - max(logs))
  area <- integrate(scaled, from, to, rel.tol = 1e-12, abs.tol = 0, stop.on.error = FALSE)
  exp(max(logs)) * area$value
}
# P(L <= shift + slope * U), integrated over the narrower of the two.
melded <- function(L, U, shift, slope) {
  if (slope == 0) return(exp(log_below(L, shift)))
  if (!is.null(U$point)) return(exp(log_below(L, shift + slope * U$point)))
  if (!is.null(L$point)) return(exp(U$p(-shift / slope, FALSE)))
  ends <- shift + slope * U$span
  ends <- c(max(ends[1], L$span[1]), min(ends[2], L$span[2]))
  if (slope * U$sd < L$sd) {
    ends <- (ends - shift) / slope
    inside <- function(t) U$d(t) + L$p(shift + slope * t, TRUE)
    return(peak_integral(inside, ends[1], ends[2]) + exp(U$p(ends[2], FALSE)))
  }
  inside <- function(t) L$d(t) + U$p((t - shift) / slope, FALSE)
  peak_integral(inside, ends[1], ends[2]) + exp(L$p(ends[1], TRUE))
}
# A measure's null value is at(eta), and its null line is p1 = shift + slope * p2.
difference_scale <- list(
  at = tanh, span = c(-20, 20), ends = c(-1, 1), mirror = function(x) -x,
  line = function(x) list(shift = x, slope = 1, p2 = c(max(0, -x), min(1, 1 - x)))
)
ratio_scale <- list(
  at = exp, span = c(-64, 64), ends = c(0, Inf), mirror = function(x) 1 / x,
  line = function(x) list(shift = 0, slope = x, p2 = c(0, min(1, 1 / x)))
)
# The least null value that is not rejected, where the p-value rises steadily.
rising_limit <- function(greater, scale, x, alpha) {
  excess <- function(eta) greater(x, scale$at(eta)) - alpha
  if (excess(scale$span[1]) > -1e-15 * alpha) return(scale$ends[1])
  scale$at(uniroot(excess, scale$span, tol = 1e-16)$root)
}
# Prints a method's p-value and limits. `limit` may be a better way to find the lower limit.
check_contrast <- function(prefix, study, null) {
  both <- list(study$x, study$x[study$exchange])
  sides <- switch(alternative, greater = 1, less = 2, 1:2)
  mirrored <- function(value, side) if (side == 1) value else study$scale$mirror(value)
  limit <- if (is.null(study$limit)) function(...) rising_limit(study$greater, ...) else study$limit
  report(limits_of(prefix), "definition", vapply(1:2, function(side) {
    if (study$empty || !side %in% sides) return(study$scale$ends[side])
    mirrored(limit(study$scale, both[[side]], alpha / length(sides)), side)
  }, 0))
  if (!is.null(null)) report(key(prefix, "pvalue"), "definition", if (study$empty) 1 else {
    tail <- function(side) study$greater(both[[side]], mirrored(null, side))
    min(1, length(sides) * vapply(sides, tail, 0))
  })
}
