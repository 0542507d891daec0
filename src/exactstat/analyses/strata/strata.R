check_row <- function(row, name, numbers) if (is_informative(numbers)) {
  heading(row, name)
  one <- study_of(numbers)
  report(key(row, "estimate"), one$stats, one$estimate())
  check_method(one, headline, row, tested)
}
check_row("crude", "all strata added up", colSums(numbers))
for (i in seq_along(labels)) check_row(paste0("stratum", i), labels[i], numbers[i, ])

heading("common", "all strata")
report("estimate", "definition", study$conditional_mle())
if (nrow(used) > 1 && study$x > study$lowest && study$x < study$lowest + study$size) {
  report(key("homogeneity", c("statistic", "pvalue")), "definition", {
    statistic <- homogeneity()
    c(statistic, pchisq(statistic, nrow(used) - 1, lower.tail = FALSE))
  })
}
