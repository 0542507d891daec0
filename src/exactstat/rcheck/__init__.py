"""Finding and running R, and judging its numbers beside ours. `rcompare` uses the same parts."""
