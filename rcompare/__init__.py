"""Comparisons of exactstat with R. Import nothing here: `install` runs before anything is there."""
