# Each gives a row's class, or NA if it has none. The first is the event, the exposed, or the rows
# to keep.
by_level <- function(column, classes) {
  rep(seq_along(classes), lengths(classes))[match(column, unlist(classes))]
}
by_cut <- function(column, relation, cut) 2 - match.fun(relation)(column, cut)
