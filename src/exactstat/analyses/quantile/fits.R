# optim's defaults stop at about three digits, so the search is tightened and restarted.
careful_optim <- function(fn, par, ..., hessian) {
  for (restart in 1:3) {
    control <- list(reltol = 1e-15, maxit = 2000, parscale = ifelse(abs(par) > 0, abs(par), 1))
    found <- optim(par, fn, ..., control = control)
    par <- found$par
  }
  found$convergence <- as.integer(found$convergence == 1)  # 10 is a simplex shrunk to rounding
  found
}
# The quantiles at which the best log-likelihood is z^2 / 2 below its peak.
profile_limits <- function(law, shape, estimate, low, high, counts) {
  call <- function(kind, x, shape, scale, ...) {
    curve <- switch(law, lnorm = list(log(scale), shape), list(shape = shape, scale = scale))
    do.call(paste0(kind, law), c(list(x), curve, ...))
  }
  exact <- low == high
  loglik <- function(shape, point) {
    scale <- point / call("q", q, shape, 1)
    between <- function(from, to, lower) {
      abs(call("p", to, shape, scale, lower.tail = lower) - call("p", from, shape, scale, lower.tail = lower))
    }
    from <- low[!exact]
    to <- high[!exact]
    masses <- ifelse(from < estimate, between(from, to, TRUE), between(from, to, FALSE))
    total <- sum(counts[exact] * call("d", low[exact], shape, scale, log = TRUE)) +
      sum(counts[!exact] * log(masses))
    if (is.finite(total)) total else -1e100
  }
  profile <- function(shift) {
    at <- function(step) loglik(shape * exp(step), estimate * exp(shift))
    grid <- seq(-4, 4, 0.5)
    optimize(at, grid[which.max(sapply(grid, at))] + c(-0.5, 0.5), maximum = TRUE, tol = 1e-9)$objective
  }
  peak <- loglik(shape, estimate)
  sapply(1:2, function(side) {
    if (tails[side] == 0) return(c(0, Inf)[side])
    z <- qnorm(tails[side], lower.tail = side == 1)
    excess <- function(shift) sign(shift) * sqrt(2 * max(0, peak - profile(shift))) - z
    estimate * exp(uniroot(excess, c(-0.01, 0.01), extendInt = "upX", tol = 1e-10, maxiter = 60)$root)
  })
}
check_fits <- function(group, label) {
  bounds <- if (is.null(group$edges)) bounds_of(group) else list(head(group$edges, -1), group$edges[-1])
  counts <- if (is.null(group$counts)) rep(1, length(bounds[[1]])) else group$counts
  low <- bounds[[1]][counts > 0]
  high <- bounds[[2]][counts > 0]
  counts <- counts[counts > 0]
  if (!is.null(group$edges) && likelihood == "midpoint") low <- high <- (low + high) / 2
  by_range <- any(low < high)
  ranges <- data.frame(left = ifelse(low > 0, low, NA), right = ifelse(high < Inf, high, NA))
  laws <- c(gamma = "gamma", lognormal = "lnorm", weibull = "weibull")
  for (curve in names(laws)) {
    law <- laws[[curve]]
    parameters <- if (law == "lnorm") c("meanlog", "sdlog") else c("shape", "scale")
    from <- if (by_range) "fitdistrplus::fitdistcens" else "fitdistrplus::fitdist"
    fitted <- report(label(key(curve, c(parameters, "aic", "quantile"))), from, {
      at_most(length(counts), 2e4)
      fitter <- if (by_range) fitdistrplus::fitdistcens else fitdistrplus::fitdist
      capture.output(type = "message", fit <- fitter(if (by_range) ranges else low, law,
                     weights = counts, custom.optim = careful_optim))
      found <- as.list(fit$estimate)
      c(found[[1]], if (law == "gamma") 1 / found$rate else found[[2]], fit$aic,
        do.call(paste0("q", law), c(q, found)))
    })
    report(label(limits_of(curve)), from, {
      if (anyNA(fitted)) stop("there is no fit")
      profile_limits(law, fitted[1 + (law == "lnorm")], fitted[4], pmax(low, 0), high, counts)
    })
  }
}
