# The tests from their definitions, for rising counts k whose null probabilities are f.

# The counts from 0 to `most` beyond which probabilities are too small for a double.
likely <- function(mean, sd, most = Inf) {
  at_most(sd, 2e4)
  max(0, floor(mean - 40 * sd - 200)):min(most, ceiling(mean + 40 * sd + 200))
}
deviations <- function(k, f) {
  k <- k - k[which.max(f)]
  k - sum(k * f)
}
whole_tails <- function(k, f) list(less = cumsum(f), greater = rev(cumsum(rev(f))))
mid_tails <- function(k, f) lapply(whole_tails(k, f), function(tail) tail - f / 2)
normal_tails <- function(k, f) {
  d <- deviations(k, f)
  z <- ifelse(d == 0, 0, d / sqrt(sum(d^2 * f)))
  list(less = pnorm(z), greater = pnorm(-z))
}
doubled <- function(f, smaller) pmin(1, 2 * smaller)
# The probability of the counts whose score is no higher.
summed <- function(f, score) {
  rising <- order(score)
  cumsum(f[rising])[findInterval(score * (1 + 1e-7), score[rising])]
}
# Each method's one-sided p-values, and its two-sided one from the smaller of them.
definitions <- list(
  sterne = list(tails = whole_tails, both = function(f, smaller) summed(f, f), jumps = TRUE),
  central = list(tails = whole_tails, both = doubled),
  blaker = list(tails = whole_tails, both = summed, jumps = TRUE),
  midp = list(tails = mid_tails, both = doubled),
  normal = list(tails = normal_tails, both = doubled)
)
pvalues <- function(k, f, method, side = alternative) {
  definition <- definitions[[method]]
  if (is.null(definition)) stop("this script has no definition of the method ", method)
  tails <- definition$tails(k, f)
  if (side == "two.sided") definition$both(f, pmin(tails$less, tails$greater)) else tails[[side]]
}
# The UMPU test shares alpha between the tails so that their moments about the mean cancel.
umpu <- function(k, f, side = alternative) {
  if (length(k) == 1) return(alpha)
  fill <- function(mass, f) pmin(1, pmax(0, (mass - cumsum(f) + f) / f), na.rm = TRUE) * (mass > 0)
  phi <- function(lower) fill(lower, f) + rev(fill(alpha - lower, rev(f)))
  if (side != "two.sided") return(phi(if (side == "less") alpha else 0))
  if (sum(f > 0) == 1) stop("the null distribution is a single point")
  moments <- deviations(k, f) * f
  phi(uniroot(function(lower) sum(phi(lower) * moments), c(0, alpha), tol = 1e-300)$root)
}
# The probability that a test rejects each count. The slack keeps a p-value that equals alpha.
rejection <- function(k, f, method, side = alternative) {
  if (method == "umpu") umpu(k, f) else pvalues(k, f, method, side) <= alpha * (1 + 1e-13)
}
