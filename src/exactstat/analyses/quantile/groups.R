result <- 0
for (group in groups) for (q in shares) {
  result <- result + 1
  label <- function(keys) key(paste0("group", result), keys)
  heading(label(NULL), group$name)
  if (is.null(group$edges)) check_sample(group, label) else check_histogram(group, label)
  if (fit) check_fits(group, label)
}
