# Where R's own functions have each method. binom.test and its kin pair Sterne's p-value with the
# central interval. exactci and exact2x2 have the rest, under these options.
in_r <- list(
  sterne = list(stats = c(TRUE, FALSE, FALSE), tsmethod = "minlike", midp = FALSE),
  central = list(stats = c(FALSE, TRUE, TRUE), tsmethod = "central", midp = FALSE),
  blaker = list(stats = c(FALSE, FALSE, FALSE), tsmethod = "blaker", midp = FALSE),
  midp = list(stats = c(FALSE, FALSE, FALSE), tsmethod = "central", midp = TRUE)
)
# One method's p-value and limits by R's own functions, and its p-value again by the definition.
check_method <- function(study, method, row = NULL, tested = TRUE) {
  keys <- key(row, method, c("pvalue", "lower", "upper"))
  if (!tested) keys[1] <- NA
  how <- in_r[[method]]
  if (!is.null(how) && !is.null(study$stats)) {
    # One-sided, the exact methods are all the same test.
    in_stats <- how$stats | (alternative != "two.sided" && !how$midp)
    if (in_stats[1]) report(keys[1], study$stats, study$pvalue())
    if (in_stats[2]) report(keys[-1], study$stats, study$limits())
    if (!all(in_stats)) report(keys[!in_stats], study$package,
                               study$exact(tsmethod = how$tsmethod, midp = how$midp)[!in_stats])
  }
  # A study can know more of a method than those functions do.
  if (!is.null(study[[method]])) study[[method]](keys)
  report(keys[1], "definition", with(study$law(), pvalues(k, f, method)[k == study$x]))
}
check_umpu <- function(study, row = NULL) {
  report(key(row, "umpu.phi"), "definition", with(study$law(), umpu(k, f)[k == study$x]))
  if (!is.null(study$ump)) study$ump(row)
}
