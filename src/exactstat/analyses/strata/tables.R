numbers <- cbind(a_, b_, c_, d_, deparse.level = 0)
study <- tables_study(numbers)
is_informative <- function(row) min(row[c(1, 4)]) + min(row[2:3]) > 0
study_of <- function(row) fisher_study(matrix(row, 2, byrow = TRUE), ratio)
used <- numbers[apply(numbers, 1, is_informative), , drop = FALSE]

# mantelhaen.test needs two strata, and tests only a ratio of 1.
if (nrow(used) > 1) {
  tables <- array(t(used), c(2, 2, nrow(used)))
  delayedAssign("exact", {
    at_most(study$size, 2e4)
    mantelhaen.test(tables, alternative = alternative, exact = TRUE, conf.level = level)
  })
  report("estimate", "mantelhaen.test", exact$estimate)
  report(limits_of("central"), "mantelhaen.test", exact$conf.int)
  if (ratio == 1) {
    report("sterne.pvalue", "mantelhaen.test", exact$p.value)
    report("normal.pvalue", "mantelhaen.test",
           mantelhaen.test(tables, alternative = alternative, correct = FALSE)$p.value)
  }
}

homogeneity <- function() breslow_day(used)
