for (method in methods) {
  check_method(study, method)
  region <- key(method, c("critical.lower", "critical.upper", "size"))
  report(region, "definition", with(study$law(), {
    rejected <- rejection(k, f, method)
    if (all(rejected)) stop("every count is rejected")
    kept <- range(k[!rejected])
    c(ifelse(kept == range(k), c(-Inf, Inf), kept + c(-1, 1)), sum(f[rejected]))
  }))
}
check_umpu(study)
for (end in switch(alternative, less = "lower", greater = "upper", c("lower", "upper"))) {
  report(key("umpu", end, c("end", "gamma")), "definition", with(study$law(), {
    phi <- umpu(k, f)
    at <- range(which(phi < 1 - 1e-9))[if (end == "lower") 1 else 2]
    c(k[at], phi[at])
  }))
}
