"""One rate."""
