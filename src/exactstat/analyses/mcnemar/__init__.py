"""A 2×2 table of matched pairs."""
