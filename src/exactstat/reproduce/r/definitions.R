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
pvalues <- function(k, f, method, side = alternative) {
  below <- cumsum(f) - (method == "Mid-p") * f / 2
  above <- rev(cumsum(rev(f))) - (method == "Mid-p") * f / 2
  if (method == "Normal") {
    d <- deviations(k, f)
    z <- ifelse(d == 0, 0, d / sqrt(sum(d^2 * f)))
    below <- pnorm(z)
    above <- pnorm(-z)
  }
  if (side != "two.sided") return(if (side == "less") below else above)
  if (!method %in% c("Sterne", "Blaker")) return(pmin(1, 2 * below, 2 * above))
  score <- if (method == "Sterne") f else pmin(below, above)
  rising <- order(score)
  cumsum(f[rising])[findInterval(score * (1 + 1e-7), score[rising])]
}
# The UMPU test shares alpha between the tails so that their moments about the mean cancel.
umpu <- function(k, f) {
  if (length(k) == 1) return(alpha)
  fill <- function(mass, f) pmin(1, pmax(0, (mass - cumsum(f) + f) / f), na.rm = TRUE) * (mass > 0)
  phi <- function(lower) fill(lower, f) + rev(fill(alpha - lower, rev(f)))
  if (alternative != "two.sided") return(phi(if (alternative == "less") alpha else 0))
  if (sum(f > 0) == 1) stop("the null distribution is a single point")
  moments <- deviations(k, f) * f
  phi(uniroot(function(lower) sum(phi(lower) * moments), c(0, alpha), tol = 1e-300)$root)
}
# The probability that a test rejects each count. The slack keeps a p-value that equals alpha.
rejection <- function(k, f, method, side = alternative) {
  if (method == "UMPU") umpu(k, f) else pvalues(k, f, method, side) <= alpha * (1 + 1e-13)
}
