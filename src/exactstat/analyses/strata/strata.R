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
check_homogeneity(NULL, study, used, homogeneity())
