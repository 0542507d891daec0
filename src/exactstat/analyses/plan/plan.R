if (length(sizes) > 0) report(c("first", "stable"), "definition", {
  reached <- sapply(sizes, power_of, true, null, method) >= target
  c(sizes[reached][1], sizes[max(0, which(!reached)) + 1])
})
for (each in tests) {
  report(key(each, c("power", "size")), "definition",
         c(power_of(n, true, null, each), power_of(n, no_effect, no_effect, each)))
}
