check_risks <- function(row, cells, scales = list(risk_ratio = ratio_scale)) {
  report(key(row, "table", letters[1:4]), "xtabs", t(cells))
  for (measure in names(scales)) {
    study <- risk_study(cells, scales[[measure]], "melded")
    report(key(row, measure, "estimate"), "definition", study$estimate)
    check_contrast(key(row, measure, "melded"), study, study$scale$at(0))
  }
}
check_odds <- function(row, study, from, estimate) {
  report(key(row, "estimate"), from, estimate)
  check_method(study, method, row)
  check_umpu(study, row)
}
is_informative <- function(cells) all(c(rowSums(cells), colSums(cells)) > 0)

ratio <- 1
for (i in seq_along(exposures)) {
  row <- paste0("exposure", i)
  heading(row, labels[i])
  rows <- data.frame(
    exposure = factor(exposures[[i]], 1:2), outcome = factor(outcome, 1:2),
    stratum = factor(if (is.null(strata)) 1 else strata), subjects = counts * repeats
  )
  kept <- Reduce(function(kept, filter) kept & filter %in% 1, filters, complete.cases(rows))
  report(key(row, "left_out"), "complete.cases", sum(repeats * !kept))
  tables <- unclass(xtabs(subjects ~ exposure + outcome + stratum, rows[kept, ]))
  cells <- apply(tables, 1:2, sum)
  check_risks(row, cells, list(risk_ratio = ratio_scale, risk_difference = difference_scale))
  if (is_informative(cells)) {
    crude <- fisher_study(cells, ratio)
    check_odds(key(row, "odds_ratio"), crude, crude$stats, crude$estimate())
  }
  if (is.null(strata)) next
  filled <- head(which(apply(tables, 3, sum) > 0), most_checked)
  for (j in seq_along(filled)) check_risks(key(row, paste0("stratum", j)), tables[, , filled[j]])
  used <- t(apply(tables, 3, t))[apply(tables, 3, is_informative), , drop = FALSE]
  if (!nrow(used)) next
  common <- tables_study(used)
  check_odds(key(row, "common"), common, "definition", common$conditional_mle())
  check_homogeneity(row, common, used, breslow_day(used))
}
