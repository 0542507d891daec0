# Prints each value as "quantity = value [function]". A call that fails loses only its own values.
report <- function(quantities, from, values) {
  problem <- ""
  values <- tryCatch({
    package <- sub("::.*", "", from)
    if (package != from && !requireNamespace(package, quietly = TRUE))
      stop("needs the package ", package, ": install.packages(\"", package, "\")")
    as.numeric(suppressWarnings(values))
  }, error = function(error) {
    problem <<- paste("", gsub("\\s+", " ", conditionMessage(error)))
    rep(NA_real_, length(quantities))
  })
  cat(sprintf("%-44s = %-22.15g [%s]%s\n", quantities, values, from, problem), sep = "")
  invisible(values)
}
heading <- function(label, name) cat("\n# ", label, encodeString(name), "\n", sep = "")
limits_of <- function(name) paste(name, c("lower limit", "upper limit"))
# Some of R's functions take time and memory in proportion to the counts.
at_most <- function(size, most) if (size > most) stop("the counts are too large for this function")
