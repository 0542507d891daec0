"""The exactstat window."""
