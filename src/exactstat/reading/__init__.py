"""Bytes -> Cells -> Frame -> Plan -> groups, pairs or rows of counts.

`cells.read_cells` is the first stage, and `interface` runs the others.
"""
