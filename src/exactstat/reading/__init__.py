"""Bytes or pasted text -> cells -> samples, frequencies, histograms or rows of counts.

`cells.read_cells` makes the cells; `groups.read_groups`, `pairs.read_pairs` and
`batches.read_counts` read them. `numerals` and `columns` parse what is typed.
"""
