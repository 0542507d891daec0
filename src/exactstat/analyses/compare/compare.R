k <- 0:n
null_f <- dbinom(k, n, null)
true_f <- dbinom(k, n, true)
size_and_power <- function(phi) c(sum(phi * null_f), sum(phi * true_f))
for (method in c("umpu", methods)) {
  report(key(method, c("size", "power")), "definition", size_and_power(rejection(k, null_f, method)))
}
if (alternative == "two.sided") report(key("umpu", c("size", "power")), "ump::umpu.binom",
                                       size_and_power(ump::umpu.binom(k, n, null, alpha)))
width <- function(method, from, interval) {
  counted <- true_f > 1e-16
  report(key(method, "width"), from,
         sum(true_f[counted] * sapply(k[counted], function(x) diff(interval(x)$conf.int))))
}
for (method in methods) {
  has_gaps <- alternative == "two.sided" && isTRUE(definitions[[method]]$jumps)
  # Without gaps, an interval holds the true p just when its test does not reject that p.
  if (!has_gaps) report(key(method, "coverage"), "definition",
                        sum(true_f[pvalues(k, true_f, method) >= alpha]))
  how <- in_r[[method]]
  if (is.null(how)) next
  if (has_gaps || how$midp) width(method, "exactci::binom.exact", function(x) {
    at_most(n, 300)
    exactci::binom.exact(x, n, null, alternative, how$tsmethod, 1 - alpha, midp = how$midp)
  }) else width(method, "binom.test", function(x) binom.test(x, n, 0, alternative, 1 - alpha))
}
width("normal", "prop.test",
      function(x) prop.test(x, n, NULL, alternative, 1 - alpha, correct = FALSE))
