"""One test on every row of a table."""
