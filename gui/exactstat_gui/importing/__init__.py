"""Bringing in files and pasted tables."""
