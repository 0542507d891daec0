# Prints each value as "key = value [function]". A call that fails loses only its own values.
# A value whose key is NA is not wanted.
report <- function(keys, from, values) {
  if (all(is.na(keys))) return(invisible(NA_real_))
  problem <- ""
  package <- sub("::.*", "", from)
  if (package != from && !requireNamespace(package, quietly = TRUE)) {
    problem <- sprintf(' [missing] install.packages("%s")', package)
    values <- rep(NA_real_, length(keys))
  }
  values <- tryCatch(as.numeric(suppressWarnings(values)), error = function(error) {
    problem <<- paste(" [failed]", gsub("\\s+", " ", conditionMessage(error)))
    rep(NA_real_, length(keys))
  })
  cat(sprintf("%-36s = %-22.15g [%s]%s\n", keys, values, from, problem)[!is.na(keys)], sep = "")
  invisible(values)
}
key <- function(...) do.call(paste, c(Filter(length, list(...)), sep = "."))
limits_of <- function(...) key(..., c("lower", "upper"))
heading <- function(label, name) cat("\n# ", label, ": ", encodeString(name), "\n", sep = "")
# Some of R's functions take time and memory in proportion to the counts.
at_most <- function(size, most) if (size > most) stop("the counts are too large for this function")
