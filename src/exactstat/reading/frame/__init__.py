"""The second stage: Cells -> a Frame, with its headings, its body and typed columns."""
