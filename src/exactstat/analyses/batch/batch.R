# Each prints a row's numbers, and gives its p-value.
check_count <- function(row, study) {
  report(key(row, "estimate"), study$stats, study$estimate())
  pvalue <- check_method(study, method, row, tested)
  if (tested) check_umpu(study, row)
  pvalue
}
check_risks <- function(row, study, null) {
  report(key(row, "estimate"), "definition", study$estimate)
  check_contrast(key(row, method), study, null)
}
raw <- unlist(lapply(seq_along(rows), function(i) {
  row <- sprintf("row%.0f", rows[i])
  heading(row, labels[i])
  check_row(row, i)
}))
cat("\n")
if (tested) report(sprintf("row%.0f.adjusted", rows), "p.adjust", {
  if (anyNA(raw)) stop("a row has no p-value")
  p.adjust(raw, adjustment)
})
