rate_study <- function(x1, exposure1, x2, exposure2) {
  unit <- 1 / max(exposure1, exposure2)
  reach <- asinh((2 * max(x1, x2) + 200) / min(exposure1, exposure2) / unit)
  scale <- list(at = function(eta) unit * sinh(eta), span = c(-reach, reach), ends = c(-Inf, Inf),
                mirror = function(x) -x)
  greater <- function(x, null) {
    melded(gamma_variable(x[1], x[2]), gamma_variable(x[3] + 1, x[4]), null, 1)
  }
  list(x = c(x1, exposure1, x2, exposure2), exchange = c(3, 4, 1, 2), scale = scale, empty = FALSE,
       estimate = x1 / exposure1 - x2 / exposure2, greater = greater)
}
