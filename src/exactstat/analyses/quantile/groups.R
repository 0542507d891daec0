for (i in seq_along(groups)) {
  group <- groups[[i]]
  label <- function(keys) key(paste0("group", i), keys)
  heading(label(NULL), group$name)
  if (is.null(group$edges)) check_sample(group, label) else check_histogram(group, label)
  if (fit) check_fits(group, label)
}
