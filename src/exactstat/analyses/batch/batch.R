raw <- vapply(seq_along(rows), function(i) {
  row <- sprintf("row%.0f", rows[i])
  heading(row, labels[i])
  study <- study_of(i)
  report(key(row, "estimate"), study$stats, study$estimate())
  pvalue <- check_method(study, method, row)
  check_umpu(study, row)
  pvalue
}, 0)
cat("\n")
report(sprintf("row%.0f.adjusted", rows), "p.adjust", {
  if (anyNA(raw)) stop("a row has no p-value")
  p.adjust(raw, adjustment)
})
