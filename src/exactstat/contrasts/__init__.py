"""Differences and ratios of two groups: melding, the score test and the unconditional test."""
