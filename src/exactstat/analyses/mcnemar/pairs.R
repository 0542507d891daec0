# The difference is T (2 S - 1): T is the share of discordant pairs, and S is b's share of those.
pair_study <- function(cells) {
  greater <- function(x, null) {
    discordant <- x[2] + x[3]
    T <- beta_variable(discordant + (null <= 0), x[1] + x[4] + (null > 0))
    S <- beta_variable(x[2], x[3] + 1)
    below <- function(t) log_below(S, (1 + null / t) / 2)
    if (null == 0) return(exp(below(1)))
    if (!is.null(T$point)) return(exp(below(T$point)))
    if (!is.null(S$point)) return(if (null > 0) 1 else exp(T$p(-null, FALSE)))
    # On the log scale, since S's bound changes quickly where T is small.
    inside <- function(u) T$d(exp(u)) + u + below(exp(u))
    ends <- log(c(max(abs(null), T$span[1]), T$span[2]))
    peak_integral(inside, ends[1], ends[2]) + (null > 0) * exp(T$p(null, TRUE))
  }
  list(x = c(t(cells)), exchange = c(1, 3, 2, 4), scale = difference_scale, empty = sum(cells) == 0,
       estimate = (cells[1, 2] - cells[2, 1]) / sum(cells), greater = greater)
}
