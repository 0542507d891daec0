"""A 2×2 table of two groups."""
