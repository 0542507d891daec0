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
check_fits <- function(group, label) {
  counts <- if (is.null(group$counts)) rep(1, length(group$values)) else group$counts
  seen <- counts > 0
  left <- head(group$edges, -1)[seen]
  right <- group$edges[-1][seen]
  binned <- !is.null(group$edges) && likelihood == "binned"
  values <- if (is.null(group$edges)) group$values[seen] else (left + right) / 2
  bins <- data.frame(left = ifelse(left > 0, left, NA), right = ifelse(right < Inf, right, NA))
  laws <- c(gamma = "gamma", lognormal = "lnorm", weibull = "weibull")
  for (curve in names(laws)) {
    law <- laws[[curve]]
    parameters <- if (law == "lnorm") c("meanlog", "sdlog") else c("shape", "scale")
    from <- if (binned) "fitdistrplus::fitdistcens" else "fitdistrplus::fitdist"
    report(label(key(curve, c(parameters, "aic", "quantile"))), from, {
      at_most(sum(seen), 2e4)
      fitter <- if (binned) fitdistrplus::fitdistcens else fitdistrplus::fitdist
      capture.output(type = "message", fit <- fitter(if (binned) bins else values, law,
                     weights = counts[seen], custom.optim = careful_optim))
      found <- as.list(fit$estimate)
      c(found[[1]], if (law == "gamma") 1 / found$rate else found[[2]], fit$aic,
        do.call(paste0("q", law), c(q, found)))
    })
  }
}
