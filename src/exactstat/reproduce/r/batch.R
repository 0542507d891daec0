raw <- vapply(seq_along(rows), function(i) {
  label <- sprintf("Row %.0f: ", rows[i])
  heading(label, labels[i])
  study <- study_of(i)
  report(paste0(label, "Estimate"), study$stats, study$estimate())
  pvalue <- check_method(study, method, label)
  check_umpu(study, label)
  pvalue
}, 0)
cat("\n")
report(sprintf("Row %.0f: Adjusted p-value", rows), "p.adjust", {
  if (anyNA(raw)) stop("a row has no p-value")
  p.adjust(raw, adjustment)
})
