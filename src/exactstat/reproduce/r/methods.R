# One method's p-value and limits by R's own functions, and its p-value again by the definition.
check_method <- function(study, method, label = "") {
  quantities <- paste0(label, c(paste(method, "p-value"), limits_of(method)))
  # One-sided, the exact methods are all the same test.
  one_tail <- alternative != "two.sided" && method != "Mid-p"
  if (method == "Normal") {
    if (!is.null(study$normal)) study$normal(quantities)
  } else {
    # binom.test and its kin pair Sterne's p-value with the central interval.
    in_stats <- one_tail | method == c("Sterne", "Central", "Central")
    if (in_stats[1]) report(quantities[1], study$stats, study$pvalue())
    if (in_stats[2]) report(quantities[-1], study$stats, study$limits())
    two_sided <- switch(method, Sterne = "minlike", Blaker = "blaker", "central")
    if (!one_tail) report(quantities[!in_stats], study$package,
                          study$exact(tsmethod = two_sided, midp = method == "Mid-p")[!in_stats])
    if (!one_tail && method == "Sterne" && !is.null(study$sterne_limit))
      study$sterne_limit(quantities[2])
  }
  report(quantities[1], "definition", with(study$law(), pvalues(k, f, method)[k == study$x]))
}
check_umpu <- function(study, label = "") {
  report(paste0(label, "UMPU P(reject)"), "definition", with(study$law(), umpu(k, f)[k == study$x]))
  if (!is.null(study$ump)) study$ump(label)
}
