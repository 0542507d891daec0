# A 2 by 2 table against an odds ratio, given its margins.
fisher_study <- function(cells, odds_ratio) {
  rows <- unname(rowSums(cells))
  drawn <- sum(cells[, 1])
  span <- c(max(0, drawn - rows[2]), min(drawn, rows[1]))
  test <- function(...) {
    at_most(diff(span), 2e5)
    fisher.test(cells, or = odds_ratio, alternative = alternative, conf.level = level, ...)
  }
  list(
    x = cells[1, 1], stats = "fisher.test", package = "exact2x2::exact2x2",
    estimate = function() test(conf.int = FALSE)$estimate,
    limits = function() test()$conf.int,
    pvalue = function() test(conf.int = FALSE)$p.value,
    exact = function(...) {
      at_most(diff(span), 2000)
      test <- exact2x2::exact2x2(cells, or = odds_ratio, alternative = alternative,
                                 conf.level = level, ...)
      c(test$p.value, test$conf.int)
    },
    law = function() {
      at_most(diff(span), 1e6)
      k <- span[1]:span[2]
      tilt <- c(0, seq_len(diff(span)) * log(odds_ratio))
      log_f <- dhyper(k, rows[1], rows[2], drawn, log = TRUE) + tilt
      f <- exp(log_f - max(log_f))
      list(k = k, f = f / sum(f))
    }
  )
}
