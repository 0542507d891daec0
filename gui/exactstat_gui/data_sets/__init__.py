"""A data set in the window: its page, and the pickers that take an analysis's data from it."""
