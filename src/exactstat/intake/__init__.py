"""From what a notebook holds to plain numbers: labels, missing values and durations.

pandas and polars objects are known by their methods. Neither library is imported.
"""
