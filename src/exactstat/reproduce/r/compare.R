k <- 0:n
null_f <- dbinom(k, n, null)
true_f <- dbinom(k, n, true)
size_and_power <- function(phi) c(sum(phi * null_f), sum(phi * true_f))
for (method in c("UMPU", "Sterne", "Central", "Blaker", "Mid-p", "Normal")) {
  quantities <- paste(method, c("size", "power"))
  report(quantities, "definition", size_and_power(rejection(k, null_f, method)))
  if (method == "UMPU") {
    if (alternative == "two.sided")
      report(quantities, "ump::umpu.binom", size_and_power(ump::umpu.binom(k, n, null, alpha)))
    next
  }
  has_gaps <- alternative == "two.sided" && method %in% c("Sterne", "Blaker")
  # Without gaps, an interval holds the true p just when its test does not reject that p.
  if (!has_gaps) report(paste(method, "coverage"), "definition",
                        sum(true_f[pvalues(k, true_f, method) >= alpha]))
  in_package <- has_gaps || method == "Mid-p"
  interval <- function(x) {
    if (method == "Normal") return(prop.test(x, n, NULL, alternative, 1 - alpha, correct = FALSE))
    if (!in_package) return(binom.test(x, n, 0, alternative, 1 - alpha))
    at_most(n, 300)
    two_sided <- switch(method, Sterne = "minlike", Blaker = "blaker", "central")
    exactci::binom.exact(x, n, null, alternative, two_sided, 1 - alpha, midp = method == "Mid-p")
  }
  from <- if (in_package) "exactci::binom.exact" else if (method == "Normal") "prop.test" else
    "binom.test"
  counted <- true_f > 1e-16
  report(paste(method, "expected width"), from,
         sum(true_f[counted] * sapply(k[counted], function(x) diff(interval(x)$conf.int))))
}
