power_of <- function(exposure, true, null, method) {
  counts <- function(rate) likely(exposure * rate, sqrt(exposure * rate))
  k <- sort(union(counts(null), counts(true)))
  sum(rejection(k, dpois(k, exposure * null), method) * dpois(k, exposure * true))
}
