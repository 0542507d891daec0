# The test of two rates asks whether the events are split as the exposure is.
power_of <- function(exposure, true, null, method) {
  events <- exposure * (true + ratio * null)
  totals <- likely(events, sqrt(events))
  split_power(totals, dpois(totals, events), 1 / (1 + ratio), true, ratio * null, method)
}
