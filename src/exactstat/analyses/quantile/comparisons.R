# Melding: X(B1) is set against Y(B2 + 1), and X(B1 + 1) against Y(B2), with each B binomial.
bottom <- if (measure == "ratio") 0 else -Inf
contrast <- if (measure == "ratio") `/` else `-`
size_of <- function(group) if (is.null(group$counts)) length(bounds_of(group)$low) else sum(group$counts)
point_of <- function(group) if (is.null(group$edges)) sample_estimate(group) else histogram_estimate(group)
variable <- function(group, method, side) {
  n <- size_of(group)
  k <- likely(n * q, sqrt(n * q * (1 - q)), n)
  read <- if (is.null(group$edges)) sample_reading(group) else histogram_reading(group, method)
  list(value = pmax(bottom, read(k + side - 1, side)), mass = dbinom(k, n, q))
}
# The probability that the first variable is at most the second.
at_or_below <- function(first, second) {
  slack <- tie_slack(if (measure == "ratio") second$value else 0, 2 * second$value)
  sum(second$mass * c(0, cumsum(first$mass))[findInterval(second$value + slack, first$value) + 1])
}
melded_limit <- function(x, y, side) {
  if (tails[side] == 0) return(c(bottom, Inf)[side])
  kept <- lapply(list(x, y), function(each) lapply(each, `[`, each$mass > 1e-13 * tails[side]))
  at_most(prod(sapply(kept, function(each) length(each$mass))), 1e7)
  values <- outer(kept[[1]]$value, kept[[2]]$value, contrast)
  values[is.nan(values)] <- c(bottom, Inf)[side]
  inwards <- order(values, decreasing = side == 2)
  passed <- cumsum(outer(kept[[1]]$mass, kept[[2]]$mass)[inwards]) > tails[side] * (1 + 1e-13)
  values[inwards[which(passed)[1]]]
}
base <- groups[[reference]]
families <- list()
result <- 0
for (group in groups[-reference]) for (q in shares) {
  result <- result + 1
  label <- function(...) key(paste0("comparison", result), ...)
  heading(label(), group$name)
  report(label("estimate"), "definition", contrast(point_of(group), point_of(base)))
  is_binned <- !is.null(group$edges) || !is.null(base$edges)
  for (family in c("binomial", "bin-adjusted", "bin-edges")) {
    if (is_binned || family == "binomial") {
      x <- function(side) variable(group, family, side)
      y <- function(side) variable(base, family, side)
      report(label(limits_of(family)), "definition",
             c(melded_limit(x(1), y(2), 1), melded_limit(x(2), y(1), 2)))
      p <- report(label(family, "pvalue"), "dbinom",
                  sided(at_or_below(x(1), y(2)), at_or_below(y(1), x(2))))
    }
    families[[family]] <- c(families[[family]], p)
  }
}
# Each comparison's answer is bin-adjusted if it has a histogram, and otherwise binomial.
report(key(paste0("comparison", seq_len(result)), "adjusted_pvalue"), "p.adjust", {
  if (anyNA(families[["bin-adjusted"]])) stop("a p-value is missing")
  p.adjust(families[["bin-adjusted"]], c(holm = "holm", bh = "BH")[[adjust]])
})
