if (length(sizes) > 0) report(c("First size that reaches the target", "Size from which it stays"),
                              "definition", {
  reached <- sapply(sizes, power_of, true, method) >= target
  c(sizes[reached][1], sizes[max(0, which(!reached)) + 1])
})
for (each in c("UMPU", "Sterne", "Central", "Blaker", "Mid-p", "Normal")) {
  report(paste(each, c("power", "size")), "definition",
         c(power_of(n, true, each), power_of(n, null, each)))
}
