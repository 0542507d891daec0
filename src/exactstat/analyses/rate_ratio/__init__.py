"""Two rates."""
