"""The grid of an analysis: its cells as they were typed, and the numbers in them."""
